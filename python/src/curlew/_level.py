"""One level of a hierarchy, in SciPy's terms."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from curlew._convert import Array, Matrix, doubles, numbers, real_matrix, to_points, to_scipy
from curlew._errors import InputError, whole
from curlew._jvm import java, java_property, translated


class Step:
    """How a built-in coarsening would coarsen a level."""

    def __init__(self, step: Any) -> None:
        self._step = step

    @java_property
    def P(self) -> Matrix:
        return to_scipy(self._step.space().prolongation())

    @java_property
    def G(self) -> Matrix:
        """The coarse gradient."""
        return to_scipy(self._step.coarseGradient())

    @java_property
    def R(self) -> Matrix | None:
        """The coarse variables, if the method has a splitting."""
        return _coarse_variables(self._step.space())

    @java_property
    def aggregates(self) -> Array:
        """The aggregate of each column of the level's G, and then of each node on a wall; empty if there are none."""
        return np.array(self._step.aggregates())


class Level:
    """A level, in the solver's own numbering. Each attribute is copied from Java when it is first used."""

    def __init__(self, level: Any, smoother: Callable[[], Any]) -> None:
        self._level = level
        self._set_up_smoother = smoother

    @property
    @translated()
    def depth(self) -> int:
        """How many levels lie above this one."""
        return int(self._level.depth())

    @java_property
    def A(self) -> Matrix:
        return to_scipy(self._level.matrix())

    @java_property
    def G(self) -> Matrix:
        """The gradient. Dirichlet nodes have no column, so a row has 2, 1 or 0 entries."""
        return to_scipy(self._level.gradient())

    @java_property
    def P(self) -> Matrix | None:
        """The prolongation from the next level; None on the coarsest, and while this one is being coarsened."""
        space = self._level.coarseSpace()
        return to_scipy(space.get().prolongation()) if space.isPresent() else None

    @java_property
    def R(self) -> Matrix | None:
        """The coarse variables of the R/S splitting, if the method has one. The restriction is P.T."""
        space = self._level.coarseSpace()
        return _coarse_variables(space.get()) if space.isPresent() else None

    @property
    @translated()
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

    @java_property
    def coordinates(self) -> Array | None:
        """A row for each column of G; only on the finest level, and if the input had them."""
        axes = self._level.coordinates()
        return to_points(axes.get())[: self.ground] if axes.isPresent() else None

    @translated()
    def relax(self, error: ArrayLike, sweeps: int = 1) -> Array:
        """What the method's smoother leaves of an error. A sweep is its step before a correction, and the one after."""
        values = numbers(error, "the error")
        if values.shape != (self._level.edgeCount(),) or values.dtype.kind == "c":
            raise InputError(f"the error needs a real value for each of {self._level.edgeCount()} edges")
        bridge = java("workbench.binding.Bridge")
        return np.array(bridge.relaxed(self._smoother, doubles(values), whole(sweeps, "sweeps")))

    def compatible_relaxation(self, R: Matrix, sweeps: int = 4) -> Array:
        """For each edge, what the smoother leaves of random errors of size 1 while R e is held at zero.

        It is large where coarse variables are missing.
        """
        with translated():
            left = java("workbench.binding.Bridge").leftByCompatibleRelaxation
            return np.array(left(self._level, self._smoother, real_matrix(R, "R"), whole(sweeps, "sweeps")))

    @cached_property
    def _smoother(self) -> Any:
        return self._set_up_smoother()

    @translated()
    def __repr__(self) -> str:
        return f"<Level {self.depth}: {self._level.edgeCount()} edges, {self.ground} nodes>"

    def _ends(self, sign: int) -> Array:
        entries = self.G.tocoo()
        ends = np.full(self.G.shape[0], self.ground)
        ends[entries.row[sign * entries.data > 0]] = entries.col[sign * entries.data > 0]
        return ends


def _coarse_variables(space: Any) -> Matrix | None:
    splitting = space.splitting()
    return to_scipy(splitting.get().r()) if splitting.isPresent() else None
