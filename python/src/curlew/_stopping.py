"""When an iteration stops."""

from collections.abc import Callable
from typing import Any, TypeAlias

from curlew._errors import InputError, whole
from curlew._jvm import implementation, java

Callback: TypeAlias = Callable[[int, float], object]


def stopping(tol: float | None, maxiter: int | None, callback: Callback | None, defaults: Any = None) -> Any:
    """Java's rule. It comes back to Python at each step even without a callback, since only there is Ctrl-C noticed."""

    def proceed(iteration: int, residual: float) -> bool:
        answer = callback(int(iteration), float(residual)) if callback else None
        return answer is None or bool(answer)

    if callback is not None and not callable(callback):
        raise InputError("callback must be a function of the iteration and the relative residual")
    rule = java("gamg.krylov.Stopping").standard() if defaults is None else defaults
    if tol is not None:
        if isinstance(tol, complex) or not hasattr(tol, "__float__"):
            raise InputError(f"tol must be a number such as 1e-8, not {tol!r}")
        rule = rule.withTolerance(float(tol))
    if maxiter is not None:
        rule = rule.withMaxIterations(whole(maxiter, "maxiter"))
    return rule.withMonitor(implementation("gamg.krylov.Monitor", proceed=proceed))


def status(java_status: Any) -> str:
    """As the command line spells it."""
    return str(java_status.name()).lower().replace("_", "-")
