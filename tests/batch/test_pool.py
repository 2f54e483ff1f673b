import itertools
import multiprocessing
from contextlib import closing

import pytest

from exactnuc import InputError, LimitError
from exactnuc._batch import local
from exactnuc._batch.local import LocalPool
from exactnuc._batch.ordered import ITEMS_A_WORKER, in_order
from tests.batch import chores
from tests.batch.running import until


def mapped(pool, function, items, size=1):
    return in_order(pool, function, items, size=lambda item: size, if_fatal=lambda item: "fatal")


@pytest.fixture
def pool():
    with closing(LocalPool(2)) as pool:
        yield pool


def test_order_is_kept_when_the_first_item_finishes_last(pool, tmp_path):
    a, b, c = (tmp_path / name for name in "abc")
    assert list(mapped(pool, chores.wait_for, [(a, c), (b, b), (c, c)])) == ["a", "b", "c"]


@pytest.mark.parametrize(("size", "window"), [(1, 2 * ITEMS_A_WORKER), (2**30, 3)])
def test_little_is_read_ahead_of_the_output(pool, size, window):
    read = []
    endless = (read.append(k) or k for k in itertools.count())
    with closing(mapped(pool, abs, endless, size)) as results:
        for k in itertools.islice(results, 300):
            assert len(read) - k <= window + 3


def test_only_the_item_that_kills_workers_takes_the_blame(pool):
    squares = ["fatal" if k == 13 else k * k for k in range(100)]
    assert list(mapped(pool, chores.square_unless_13, range(100))) == squares


def test_quick_items_travel_together_and_those_after_a_slow_one_are_not_lost(pool, monkeypatch):
    sent, submit = [], pool.submit
    monkeypatch.setattr(pool, "submit", lambda work, some: sent.append(some) or submit(work, some))
    assert list(mapped(pool, chores.slow_at_203, range(400))) == list(range(400))
    assert len(sent) < 400


def test_an_item_among_quick_ones_fails_alone(pool):
    results = mapped(pool, chores.refuse_203, range(400))
    assert list(itertools.islice(results, 203)) == list(range(203))
    with pytest.raises(ValueError, match="203"):
        next(results)
    expected = ["fatal" if k == 203 else k for k in range(230)]
    assert list(mapped(pool, chores.die_at_203, range(230))) == expected


@pytest.mark.parametrize("chore", [chores.die_once, chores.die_while_answering])
def test_a_death_by_chance_loses_nothing(pool, tmp_path, chore):
    marker = tmp_path / "died"
    assert list(mapped(pool, chore, [(k, marker) for k in range(20)])) == list(range(20))
    assert marker.exists()


def test_workers_that_cannot_start_blame_no_item(pool, monkeypatch):
    def refuse(*arguments):
        raise OSError("no more processes")

    monkeypatch.setattr(local, "ProcessPoolExecutor", refuse)
    with pytest.raises(LimitError, match="no more processes"):
        next(mapped(pool, abs, [1]))


def test_an_input_that_fails_does_so_after_its_last_result(pool):
    def items():
        yield from (-1, -2)
        raise InputError("unreadable")

    results = mapped(pool, abs, items())
    assert [next(results), next(results)] == [1, 2]
    with pytest.raises(InputError, match="unreadable"):
        next(results)


def test_closing_stops_a_busy_worker(pool, tmp_path):
    before = multiprocessing.active_children()
    pool.submit(chores.wait_for, (tmp_path / "busy", tmp_path / "never"))
    until((tmp_path / "busy").exists)
    pool.close()
    assert multiprocessing.active_children() == before
