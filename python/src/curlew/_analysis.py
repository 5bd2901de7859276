"""How good a method is, and why."""

from __future__ import annotations

import html
import json
import os
from typing import TYPE_CHECKING, Any

from curlew._convert import Matrix
from curlew._errors import warn, whole, worded
from curlew._gallery import Problem
from curlew._jvm import implementation, java, translated
from curlew._options import Method, Options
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
            # Java keeps the working directory in which it was started.
            file = java("java.io.File")(os.path.abspath(path)).toPath()
            java("io.files.AtomicFile").writeText(file, self.html())

    def __repr__(self) -> str:
        return str(self._analysis.text())

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and scripts apart from the notebook's.
        style = "width: 100%; height: 48rem; border: 0"
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(self.html())}"></iframe>'


def analyze(
    A: Matrix | Problem,
    G: Matrix | None = None,
    *,
    accuracy: float | None = None,
    dense_limit: int | None = None,
    seed: int = 1,
    maxiter: int = 200,
    plain: bool = False,
    **options: Unpack[Options],
) -> Analysis:
    """Measures the hierarchy that Solver would build. The first keywords are those of `curlew analyze`."""
    with translated():
        effort = java("gamg.measures.Effort").standard().withSeed(whole(seed, "seed"))
        effort = effort if accuracy is None else effort.withTolerance(float(accuracy))
        effort = effort if dense_limit is None else effort.withDenseLimit(whole(dense_limit, "dense_limit"))
        method = Method(A, G, options, plain=plain)
        builders = implementation("java.util.function.Supplier", get=method.builder)
        # Each return to Python, here before a large level, is a chance to notice Ctrl-C.
        progress = implementation("java.util.function.Consumer", accept=lambda line: None)
        wording = implementation("java.util.function.Function", apply=worded)
        analyser = java("workbench.analysis.Analyser")(method.problem, builders, progress, wording)
        analysis = analyser.measure(method.names, method.smoother, effort, stopping(None, maxiter, None))
    warn(analysis.notes())
    return Analysis(analysis)
