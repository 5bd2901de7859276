"""What Curlew raises and warns of."""

import inspect
import warnings
from collections.abc import Iterable
from typing import Any

_KEYWORDS = {
    "DEFINITE_MATRIX": "definite=",
    "COORDINATES": "coordinates=",
    "LOWEST_ORDER": "lowest_order=",
    "PROJECTION": "project_right_hand_side=True",
    "KRYLOV_METHOD": "krylov=",
    "COMPLEX_READER": "",
    "PLUGIN": "plugins=",
    "REFINEMENT": "refine=1",
    "CURL_TERM": "problem.K",
}


class InputError(ValueError):
    """Input that cannot be used. The message names the row or the option, and the cure. Rows count from 1."""

    __module__ = "curlew"


class JavaError(RuntimeError):
    """Java is missing, too old, or cannot be started as asked."""

    __module__ = "curlew"


class CurlewWarning(UserWarning):
    """Something that Curlew found in the input, or did about it."""

    __module__ = "curlew"


class ConvergenceWarning(CurlewWarning):
    """An iteration stopped above its tolerance."""

    __module__ = "curlew"


def whole(value: object, name: str) -> int:
    if not hasattr(value, "__index__") or abs(value.__index__()) >= 2**31:
        raise InputError(f"{name} must be a whole number, not {value!r}")
    return int(value.__index__())


def worded(note: Any) -> str:
    """A note of Java's, with the keyword for any setting that its cure calls for."""
    return str(note.worded(lambda setting: _KEYWORDS[str(setting.name())]))


def notes_of(source: Any) -> list[str]:
    return [worded(note) for note in source.findings()]


def warn(notes: Iterable[object], category: type[CurlewWarning] = CurlewWarning) -> None:
    """Warns of each note once, at the line that called Curlew."""
    level = 1
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in ("curlew", "contextlib"):
        frame, level = frame.f_back, level + 1
    for note in dict.fromkeys(map(str, notes)):
        warnings.warn(note, category, stacklevel=level)
