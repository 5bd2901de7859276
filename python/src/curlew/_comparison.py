"""Several methods on several problems."""

from __future__ import annotations

import csv
import io
import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from curlew._callbacks import Coarsening
from curlew._convert import Matrix
from curlew._errors import InputError, whole, worded
from curlew._gallery import Problem, gallery
from curlew._jvm import implementation, java, translated
from curlew._options import Method, Options
from curlew._pages import framed, java_path
from curlew._stopping import stopping

if TYPE_CHECKING:
    from typing_extensions import Unpack

Input: TypeAlias = str | os.PathLike[str] | Problem | tuple[Matrix, Matrix | None]


class Comparison:
    """A league table. It prints as text, and shows as a page in a notebook."""

    def __init__(self, league: Any) -> None:
        self._league = league
        self.rows: list[dict[str, str]] = list(csv.DictReader(io.StringIO(str(league.csv()), newline="")))
        """The rows of compare.csv, one for each method on each problem."""

    def html(self) -> str:
        """The page, which needs no other file."""
        with translated():
            return str(self._league.html())

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the files of `curlew compare --out`."""
        with translated():
            self._league.write(java_path(folder))

    @translated()
    def __repr__(self) -> str:
        return str(self._league.text())

    def _repr_html_(self) -> str:
        return framed(self.html())


def compare(
    problems: Sequence[Input] | Mapping[str, Input],
    methods: Sequence[str] | Mapping[str, str | Coarsening | Options],
    *,
    renumberings: int = 3,
    tol: float | None = None,
    maxiter: int | None = None,
    paper: bool = False,
    plain: bool = False,
    **options: Unpack[Options],
) -> Comparison:
    """Ranks methods as `curlew compare` does, but in this process, and so with no time limit.

    problems: what `gallery` takes, Problems, or pairs of A and G; as a dict, under their labels.
    methods: coarsenings by name; or under labels, each a name, a function, or a dict of Options.
    options: those that all methods share.
    """
    inputs, rivals = _labelled(problems, "problems"), _labelled(methods, "methods")
    if whole(renumberings, "renumberings") < 0:
        raise InputError(f"renumberings must be 0 or more, not {renumberings}")
    with translated():
        runs = []
        for name, given in inputs.items():
            A, G = (
                given if isinstance(given, tuple) else (given if isinstance(given, Problem) else gallery(given), None)
            )
            for label, own in rivals.items():
                chosen: Any = {**options, **(own if isinstance(own, Mapping) else {"coarsening": own})}
                runs.append((name, label, Method(A, G, chosen, plain=plain, paper=paper)))
        protocol = runs[0][2].choice.protocol()
        rule = stopping(tol, maxiter, None, protocol.stopping())
        standings = [_standing(*run, rule, renumberings) for run in runs]
        league = java("workbench.league.League")
        settings = java("java.util.ArrayList")(["curlew.compare(...)", league.conditions(protocol, rule)])
        sweep = java("workbench.league.Sweep").NONE
        return Comparison(league(java("java.util.ArrayList")(standings), sweep, settings))


def _standing(problem: str, label: str, method: Method, rule: Any, renumberings: int) -> Any:
    wording = implementation("java.util.function.Function", apply=worded)
    runner = implementation(
        "workbench.league.Standing$Runner",
        run=lambda seed: java("workbench.league.Trial").run(method.problem, method.choice, seed, rule, wording),
    )
    entrant = java("workbench.league.Entrant")(problem, "", label, "auto")
    return java("workbench.league.Standing").measure(runner, entrant, method.problem.size(), renumberings)


def _labelled(given: Any, what: str) -> dict[str, Any]:
    if isinstance(given, str | os.PathLike | Problem):
        given = [given]
    if not isinstance(given, Mapping):
        if not all(isinstance(each, str | os.PathLike | Problem) for each in given):
            raise InputError(f"these {what} need labels; give them as a dict")
        named = {str(each._problem.name() if isinstance(each, Problem) else each): each for each in given}
        if len(named) < len(given):
            raise InputError(f"two of the {what} have the same name; give them as a dict, under labels")
        given = named
    if not given:
        raise InputError(f"there are no {what} to compare")
    return {str(label): each for label, each in given.items()}
