"""The result of a solve."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from curlew._convert import Array
from curlew._stopping import status


@dataclass(frozen=True, eq=False)
class Solution:
    """x, and how it was reached. For several right-hand sides, the figures are the worst of those in `columns`."""

    x: Array = field(repr=False)
    """Shaped like b."""
    status: str
    """converged, stagnated, iteration-limit, incompatible or cancelled."""
    iterations: int
    relative_residual: float
    """The true one, recomputed from x."""
    tolerance: float
    """The one that applied. Unless tol was given, rounding may loosen it."""
    residuals: Array = field(repr=False)
    """The relative residual at the start and after each iteration."""
    columns: tuple["Solution", ...] = field(default=(), repr=False)
    """If b is a matrix, the solution for each of its columns."""

    @property
    def converged(self) -> bool:
        return self.status == "converged"


def from_java(outcome: Any, x: Array) -> Solution:
    figures = (int(outcome.iterations()), float(outcome.relativeResidual()), float(outcome.tolerance()))
    return Solution(x, status(outcome.status()), *figures, np.array(outcome.residuals()))


def joined(columns: list[Solution]) -> Solution:
    worst = max(columns, key=lambda column: (not column.converged, column.relative_residual))
    return Solution(
        np.column_stack([column.x for column in columns]),
        worst.status,
        max(column.iterations for column in columns),
        worst.relative_residual,
        worst.tolerance,
        worst.residuals,
        tuple(columns),
    )
