"""HiGHS, kept warm between solves. Whatever it says is only a proposal."""

from typing import Any

import numpy as np

from exactnuc._base.arrays import Array

# "threads" stays unset, so that HiGHS accepts whichever scheduler the caller's models started.
# Nor is the scheduler ever reset: inside a callback of such a model, that crashes the process.
_OPTIONS: dict[str, bool | float | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "parallel": "off",
    "simplex_scale_strategy": 0,
    # Devex pricing: on these dense rows, which keep changing, it is quicker than steepest edge.
    "simplex_dual_edge_weight_strategy": 1,
    "primal_feasibility_tolerance": 1e-9,
    "dual_feasibility_tolerance": 1e-9,
}
_MOST_PIVOTS_A_VARIABLE = 1000
# With more variables than this, one solve can outlast a user's patience after Ctrl-C.
_LONG_SOLVE = 250


class FloatProgram:
    """Minimises the last variable, subject to bounds on the variables and on integer rows."""

    def __init__(self, n_variables: int) -> None:
        import highspy

        self._width = n_variables
        self._optimal = highspy.HighsModelStatus.kOptimal
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            self._highs.setOptionValue(name, value)
        self._highs.setOptionValue("simplex_iteration_limit", _MOST_PIVOTS_A_VARIABLE * n_variables)
        self._columns = np.arange(n_variables, dtype=np.int32)
        free = np.full(n_variables, np.inf)
        self._highs.addVars(n_variables, -free, free)
        self._highs.changeColCost(n_variables - 1, 1.0)

    def add_rows(self, rows: Array) -> None:
        which, columns = rows.nonzero()
        starts = np.searchsorted(which, np.arange(len(rows))).astype(np.int32)
        free = np.full(len(rows), np.inf)
        entries = rows[which, columns].astype(float)
        self._highs.addRows(
            len(rows), -free, free, len(entries), starts, columns.astype(np.int32), entries
        )

    def delete_rows(self, positions: Array) -> None:
        self._highs.deleteRows(len(positions), positions.astype(np.int32))

    def solve(self, row_bounds: tuple[Array, Array], bounds: tuple[Array, Array]) -> Array | None:
        """An optimal point for these lower and upper bounds, or None if HiGHS finds none."""
        height = len(row_bounds[0])
        self._highs.changeRowsBounds(height, np.arange(height, dtype=np.int32), *row_bounds)
        self._highs.changeColsBounds(self._width, self._columns, *bounds)
        if self._width > _LONG_SOLVE:
            self._run_in_a_thread()
        else:
            self._highs.run()
        if self._highs.getModelStatus() == self._optimal:
            return np.array(self._highs.getSolution().col_value)
        self._highs.clearSolver()
        return None

    def _run_in_a_thread(self) -> None:
        """Python sees Ctrl-C only between calls, so this thread waits while another solves."""
        from concurrent.futures import ThreadPoolExecutor

        self._highs.HandleUserInterrupt = True
        try:
            with ThreadPoolExecutor(1) as executor:
                try:
                    executor.submit(self._highs.run).result()
                except BaseException:
                    self._highs.cancelSolve()
                    raise
        finally:
            self._highs.HandleUserInterrupt = False

    def active(self) -> tuple[Array, Array]:
        """After a solve that found a point: the rows and variables that its basis holds fixed."""
        basic = np.asarray(self._highs.getBasicVariables()[1])
        rows = np.ones(self._highs.getNumRow(), dtype=bool)
        variables = np.ones(self._width, dtype=bool)
        rows[-1 - basic[basic < 0]] = False
        variables[basic[basic >= 0]] = False
        return rows, variables
