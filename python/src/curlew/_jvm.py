"""Starts or joins the JVM, and turns its exceptions into Python's."""

import os
import re
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from types import SimpleNamespace
from typing import Any, TypeVar

import jpype

from curlew import _locate
from curlew._errors import InputError, JavaError, whole, worded

T = TypeVar("T")

# The launcher's choices. -Xrs leaves Ctrl-C and the other signals to Python.
_FLAGS = [
    "-Xrs",
    "-XX:+UseParallelGC",
    "-XX:LoopUnrollLimit=0",
    "-XX:Tier3BackEdgeThreshold=2000",
    "-XX:-UsePerfData",
    "-Djava.awt.headless=true",
    "--enable-native-access=ALL-UNNAMED",
]
_SMALLEST_HEAP = 16 << 20
_lock = threading.Lock()
_process: int | None = None
_threads = threading.local()


class _Attachment:
    """JPype attaches each thread that calls Java, and never detaches it. This does, as that thread ends."""

    def __init__(self) -> None:
        self._owner = os.getpid(), threading.get_ident()

    def __del__(self) -> None:
        if self._owner == (os.getpid(), threading.get_ident()) and jpype.isJVMStarted():
            jpype.JClass("java.lang.Thread").detach()


def start(heap: str | None = None) -> None:
    """Starts the JVM now, which otherwise happens on first use. A JVM that is already running is shared.

    heap: the most memory that Java may take, such as "8g". Default: CURLEW_HEAP, or else half of the machine's.
    """
    global _process
    with _lock:
        if jpype.isJVMStarted() and heap is not None:
            raise JavaError("the JVM is already running, and its heap is fixed; call curlew.start before all else")
        if _process is None:
            if jpype.isJVMStarted():
                _join()
            else:
                _launch(heap or os.environ.get("CURLEW_HEAP"))
            _process = os.getpid()


def set_threads(count: int) -> None:
    """Sets the number of threads for all later work; by default all cores. Results do not depend on it."""
    with translated():
        java("sparse.Threads").setCount(whole(count, "count"))


def java(name: str) -> Any:
    """A class under org.curlew, or one of the JDK's."""
    return jpype.JClass(name if name.startswith("java.") else f"org.curlew.{name}")


def implementation(interface: str, **methods: Callable[..., object]) -> Any:
    """A Java object that calls Python. Given a dict, JPype would take Ctrl-C during a look-up for a missing method."""
    return jpype.JProxy(java(interface), inst=SimpleNamespace(**methods))


@contextmanager
def translated() -> Iterator[None]:
    """Makes sure of a JVM, and raises what it refuses as an InputError without a Java trace."""
    if _process is None:
        start()
    if _process != os.getpid():
        raise JavaError('a JVM does not survive a fork; use multiprocessing.get_context("spawn")')
    # A thread that Java started is a dummy to Python, and is not ours to detach.
    ours = not isinstance(threading.current_thread(), threading._DummyThread | type(threading.main_thread()))
    if ours and not hasattr(_threads, "attachment"):
        _threads.attachment = _Attachment()
    try:
        yield
    except jpype.JException as thrown:
        if isinstance(thrown, java("io.InputException")):
            raise InputError(worded(thrown.note())) from None
        if isinstance(thrown, java("java.lang.IllegalArgumentException")):
            raise InputError(str(thrown.getMessage())) from None
        if isinstance(thrown, java("java.lang.OutOfMemoryError")):
            megabytes = java("java.lang.Runtime").getRuntime().maxMemory() >> 20
            cure = f'start with a larger one, as by curlew.start(heap="{2 * megabytes}m")'
            raise MemoryError(f"Java's heap of {megabytes} MB is full; {cure}") from None
        raise


def java_property(getter: Callable[[Any], T]) -> cached_property[T]:
    """An attribute that is copied from Java when it is first used."""
    return cached_property(translated()(getter))


def _launch(heap: str | None) -> None:
    # A JVM that dislikes a flag can end the whole process.
    size = heap and re.fullmatch(r"(\d{1,7})([mMgG])", str(heap))
    if heap and not (size and int(size[1]) << (20 if size[2] in "mM" else 30) >= _SMALLEST_HEAP):
        raise InputError(f'the heap must be a size such as "512m" or "8g", not {heap!r}')
    chosen = os.environ.get("JAVA_TOOL_OPTIONS", "") + os.environ.get("_JAVA_OPTIONS", "")
    flags = [flag for flag in _FLAGS if not (flag.endswith("GC") and re.search(r"\+Use\w+GC", chosen))]
    flags.append(f"-Xmx{heap}" if heap else "-XX:MaxRAMPercentage=50")
    library, jars = _locate.jvm_library(), _locate.jars()
    try:
        jpype.startJVM(*flags, jvmpath=library, classpath=jars, interrupt=False)
    except (OSError, RuntimeError) as failure:
        raise JavaError(f"{library} did not start: {failure}; ask for a smaller heap, or {_locate.CURE}") from None


def _join() -> None:
    version = jpype.getJVMVersion()[0]
    if version < _locate.OLDEST_JAVA:
        raise JavaError(f"the JVM that is already running is too old; {_locate.CURE}")
    for jar in _locate.jars():
        jpype.addClassPath(jar)
