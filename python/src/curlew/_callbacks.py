"""The user's functions, as parts of a method in Java."""

from collections.abc import Callable
from typing import Any, TypeAlias

import jpype
from numpy.typing import ArrayLike

from curlew._convert import Matrix, doubles, numbers, real_matrix
from curlew._errors import InputError
from curlew._jvm import implementation, java
from curlew._level import Level, Step

Coarsening: TypeAlias = Callable[[Level], tuple[Matrix, Matrix] | tuple[Matrix | None, Matrix, Matrix] | None]
Strength: TypeAlias = Callable[[Level], ArrayLike]
Aggregates: TypeAlias = Callable[[Level, Step], ArrayLike]
Prolongation: TypeAlias = Callable[[Level, Step], Matrix]
View: TypeAlias = Callable[[Any], Level]


def strength(function: Strength, view: View) -> Any:
    def weights(level: Any) -> Any:
        values = numbers(function(view(level)), "the strength measure's result")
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


def coarsening(function: Coarsening, view: View) -> Any:
    def step(level: Any) -> Any:
        result = function(view(level))
        if result is None:
            return None
        if not isinstance(result, tuple | list) or len(result) not in (2, 3):
            raise InputError(
                "a coarsening must return a pair, P and the coarse G, or those and R; or None for the coarsest level"
            )
        P, G, R = (*result, None)[:3]
        return java("workbench.binding.Bridge").step(
            level,
            None if P is None and R is not None else real_matrix(P, "P"),
            real_matrix(G, "the coarse G"),
            None if R is None else real_matrix(R, "R"),
        )

    return implementation("java.util.function.Function", apply=step)


def aggregates(function: Aggregates, view: View) -> Any:
    def labels(level: Any, step: Any) -> Any:
        values = numbers(function(view(level), Step(step)), "the aggregates")
        if values.ndim != 1 or values.dtype.kind == "c" or not (abs(values) < 2**31).all() or (values % 1).any():
            raise InputError("the aggregates must be a whole number for each node")
        return jpype.JArray(jpype.JInt)(values.astype("int32"))

    _require_function(function, "aggregates")
    return implementation("hcurl.merging.Merging$Regrouping", labels=labels)


def prolongation(function: Prolongation, view: View) -> Any:
    _require_function(function, "prolongation")
    return implementation(
        "java.util.function.BiFunction", apply=lambda level, step: real_matrix(function(view(level), Step(step)), "P")
    )


def _require_function(function: object, option: str) -> None:
    if not callable(function):
        raise InputError(f"{option} must be a function of a level and the built-in method's step")
