"""Plots Bz from `curlew magnetics --json` beside TEAM 7's measurements: plot.py RESULT.json PICTURE.svg."""

import json
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

GAUSS = 1e-4
# At y = 72 mm, z = 34 mm and x = 0, 18, ..., 288 mm; from Fujiwara and Nakata, COMPEL 9(3), 1990.
MEASURED = {
    0: "-4.90 -17.88 -22.13 -20.19 -15.67 0.36 43.64 78.11 71.55 60.44 53.91 52.62 53.81 56.91 59.24 52.78 27.61",
    90: "-1.16 2.84 4.15 4.00 3.07 2.31 1.89 4.97 12.61 14.15 13.04 12.40 12.05 12.27 12.66 9.96 2.36",
}

probes = json.loads(Path(sys.argv[1]).read_text())["probes"]
x = [probe["point"][0] for probe in probes]
amplitudes = np.array([complex(probe["b_re"][2], probe["b_im"][2]) for probe in probes]) / GAUSS

figure, axes = plt.subplots(figsize=(6, 3.6), layout="constrained")
for degrees, text in MEASURED.items():
    measured = np.array(text.split(), dtype=float)
    computed = (amplitudes * np.exp(1j * np.radians(degrees))).real
    (line,) = axes.plot(x, computed, label=f"Curlew, ωt = {degrees}°")
    axes.plot(x, measured, "o", color=line.get_color(), fillstyle="none", label="measured")
    print(f"phase {degrees}: {np.sqrt(np.mean((computed - measured) ** 2)):.2f} G rms")
axes.set(xlabel="x (mm)", ylabel="Bz (G)", title="TEAM 7 at 50 Hz, between the plate and the coil")
axes.grid(alpha=0.3)
axes.legend()
figure.savefig(sys.argv[2], metadata={"Date": None, "Creator": None})
