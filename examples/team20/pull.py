"""Plots the pull from `curlew magnetics --csv` beside TEAM 20's measurements: pull.py RESULT.csv PICTURE.svg."""

import csv
import sys
from pathlib import Path

import matplotlib.pyplot as plt

# Newtons by ampere-turns, read from figure 2 of Takahashi and Nakata, IEEE Trans. Magn. 30(5), 1994.
MEASURED = {1000: 8.0, 3000: 53.8, 4500: 74.7, 5000: 79.7}
QUARTERS = 4

rows = csv.DictReader(Path(sys.argv[1]).read_text().splitlines())
pull = {round(float(row["current in coil (A)"])): -QUARTERS * float(row["force (N) pole z"]) for row in rows}
for current, measured in MEASURED.items():
    print(f"{current} ampere-turns: {pull[current]:.2f} N, off by {100 * (pull[current] / measured - 1):+.1f} %")

figure, axes = plt.subplots(figsize=(6, 3.6), layout="constrained")
axes.plot(list(pull), list(pull.values()), ".-", label="Curlew")
axes.plot(list(MEASURED), list(MEASURED.values()), "o", color="black", fillstyle="none", label="measured")
axes.set(xlabel="ampere-turns", ylabel="pull on the pole (N)", title="TEAM 20")
axes.grid(alpha=0.3)
axes.legend()
figure.savefig(sys.argv[2], metadata={"Date": None, "Creator": None})
