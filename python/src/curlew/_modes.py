"""The resonances of a cavity."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from curlew._convert import Array, Matrix, real_matrix
from curlew._errors import ConvergenceWarning, notes_of, warn, whole
from curlew._jvm import implementation, java, translated
from curlew._options import Method, Options
from curlew._stopping import Callback, status, stopping

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, eq=False)
class Modes:
    """The lowest eigenpairs that are no gradients."""

    eigenvalues: Array
    """Ascending."""
    vectors: Array = field(repr=False)
    """A column for each, orthonormal in M."""
    relative_residuals: Array = field(repr=False)
    status: str
    iterations: int

    @property
    def converged(self) -> bool:
        return self.status == "converged"


def modes(
    K: Matrix,
    M: Matrix,
    G: Matrix,
    count: int = 5,
    *,
    tol: float | None = None,
    maxiter: int | None = None,
    callback: Callback | None = None,
    **options: Unpack[Options],
) -> Modes:
    """The lowest solutions of K x = lambda M x that are no gradients. The keywords are those of Solver and solve."""
    with translated():
        rule = stopping(tol, maxiter, callback)
        method = Method(K, G, options, plain=False)
        choose = implementation(
            "java.util.function.UnaryOperator", apply=lambda builder: method.choice.applyTo(builder, method.problem)
        )
        solver = java("hcurl.ModeSolver").of(method.problem.system(), real_matrix(M, "M"), choose)
        found = solver.lowest(whole(count, "count"), rule)
    warn(notes_of(solver) + notes_of(found))
    result = Modes(
        np.array(found.eigenvalues()),
        np.array([np.array(mode.x()) for mode in found.modes()]).reshape(-1, method.problem.size()).T,
        np.array([float(mode.relativeResidual()) for mode in found.modes()]),
        status(found.status()),
        int(found.iterations()),
    )
    if result.status not in ("converged", "cancelled"):
        warn(
            [f"the search for modes stopped ({result.status}) after {result.iterations} iterations"], ConvergenceWarning
        )
    return result
