"""The solver."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse.linalg import LinearOperator

from curlew import _solution
from curlew._convert import Array, Matrix, columns, complex_matrix, complex_vector, doubles, numbers, real_matrix
from curlew._errors import ConvergenceWarning, InputError, notes_of, warn, worded
from curlew._gallery import Problem
from curlew._jvm import java, translated
from curlew._level import Level
from curlew._options import Method, Options
from curlew._solution import Solution
from curlew._stopping import Callback, stopping

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Solver:
    """Solves A x = b for edge elements by algebraic multigrid. Set it up once, and solve as often as you like.

    A: symmetric, real or complex, in any SciPy format; or a Problem. It is copied.
    G: the discrete gradient, with -1 at each edge's first node and +1 at its second. A Poisson-like A needs none.
    plain: go on without G even if A looks like edge elements.
    options: see Options.
    """

    def __init__(
        self, A: Matrix | Problem, G: Matrix | None = None, *, plain: bool = False, **options: Unpack[Options]
    ):
        with translated():
            method = Method(A, G, options, plain=plain)
            self._solver = method.choice.builder(method.problem).build()
        self._smoother = method.choice.smoother()
        self._names = method.choice.names().chosenBy(self._solver)
        warn(notes_of(self._solver))

    @property
    @translated()
    def shape(self) -> tuple[int, int]:
        size = int(self._solver.system().size())
        return size, size

    @property
    @translated()
    def levels(self) -> list[Level]:
        """The edge levels, finest first. Their unknowns are renumbered: see `order`.

        hiptmair-xu has none, so there these are those of merging, and a warning says so.
        """
        shown = self._solver.onEdgeLevels()
        known = set(self._solver.findings())
        warn(worded(note) for note in shown.findings() if note not in known)

        def smoother(level: Any) -> Any:
            if level.coarseSpace().isPresent():
                return shown.multigrid().smoother(level.depth()).fork()
            return self._smoother.adaptedTo(level).setUp(level)

        return [Level(level, partial(smoother, level)) for level in shown.levels()]

    @property
    @translated()
    def order(self) -> Array:
        """For each edge of the finest level, its row in A. Rows that only impose a value are left out."""
        return np.array(self._solver.system().renumbering().originalEdges())

    @translated()
    def operator_complexity(self) -> float:
        return float(self._solver.levelTable().operatorComplexity())

    @translated()
    def grid_complexity(self) -> float:
        return float(self._solver.levelTable().gridComplexity())

    def solve(
        self,
        b: ArrayLike,
        x0: ArrayLike | None = None,
        *,
        tol: float | None = None,
        maxiter: int | None = None,
        callback: Callback | None = None,
    ) -> Solution:
        """Solves for a vector b, or for each column of a matrix. It warns if it does not converge.

        x0: the guess, shaped like b, or one for all columns. Default: zero.
        tol: a strict bound on the true relative residual. Default: 1e-8, or the rounding floor if that is higher.
        maxiter: default 500.
        callback: hears each iteration's number and relative residual, and may return False to stop.
        """
        given = numbers(b, "b")
        loads = self._as_columns(given, "b")
        guesses = np.zeros((len(loads), 1)) if x0 is None else self._as_columns(numbers(x0, "x0"), "x0")
        if guesses.shape[1] not in (1, loads.shape[1]):
            raise InputError(
                f"x0 has {guesses.shape[1]} columns and b {loads.shape[1]}; give one for all, or one for each"
            )
        with translated():
            found = self._solve_all(loads, np.broadcast_to(guesses, loads.shape), stopping(tol, maxiter, callback))
        warn(note for outcome, _ in found for note in notes_of(outcome))
        each = [_solution.from_java(outcome, x) for outcome, x in found]
        solution = each[0] if given.ndim == 1 else _solution.joined(each)
        if solution.status not in ("converged", "cancelled"):
            reached = f"a relative residual of {solution.relative_residual:.1e} after {solution.iterations} iterations"
            warn([f"the solve stopped ({solution.status}) at {reached}"], ConvergenceWarning)
        return solution

    def update(self, A: Matrix, *, definite: Matrix | None = None) -> Solver:
        """Takes new values on the same pattern, as in a time step, for less than a new set-up; returns this solver.

        A wave problem needs its new `definite` matrix too. If A is refused, the solver stays as it was.
        """
        with translated():
            more = () if definite is None else (real_matrix(definite, "definite"),)
            updated = self._solver.update(complex_matrix(A, "A"), *more)
        known = set(self._solver.findings())
        self._solver = updated
        warn(worded(note) for note in updated.findings() if note not in known)
        return self

    def aspreconditioner(self) -> LinearOperator:
        """One cycle, for SciPy's cg, minres or lobpcg. It is real and symmetric, and keeps the present values of A."""
        with translated():
            bridge, cycle = java("workbench.binding.Bridge"), self._solver.preconditioner()

        def apply(r: Array) -> Array:
            if np.iscomplexobj(r):
                return apply(r.real) + 1j * apply(r.imag)
            with translated():
                return np.array(bridge.apply(cycle, doubles(np.ravel(r))))

        return LinearOperator(self.shape, matvec=apply, rmatvec=apply, dtype=np.float64)

    @translated()
    def __repr__(self) -> str:
        method = f"coarsening {self._names.coarsening()}, smoother {self._names.smoother()}"
        return f"curlew.Solver: {method}\n{self._solver.levelTable()}"

    def _as_columns(self, values: Array, name: str) -> Array:
        size = self.shape[0]
        if values.ndim not in (1, 2) or values.shape[0] != size or 0 in values.shape[1:]:
            raise InputError(f"{name} has the shape {values.shape}; give ({size},), or ({size}, k) for k vectors")
        return values[:, np.newaxis] if values.ndim == 1 else values

    def _solve_all(self, b: Array, x0: Array, rule: Any) -> list[tuple[Any, Array]]:
        if self._solver.system().isComplex() or np.iscomplexobj(b) or np.iscomplexobj(x0):
            lists = (java("java.util.ArrayList")([complex_vector(v) for v in each.T]) for each in (b, x0))
            found = self._solver.solveAll(*lists, rule)
            return [(each, _joined_parts(each.x())) for each in found]
        return [(each, np.array(each.x())) for each in self._solver.solveAll(columns(b), columns(x0), rule)]


def _joined_parts(vector: Any) -> Array:
    x = np.array(vector.real(), dtype=np.complex128)
    x.imag = np.array(vector.imaginary())
    return x
