"""The options of a solver, and their way to Java's builder."""

import os
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, TypedDict

import jpype
from numpy.typing import ArrayLike

from curlew._convert import Matrix, columns, complex_matrix, doubles, numbers, real_matrix
from curlew._errors import InputError, whole
from curlew._gallery import Problem
from curlew._jvm import implementation, java
from curlew._level import Level

Coarsening: TypeAlias = Callable[[Level], tuple[Matrix, Matrix] | None]
Strength: TypeAlias = Callable[[Level], ArrayLike]

_OWN = "python"
_OF_INPUT = ("coordinates", "gradient_over_all_nodes", "definite", "lowest_order")


class Options(TypedDict, total=False):
    """The keywords of Solver, analyze and modes. They are named after the methods of Java's builders."""

    coarsening: str | Coarsening
    """A name with parameters, as on the command line; or a function from a Level to P and the coarse G, or to None."""
    strength: Strength
    """A function from a Level to a weight for each edge, for merging (the default then) or aggregation."""
    smoother: str
    cycle: str
    """auto, V or W."""
    krylov: str
    """auto, pcg, cocr, fgmres or stationary."""
    coarsest_size: int
    max_levels: int
    renumber: bool
    project_right_hand_side: bool
    plugins: str | os.PathLike[str] | Sequence[str | os.PathLike[str]]
    """Jars with further methods."""
    coordinates: ArrayLike | None
    """A row for each column of gradient_over_all_nodes, or else of G."""
    gradient_over_all_nodes: Matrix
    definite: Matrix
    """For a wave problem K - k^2 M, the matrix K + k^2 M."""
    lowest_order: tuple[Matrix, Matrix]
    """For elements of higher order, the lowest-order functions as columns, and their gradient."""


class Method:
    """A problem with the user's choices, ready to start any number of Java builders."""

    def __init__(self, A: Matrix | Problem, G: Matrix | None, options: Options, *, plain: bool) -> None:
        for key in options.keys() - Options.__annotations__.keys():
            raise InputError(f"there is no option {key!r}; choose from {', '.join(Options.__annotations__)}")
        self._options = options
        self.problem = _problem(A, G, options, plain)
        coarsening = options.get("coarsening", "merging" if "strength" in options else "auto")
        text = _OWN if callable(coarsening) else str(coarsening)
        text += f":strength={_OWN}" if "strength" in options else ""
        jars = options.get("plugins", ())
        catalogue = java("workbench.binding.Bridge").catalogue(
            [os.path.abspath(jar) for jar in ([jars] if isinstance(jars, str | os.PathLike) else jars)],
            _OWN,
            _strength(options["strength"]) if "strength" in options else None,
            _coarsening(coarsening) if callable(coarsening) else None,
        )
        self.names = java("workbench.catalogue.MethodNames")(text, str(options.get("smoother", "auto")))
        self.smoother = catalogue.smoother(self.names.smoother())
        self._coarsening = java("workbench.catalogue.CoarseningChoice").of(catalogue, text).factory()

    def builder(self) -> Any:
        return self.choose(java("hcurl.CurlSolver").builder(self.problem.system()))

    def choose(self, builder: Any) -> Any:
        """Makes the choices on a builder; the others keep Java's defaults."""
        options = self._options
        builder.coarsening(self._coarsening.apply(self.problem)).smoother(self.smoother)
        builder.renumber(bool(options.get("renumber", True)))
        builder.projectRightHandSide(bool(options.get("project_right_hand_side", False)))
        if "coarsest_size" in options:
            builder.coarsestSize(whole(options["coarsest_size"], "coarsest_size"))
        if "max_levels" in options:
            builder.maxLevels(whole(options["max_levels"], "max_levels"))
        if options.get("cycle", "auto") != "auto":
            builder.cycle(_constant("gamg.multigrid.Cycle", "cycle", options["cycle"], "V", "W"))
        if options.get("krylov", "auto") != "auto":
            names = ("pcg", "cocr", "fgmres", "stationary")
            builder.krylov(_constant("gamg.krylov.KrylovMethod", "krylov", options["krylov"], *names))
        return builder


def _constant(kind: str, option: str, value: str, *names: str) -> Any:
    if str(value).upper() not in map(str.upper, names):
        raise InputError(f"{option} must be auto, {' or '.join(names)}, not {value!r}")
    return getattr(java(kind), value.upper())


def _problem(A: Matrix | Problem, G: Matrix | None, options: Options, plain: bool) -> Any:
    if isinstance(A, Problem):
        if G is not None or any(key in options for key in _OF_INPUT):
            raise InputError(f"a Problem has its own G, {', '.join(_OF_INPUT)}; to change those, give problem.A")
        return A._problem
    matrix = complex_matrix(A, "A")
    if G is None and not plain:
        java("problems.Problems").requireNoEdgeElements(matrix.real(), "give G", "plain=True")
    lowest: list[Any] = [None, None]
    if "lowest_order" in options:
        if not isinstance(options["lowest_order"], tuple | list) or len(options["lowest_order"]) != 2:
            raise InputError("lowest_order must be a pair: the lowest-order functions as columns, and their gradient")
        lowest = [real_matrix(each, "lowest_order") for each in options["lowest_order"]]
    given = {"G": G, "definite": options.get("definite")}
    others = [None if each is None else real_matrix(each, name) for name, each in given.items()]
    problem = java("problems.Problem").of("A", java("problems.Matrices")(matrix, *others, *lowest))
    full = options.get("gradient_over_all_nodes")
    gradient = None if full is None else problem.byEdges(real_matrix(full, "gradient_over_all_nodes"))
    nodes = java("problems.NodeData")(java("java.util.Optional").ofNullable(gradient), _axes(options))
    return problem.withNodes(nodes)


def _axes(options: Options) -> Any:
    given = options.get("coordinates")
    if given is None:
        return jpype.JArray(jpype.JDouble, 2)(0)
    points = numbers(given, "coordinates")
    if points.ndim != 2 or min(points.shape) not in (2, 3) or points.dtype.kind == "c":
        raise InputError(
            f"coordinates must have a row of 2 or 3 real numbers for each node, not the shape {points.shape}"
        )
    return columns(points if points.shape[1] <= 3 else points.T)


def _strength(function: Strength) -> Any:
    def weights(level: Any) -> Any:
        values = numbers(function(Level(level)), "the strength measure's result")
        if values.ndim != 1 or values.dtype.kind == "c":
            raise InputError(
                f"the strength measure must return a real weight for each edge, not the shape {values.shape}"
            )
        return doubles(values)

    if not callable(function):
        raise InputError(
            'strength must be a function; name a built-in one as in coarsening="merging:strength=diagonal"'
        )
    return implementation("java.util.function.Function", apply=weights)


def _coarsening(function: Coarsening) -> Any:
    def apply(level: Any) -> Any:
        result = function(Level(level))
        if result is not None and (not isinstance(result, tuple | list) or len(result) != 2):
            raise InputError("a coarsening must return a pair, P and the coarse G; or None for the coarsest level")
        matrices = [real_matrix(each, name) for each, name in zip(result or (), ("P", "the coarse G"), strict=False)]
        return jpype.JArray(java("sparse.CsrMatrix"))(matrices)

    return implementation("java.util.function.Function", apply=apply)
