"""What Curlew raises and warns of."""

import inspect
import warnings
from collections.abc import Iterable

_KEYWORDS = {
    "A_definite.mtx, --definite or EdgeSystem.Builder.definite": "definite=",
    "coords.mtx, --coords or EdgeSystem.Builder.coordinates": "coordinates=",
    "P_lowest.mtx and G_lowest.mtx, or EdgeSystem.Builder.lowestOrder": "lowest_order=",
    "--project-rhs": "project_right_hand_side=True",
    "--plugin JAR": "plugins=",
    "--refine 1": "refine=1",
    ", as K.mtx from 'curlew export --split'": "",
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


def reworded(message: object) -> str:
    """A message of Java's, with the keywords that do here what its options and files do."""
    text = str(message)
    for theirs, ours in _KEYWORDS.items():
        text = text.replace(theirs, ours)
    return text


def warn(notes: Iterable[object], category: type[CurlewWarning] = CurlewWarning) -> None:
    """Warns of each note once, at the line that called Curlew."""
    level = 1
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in ("curlew", "contextlib"):
        frame, level = frame.f_back, level + 1
    for note in dict.fromkeys(map(reworded, notes)):
        warnings.warn(note, category, stacklevel=level)
