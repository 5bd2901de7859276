"""One level of a hierarchy, in SciPy's terms."""

from functools import cached_property
from typing import Any

import numpy as np

from curlew._convert import Array, Matrix, to_points, to_scipy


class Level:
    """A level, in the solver's own numbering. Each attribute is copied from Java when it is first used."""

    def __init__(self, level: Any) -> None:
        self._level = level

    @property
    def depth(self) -> int:
        """How many levels lie above this one."""
        return int(self._level.depth())

    @cached_property
    def A(self) -> Matrix:
        return to_scipy(self._level.matrix())

    @cached_property
    def G(self) -> Matrix:
        """The gradient. Dirichlet nodes have no column, so a row has 2, 1 or 0 entries."""
        return to_scipy(self._level.gradient())

    @cached_property
    def P(self) -> Matrix | None:
        """The prolongation from the next level; None on the coarsest, and while this one is being coarsened."""
        space = self._level.coarseSpace()
        return to_scipy(space.get().prolongation()) if space.isPresent() else None

    @cached_property
    def R(self) -> Matrix | None:
        """The coarse variables of the R/S splitting, if the method has one. The restriction is P.T."""
        space = self._level.coarseSpace()
        splitting = space.get().splitting() if space.isPresent() else space
        return to_scipy(splitting.get().r()) if splitting.isPresent() else None

    @property
    def ground(self) -> int:
        """The number that stands for all Dirichlet nodes in tails and heads: one past G's last column."""
        return int(self._level.ground())

    @cached_property
    def tails(self) -> Array:
        """The node where each edge starts."""
        return self._ends(-1)

    @cached_property
    def heads(self) -> Array:
        """The node where each edge ends."""
        return self._ends(1)

    @cached_property
    def coordinates(self) -> Array | None:
        """A row for each column of G; only on the finest level, and if the input had them."""
        axes = self._level.coordinates()
        return to_points(axes.get())[: self.ground] if axes.isPresent() else None

    def __repr__(self) -> str:
        return f"<Level {self.depth}: {self._level.edgeCount()} edges, {self.ground} nodes>"

    def _ends(self, sign: int) -> Array:
        entries = self.G.tocoo()
        ends = np.full(self.G.shape[0], self.ground)
        ends[entries.row[sign * entries.data > 0]] = entries.col[sign * entries.data > 0]
        return ends
