"""A device's field, inductances, losses and forces."""

import json
import os
import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from curlew._convert import Array, doubles, numbers
from curlew._errors import ConvergenceWarning, InputError, warn, worded
from curlew._jvm import implementation, java, translated
from curlew._pages import java_path
from curlew._settings import Coefficient, mesh_settings, mesh_words, word, words
from curlew._stopping import stopping

Curve: TypeAlias = str | os.PathLike[str] | tuple[ArrayLike, ArrayLike]


class Magnetics:
    """The results of one run, or of a sweep. It prints as the command's report."""

    def __init__(self, results: Any) -> None:
        self._results = results
        self.report: dict[str, Any] = json.loads(str(results.json()))
        """What `curlew magnetics --json` prints."""
        self.runs: list[dict[str, Any]] = self.report.get("runs", [self.report])
        """The report of each run."""
        self.converged = bool(results.converged())

    @property
    @translated()
    def fields(self) -> dict[str, Array]:
        """The last run's B and currents, with a row for each cell, under their names in a VTU file."""
        vectors = self._results.last().cellVectors()
        return {str(name): np.array(vectors[name]).reshape(-1, 3) for name in vectors}

    def save(self, path: str | os.PathLike[str]) -> None:
        """By the name's ending: the last run's fields as .vtu, the table as .csv, or a sweep's plot as .svg."""
        kind = Path(path).suffix.lower()
        if kind not in (".vtu", ".csv", ".svg") or (kind == ".svg" and "runs" not in self.report):
            raise InputError(f"{path}: give a name that ends in .vtu, .csv or, for a sweep, .svg")
        with translated():
            if kind == ".vtu":
                self._results.last().writeFields(java_path(path))
            else:
                text = self._results.csv() if kind == ".csv" else self._results.svg()
                java("io.files.AtomicFile").writeText(java_path(path), text)

    @translated()
    def __repr__(self) -> str:
        return str(self._results.text())


def magnetics(
    mesh: str | os.PathLike[str],
    *,
    unit: str = "m",
    mu_r: Coefficient | None = None,
    bh: Mapping[str, Curve] | None = None,
    sigma: Coefficient | None = None,
    frequency: float | None = None,
    coil: Mapping[str, complex] | None = None,
    solid: Mapping[str, complex] | None = None,
    coil_direction: Mapping[str, str | Sequence[float]] | None = None,
    conductors: str | None = None,
    ground: Sequence[float] | None = None,
    remanence: Mapping[str, Sequence[float]] | None = None,
    applied_field: Sequence[float] | None = None,
    force: str | Sequence[str] | None = None,
    probe: ArrayLike = (),
    sweep: Mapping[str, ArrayLike] | None = None,
    dirichlet: str | Sequence[str] = (),
    periodic: bool = False,
    antiperiodic: str | int | Sequence[int] = (),
    cracks: bool = False,
    refine: int = 0,
    order: int = 1,
    tol: float | None = None,
    maxiter: int | None = None,
    progress: Callable[[str], object] | None = None,
) -> Magnetics:
    """Does what `curlew magnetics` does, with its options as keywords.

    bh: for each region a file, or the pair of B in T and H in A/m.
    probe: a point, or a row for each.
    sweep: values by what they vary: "frequency", "coil:REGION" or "solid:REGION".
    progress: hears a line for each run and each step of Newton's method; `print` will do.
    """
    points = numbers(probe, "probe")
    if points.size and (points.shape[-1:] != (3,) or points.dtype.kind == "c"):
        raise InputError(f"probe must have three real numbers for each point, not the shape {points.shape}")
    if not isinstance(bh, Mapping | None):
        raise InputError("bh must say the region of each curve, as in {'core': 'steel.csv'}")
    notes: list[str] = []
    with translated(), tempfile.TemporaryDirectory() as folder:
        said = {
            "unit": _constant("unit", unit, "m", "cm", "mm", "um"),
            "conductors": _constant("conductors", conductors, "apart", "joined", "grounded"),
            "bh": [
                f"{region}={_file(curve, Path(folder, str(k)))}" for k, (region, curve) in enumerate((bh or {}).items())
            ],
            "mu-r": words(mu_r),
            "sigma": words(sigma),
            "frequency": words(frequency),
            "coil": words(coil),
            "solid": words(solid),
            "coil-direction": words(coil_direction),
            "ground": words(ground),
            "remanence": words(remanence),
            "applied-field": words(applied_field),
        }
        said |= mesh_words(dirichlet, periodic, antiperiodic, cracks, refine, order)
        listed = java("java.util.ArrayList")
        sweeps = [
            java("workbench.magnetics.MagneticSweep").parse(f"{name}={word(each)}")
            for name, each in (sweep or {}).items()
        ]
        request = java("workbench.magnetics.MagneticStudy").Request(
            os.path.abspath(mesh) if os.path.exists(mesh) else os.fspath(mesh),
            mesh_settings(said, for_magnetics=True),
            listed(sweeps),
            listed([doubles(point) for point in points.reshape(-1, 3)]),
            listed([force] if isinstance(force, str) else [str(region) for region in force or ()]),
        )
        results = java("workbench.binding.Bridge").magnetics(
            request,
            stopping(tol, maxiter, None),
            implementation("java.util.function.Consumer", accept=lambda note: notes.append(worded(note))),
            implementation("java.util.function.Consumer", accept=lambda line: progress and progress(str(line))),
        )
        result = Magnetics(results)
    warn(notes)
    if not result.converged:
        warn([f"the solve stopped ({result.report['status']}) above its tolerance"], ConvergenceWarning)
    return result


def _constant(option: str, value: str | None, *choices: str) -> list[str]:
    if value is not None and str(value).lower() not in choices:
        raise InputError(f"{option} must be {' or '.join(choices)}, not {value!r}")
    return [] if value is None else [value.upper()]


def _file(curve: Curve, scratch: Path) -> str:
    if isinstance(curve, str | os.PathLike):
        return os.path.abspath(curve)
    columns = numbers(curve, "a B-H curve")  # type: ignore[arg-type]
    if columns.ndim != 2 or len(columns) != 2 or columns.dtype.kind == "c":
        raise InputError(f"a B-H curve is a file, or the pair of B and H, not an array of the shape {columns.shape}")
    # Checked as points first, so that no message names the scratch file.
    java("fem.BhCurve").of(doubles(columns[0]), doubles(columns[1]))
    np.savetxt(scratch, columns.T, delimiter=",", header="B,H", comments="")
    return str(scratch)
