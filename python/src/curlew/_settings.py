"""Keywords about a mesh, in the words of the command line."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from curlew._errors import whole
from curlew._jvm import java

Coefficient: TypeAlias = complex | str | Sequence[float] | Mapping[str, complex | str | Sequence[float]]


def mesh_settings(said: Mapping[str, Sequence[str]], *, for_magnetics: bool = False) -> Any:
    settings = java("problems.MeshSettings")(java("java.util.HashMap")(), for_magnetics)
    for option, values in said.items():
        for value in values:
            settings = settings.with_(option, value)
    return settings


def mesh_words(
    dirichlet: str | Sequence[str],
    periodic: bool,
    antiperiodic: str | int | Sequence[int],
    cracks: bool,
    refine: int,
    order: int,
) -> dict[str, list[str]]:
    return {
        "dirichlet": [dirichlet] if isinstance(dirichlet, str) else list(dirichlet),
        "periodic": ["true"] if periodic else [],
        "antiperiodic": [str(side) for side in np.ravel(antiperiodic)],
        "cracks": ["true"] if cracks else [],
        "refine": [str(whole(refine, "refine"))],
        "order": [str(whole(order, "order"))],
    }


def words(value: object) -> list[str]:
    """A value, or a mapping from regions to values. The region "" stands for all others."""
    if isinstance(value, Mapping):
        return [(f"{region}=" if region != "" else "") + word(each) for region, each in value.items()]
    return [] if value is None else [word(value)]


def word(value: object) -> str:
    if np.ndim(value) > 0:  # type: ignore[arg-type]
        return ",".join(map(word, np.ravel(value)))  # type: ignore[call-overload]
    return str(value).strip("()") if isinstance(value, complex | np.complexfloating) else str(value)
