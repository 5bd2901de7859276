"""The options of a solver, and their way to Java's builder."""

import os
from collections.abc import Sequence
from typing import Any, TypedDict

import jpype
from numpy.typing import ArrayLike

from curlew import _callbacks
from curlew._callbacks import Aggregates, Coarsening, Prolongation, Strength
from curlew._convert import Matrix, columns, complex_matrix, numbers, real_matrix
from curlew._errors import InputError, whole
from curlew._gallery import Problem
from curlew._jvm import implementation, java
from curlew._level import Level

_OWN = "python"
_OF_INPUT = ("coordinates", "gradient_over_all_nodes", "definite", "lowest_order", "near_kernel")


class Options(TypedDict, total=False):
    """The keywords of Solver, analyze, compare and modes. They are named after the methods of Java's builders."""

    coarsening: str | Coarsening
    """A name with parameters, as on the command line; or a function from a Level to P, the coarse G and perhaps R."""
    strength: Strength
    """A function from a Level to a weight for each edge, for merging (the default then) or aggregation."""
    aggregates: Aggregates
    """A function from a Level and merging's own Step to a label for each node."""
    prolongation: Prolongation
    """A function from a Level and the coarsening's Step to another P. That is merging unless one is named."""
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
    near_kernel: ArrayLike
    """For a matrix without G, vectors that it nearly takes to zero, as columns."""


class Method:
    """A problem with the user's choices, ready to start any number of Java builders."""

    def __init__(
        self, A: Matrix | Problem, G: Matrix | None, options: Options, *, plain: bool, paper: bool = False
    ) -> None:
        for key in options.keys() - Options.__annotations__.keys():
            raise InputError(f"there is no option {key!r}; choose from {', '.join(Options.__annotations__)}")
        self._options = options
        self.problem = _problem(A, G, options, plain)
        varied = options.keys() & {"strength", "aggregates", "prolongation"}
        coarsening = options.get("coarsening", "merging" if varied else "auto")
        text = _OWN if callable(coarsening) else str(coarsening)
        text += f":strength={_OWN}" if "strength" in options else ""
        jars = options.get("plugins", ())
        bridge = java("workbench.binding.Bridge")
        catalogue = bridge.catalogue(
            [os.path.abspath(jar) for jar in ([jars] if isinstance(jars, str | os.PathLike) else jars)],
            _OWN,
            _callbacks.strength(options["strength"], self.view) if "strength" in options else None,
            _callbacks.coarsening(coarsening, self.view) if callable(coarsening) else None,
        )
        self.choice = java("workbench.catalogue.MethodChoice").of(
            catalogue,
            java("workbench.catalogue.MethodNames")(text, str(options.get("smoother", "auto"))),
            java("workbench.catalogue.Protocol").valueOf("PAPER" if paper else "USUAL"),
            implementation("java.util.function.UnaryOperator", apply=self._settings),
        )
        if options.keys() & {"aggregates", "prolongation"}:
            self.choice = bridge.varied(
                self.choice,
                _callbacks.aggregates(options["aggregates"], self.view) if "aggregates" in options else None,
                _callbacks.prolongation(options["prolongation"], self.view) if "prolongation" in options else None,
            )

    def view(self, level: Any) -> Level:
        """A level that has no smoother yet."""
        return Level(level, lambda: self.choice.smoother().adaptedTo(level).setUp(level))

    def _settings(self, builder: Any) -> Any:
        """Makes the choices on a builder; the others keep Java's defaults."""
        options = self._options
        if "renumber" in options:
            builder.renumber(bool(options["renumber"]))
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
    if G is None and not plain and "near_kernel" not in options:
        java("problems.Problems").requireNoEdgeElements(matrix.real(), "give G", "plain=True")
    lowest: list[Any] = [None, None]
    if "lowest_order" in options:
        if not isinstance(options["lowest_order"], tuple | list) or len(options["lowest_order"]) != 2:
            raise InputError("lowest_order must be a pair: the lowest-order functions as columns, and their gradient")
        lowest = [real_matrix(each, "lowest_order") for each in options["lowest_order"]]
    given = {"G": G, "definite": options.get("definite")}
    others = [None if each is None else real_matrix(each, name) for name, each in given.items()]
    problem = java("problems.Problem").of("A", java("problems.Matrices")(matrix, *others, *lowest, _kernel(options)))
    full = options.get("gradient_over_all_nodes")
    gradient = None if full is None else problem.byEdges(real_matrix(full, "gradient_over_all_nodes"))
    nodes = java("problems.NodeData")(java("java.util.Optional").ofNullable(gradient), _axes(options))
    return problem.withNodes(nodes)


def _kernel(options: Options) -> Any:
    if "near_kernel" not in options:
        return jpype.JArray(jpype.JDouble, 2)(0)
    vectors = numbers(options["near_kernel"], "near_kernel")
    if vectors.ndim not in (1, 2) or vectors.size == 0 or vectors.dtype.kind == "c":
        raise InputError(f"near_kernel must have real vectors as its columns, not the shape {vectors.shape}")
    return columns(vectors.reshape(len(vectors), -1))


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
