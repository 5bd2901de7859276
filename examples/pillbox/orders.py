"""Plots the error in a pillbox's lowest eigenvalue against time, for both orders: orders.py PICTURE.svg [UNKNOWNS]."""

import json
import subprocess
import sys
from collections.abc import Iterator
from itertools import count
from typing import Any

import matplotlib.pyplot as plt

EXACT = 2.404825557695773**2
MOST_UNKNOWNS = int(sys.argv[2]) if len(sys.argv) > 2 else 300_000


def runs(mesh: str, order: int) -> Iterator[dict[str, Any]]:
    """The reports under refinement, until the next would be too large."""
    for refinements in count():
        options = ["--count", "1", "--order", str(order), "--refine", str(refinements), "--json"]
        report = json.loads(subprocess.run(["curlew", "modes", mesh, *options], capture_output=True, check=True).stdout)
        yield report
        if 8 * report["n"] > MOST_UNKNOWNS:
            return


plt.rcParams["svg.fonttype"] = "none"
figure, axes = plt.subplots(figsize=(6, 4), layout="constrained")
for degree, cells, style in (2, "curved", "-o"), (1, "straight", "--x"):
    mesh = f"{cells}.msh"
    subprocess.run(["gmsh", "-3", "-order", str(degree), "pillbox.geo", "-o", mesh], capture_output=True, check=True)
    for order in 1, 2:
        label = f"{cells} cells, order {order}"
        seconds, errors = [], []
        for report in runs(mesh, order):
            seconds.append(report["setup_s"] + report["solve_s"])
            errors.append(100 * abs(report["eigenvalues"][0] / EXACT - 1))
            print(f"{label}: {report['n']} unknowns, {report['iterations']} iterations, error in % {errors[-1]:.4f}")
        axes.loglog(seconds, errors, style, color=f"C{order - 1}", label=label)
axes.set(xlabel="set-up and solve (s)", ylabel="error in the eigenvalue (%)", title="A pillbox under --refine")
axes.xaxis.set_minor_formatter("")
axes.set_xticks([0.5, 1, 2, 5], ["0.5", "1", "2", "5"])
axes.grid(alpha=0.3)
figure.legend(loc="outside lower center", ncols=2, frameon=False)
figure.savefig(sys.argv[1], metadata={"Date": None, "Creator": None})
