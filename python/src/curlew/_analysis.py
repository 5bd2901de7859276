"""How good a method is, and why."""

from __future__ import annotations

import json
import os
from typing import TYPE_CHECKING, Any

from curlew._convert import Matrix
from curlew._errors import warn, whole, worded
from curlew._gallery import Problem
from curlew._jvm import implementation, java, translated
from curlew._options import Method, Options
from curlew._pages import framed, java_path
from curlew._stopping import stopping

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Analysis:
    """The measures of each level, and the verdict. It prints as text, and shows as a page in a notebook."""

    def __init__(self, analysis: Any) -> None:
        self._analysis = analysis
        self.report: dict[str, Any] = json.loads(str(analysis.json()))
        """All that `curlew analyze --json` prints."""

    @property
    def blame(self) -> str:
        """none, smoother, splitting or interpolation."""
        return str(self.report["blame"])

    @property
    def verdict(self) -> str:
        return str(self.report["verdict"])

    def html(self) -> str:
        """The page, which needs no other file."""
        with translated():
            return str(self._analysis.html("curlew.analyze(...)"))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page."""
        with translated():
            java("io.files.AtomicFile").writeText(java_path(path), self.html())

    @translated()
    def __repr__(self) -> str:
        return str(self._analysis.text())

    def _repr_html_(self) -> str:
        return framed(self.html())


def analyze(
    A: Matrix | Problem,
    G: Matrix | None = None,
    *,
    accuracy: float | None = None,
    dense_limit: int | None = None,
    seed: int = 1,
    maxiter: int | None = None,
    paper: bool = False,
    plain: bool = False,
    **options: Unpack[Options],
) -> Analysis:
    """Measures the hierarchy that Solver would build. The first keywords are those of `curlew analyze`."""
    with translated():
        effort = java("gamg.measures.Effort").standard().withSeed(whole(seed, "seed"))
        effort = effort if accuracy is None else effort.withTolerance(float(accuracy))
        effort = effort if dense_limit is None else effort.withDenseLimit(whole(dense_limit, "dense_limit"))
        method = Method(A, G, options, plain=plain, paper=paper)
        analyser = java("workbench.analysis.Analyser")
        rule = stopping(None, maxiter, None, analyser.stopping(method.choice.protocol()))
        # Each return to Python, here before a large level, is a chance to notice Ctrl-C.
        progress = implementation("java.util.function.Consumer", accept=lambda line: None)
        wording = implementation("java.util.function.Function", apply=worded)
        analysis = analyser(method.problem, method.choice, progress, wording).measure(effort, rule)
    warn(analysis.notes())
    return Analysis(analysis)
