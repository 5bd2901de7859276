"""The resonances of a cavity."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from curlew._convert import Array, Matrix, complex_matrix
from curlew._errors import ConvergenceWarning, notes_of, warn, whole
from curlew._jvm import implementation, java, translated
from curlew._options import Method, Options
from curlew._stopping import Callback, status, stopping

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, eq=False)
class Modes:
    """Eigenpairs that are no gradients. With loss they are complex."""

    eigenvalues: Array
    """Ascending in size."""
    vectors: Array = field(repr=False)
    """A column for each, orthonormal in M if there is no loss."""
    relative_residuals: Array = field(repr=False)
    status: str
    iterations: int
    q: Array = field(repr=False)
    """The quality factors; infinite without loss."""

    @property
    def converged(self) -> bool:
        return self.status == "converged"


def modes(
    K: Matrix,
    M: Matrix,
    G: Matrix,
    count: int = 5,
    *,
    near: float = 0,
    tol: float | None = None,
    maxiter: int | None = None,
    callback: Callback | None = None,
    **options: Unpack[Options],
) -> Modes:
    """The solutions of K x = lambda M x that are no gradients: the lowest, or those nearest to an eigenvalue.

    The other keywords are those of Solver and solve.
    """
    with translated():
        rule = stopping(tol, maxiter, callback)
        method = Method(K, G, options, plain=False)
        choose = implementation(
            "java.util.function.UnaryOperator", apply=lambda builder: method.choice.applyTo(builder, method.problem)
        )
        solver = java("hcurl.ModeSolver").of(method.problem.system(), complex_matrix(M, "M"), choose)
        found = solver.find(java("hcurl.Wanted").near(float(near), whole(count, "count")), rule)
    warn(notes_of(solver) + notes_of(found))
    values = np.array(found.eigenvalues())
    vectors = np.array([np.array(mode.x()) for mode in found.modes()])
    if found.hasLoss():
        values = values + 1j * np.array([float(mode.imaginaryEigenvalue()) for mode in found.modes()])
        vectors = vectors + 1j * np.array([np.array(mode.imaginaryX()) for mode in found.modes()])
    result = Modes(
        values,
        vectors.T,
        np.array([float(mode.relativeResidual()) for mode in found.modes()]),
        status(found.status()),
        int(found.iterations()),
        np.array([float(mode.q()) for mode in found.modes()]),
    )
    if result.status not in ("converged", "cancelled"):
        warn(
            [f"the search for modes stopped ({result.status}) after {result.iterations} iterations"], ConvergenceWarning
        )
    return result
