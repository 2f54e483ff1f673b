import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import highspy
import numpy as np
import pytest

from exactnuc._lp import floating


def solve_a_matrix_game(size):
    """The least t with x >= 0 adding up to 1, and rows·x + t >= 1."""
    rows = np.ones((3 * size + 1, size + 1), dtype=np.int64)
    rows[1:, :-1] = np.random.default_rng(0).integers(0, 2, (3 * size, size))
    rows[0, -1] = 0
    program = floating.FloatProgram(size + 1)
    program.add_rows(rows)
    most = np.array([1] + [np.inf] * 3 * size)
    bounds = np.zeros(size + 1), np.full(size + 1, np.inf)
    return program, lambda: program.solve((np.ones(len(rows)), most), bounds)


def test_a_thread_finds_the_same_point(monkeypatch):
    expected = solve_a_matrix_game(20)[1]()
    monkeypatch.setattr(floating, "_LONG_SOLVE", 0)
    assert np.array_equal(solve_a_matrix_game(20)[1](), expected)


def test_ctrl_c_cancels_a_long_solve(monkeypatch):
    program, solve = solve_a_matrix_game(floating._LONG_SOLVE)
    cancel, cancelled = highspy.Highs.cancelSolve, threading.Event()
    monkeypatch.setattr(highspy.Highs, "cancelSolve", lambda self: (cancel(self), cancelled.set()))

    def press_once(event):
        if not cancelled.is_set():
            signal.pthread_kill(threading.main_thread().ident, signal.SIGUSR1)
            cancelled.wait(60)

    program._highs.cbSimplexInterrupt.subscribe(press_once)
    usual = signal.signal(signal.SIGUSR1, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            solve()
    finally:
        signal.signal(signal.SIGUSR1, usual)
    assert program._highs.getModelStatus() == highspy.HighsModelStatus.kInterrupt


def callers_model_is_solved():
    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("threads", 4)
    model.addVars(1, np.zeros(1), np.ones(1))
    model.run()
    return model.getModelStatus() == highspy.HighsModelStatus.kOptimal


def in_a_new_thread(steps):
    """HiGHS keeps a scheduler for each thread, so a new thread starts with none."""
    with ThreadPoolExecutor(1) as executor:
        executor.submit(steps).result()


def test_a_callers_model_that_ran_first_keeps_its_threads():
    def steps():
        assert callers_model_is_solved()
        assert solve_a_matrix_game(20)[1]() is not None
        assert callers_model_is_solved()

    in_a_new_thread(steps)


def test_a_callers_model_gets_its_threads_after_the_documented_reset():
    def steps():
        solve = solve_a_matrix_game(20)[1]
        assert solve() is not None
        highspy.Highs.resetGlobalScheduler(True)
        assert callers_model_is_solved()
        assert solve() is not None

    in_a_new_thread(steps)
