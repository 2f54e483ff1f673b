"""Print every benchmark table: python -m benchmarks [SECTION ...] [--plot FILE]"""

import argparse
import platform
import sys
from functools import partial
from importlib.metadata import version
from pathlib import Path

from benchmarks import batches, family, floor, growth, large, paper, peer, small


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help="the sections to run; by default all")
    parser.add_argument("--plot", type=Path, help="where to draw the growth figures")
    options = parser.parse_args()
    sections = {
        "peer": peer.measure,
        "small": small.measure,
        "family": family.measure,
        "floor": floor.measure,
        "large": large.measure,
        "registers": large.measure_registers,
        "paper": paper.measure,
        "growth": partial(growth.measure, options.plot),
        "batches": batches.measure,
    }
    if unknown := set(options.sections) - sections.keys():
        parser.error(f"no such section: {min(unknown)}; there are {', '.join(sections)}")
    libraries = ("numpy", "python-flint", "highspy", "coopgame-py")
    print(
        f"Python {platform.python_version()}", *(f"{n} {version(n)}" for n in libraries), sep=", "
    )
    holds = True
    for name in options.sections or sections:
        section = sections[name]()
        print(f"\n{section}", flush=True)
        holds &= section.holds
    return 0 if holds else 1


if __name__ == "__main__":
    sys.exit(main())
