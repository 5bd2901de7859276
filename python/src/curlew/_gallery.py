"""The built-in problems, and those on meshes."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from curlew._convert import Array, Matrix, to_points, to_scipy
from curlew._errors import warn
from curlew._jvm import java, java_property, translated
from curlew._settings import Coefficient, mesh_settings, mesh_words, words


class Problem:
    """A system with all that is known of it. Solver and analyze take it in place of A and G.

    Its attributes are copies. To solve with a changed A, give that matrix.
    """

    def __init__(self, problem: Any) -> None:
        self._problem = problem

    @java_property
    def A(self) -> Matrix:
        return _real_or_complex(self._problem.complexMatrix())

    @java_property
    def G(self) -> Matrix | None:
        return to_scipy(self._problem.gradient()) if self._problem.hasGradient() else None

    @java_property
    def b(self) -> Array:
        """The first right-hand side, or a seeded random one that has a solution."""
        b = self._problem.withSolvableRightHandSide().complexRightHandSides().get(0)
        return np.array(b.real()) if b.isReal() else np.array(b.real()) + 1j * np.array(b.imaginary())

    @java_property
    def coordinates(self) -> Array | None:
        """A row for each column of G; at order 2, of the lowest order's."""
        axes = self._problem.coordinates()
        return to_points(axes.get()) if axes.isPresent() else None

    @java_property
    def K(self) -> Matrix | None:
        """The curl-curl term, if the problem has a mesh. A is K + M."""
        mesh = self._problem.assembly()
        return _real_or_complex(mesh.get().curlCurl()) if mesh.isPresent() else None

    @java_property
    def M(self) -> Matrix | None:
        """The mass term, with beta in it, if the problem has a mesh."""
        mesh = self._problem.assembly()
        return _real_or_complex(mesh.get().mass()) if mesh.isPresent() else None

    @translated()
    def __repr__(self) -> str:
        return f"<Problem {self._problem.name()}: {self._problem.size()} unknowns>"


def gallery(
    name: str | os.PathLike[str],
    *,
    mu: Coefficient | None = None,
    beta: Coefficient | None = None,
    source: Sequence[float] | Mapping[str, Sequence[float]] | None = None,
    dirichlet: str | Sequence[str] = (),
    periodic: bool = False,
    antiperiodic: str | int | Sequence[int] = (),
    cracks: bool = False,
    refine: int = 0,
    order: int = 1,
) -> Problem:
    """A problem of the gallery, such as "stripes:6" or "motor:200k"; or one from a Gmsh file or a folder.

    The options are those of the command line. A coefficient is a value, or a mapping from regions to values.
    """
    with translated():
        said = {"mu": words(mu), "beta": words(beta), "source": words(source)}
        settings = mesh_settings({**said, **mesh_words(dirichlet, periodic, antiperiodic, cracks, refine, order)})
        problem = java("problems.Problems").load(os.fspath(name), settings)
    warn(problem.notes())
    return Problem(problem)


def gallery_names() -> dict[str, str]:
    """Each family of the gallery, with its description."""
    with translated():
        return {str(family.name()): str(family.description()) for family in java("problems.gallery.Gallery").families()}


def _real_or_complex(matrix: Any) -> Matrix:
    real = to_scipy(matrix.real())
    return real if matrix.isReal() else real + 1j * to_scipy(matrix.imaginary())
