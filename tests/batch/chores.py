"""Work for pools, in a module that a fresh worker can import."""

import os
import struct
import sys
import time
from pathlib import Path


def square_unless_13(number):
    if number == 13:
        os._exit(1)
    return number * number


def refuse_203(number):
    if number == 203:
        raise ValueError(number)
    return number


def slow_at_203(number):
    time.sleep(0.2 * (number == 203))
    return number


def die_at_203(number):
    if number == 203:
        os._exit(1)
    return number


def die_once(task):
    number, marker = task
    if number == 3 and not Path(marker).exists():
        Path(marker).touch()
        os._exit(1)
    return number


def die_while_answering(task):
    """Leave half a message in the executor's pipe, the first time."""
    number, marker = task
    if number == 3 and not Path(marker).exists():
        Path(marker).touch()
        pipe = sys._getframe(2).f_locals["result_queue"]._writer
        os.write(pipe.fileno(), struct.pack("!i", 10**6) + b"half")
        os._exit(1)
    return number


def wait_for(task):
    """Make the first file, then wait until the second exists."""
    mine, awaited = map(Path, task)
    mine.touch()
    while not awaited.exists():
        time.sleep(0.01)
    return mine.name
