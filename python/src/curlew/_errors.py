"""What Curlew raises and warns of."""

import inspect
import warnings
from collections.abc import Iterable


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


def warn(notes: Iterable[object], category: type[CurlewWarning] = CurlewWarning) -> None:
    """Warns of each note once, at the line that called Curlew."""
    level = 1
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in ("curlew", "contextlib"):
        frame, level = frame.f_back, level + 1
    for note in dict.fromkeys(map(str, notes)):
        warnings.warn(note, category, stacklevel=level)
