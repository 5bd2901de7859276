"""Times a warm solve from Python beside the same solve in Java's own process: overhead.py CURLEW [PROBLEM]."""

import json
import statistics
import subprocess
import sys
import time

import curlew

ROUNDS = 3
REPEATS = 4

launcher, name = sys.argv[1], sys.argv[2] if len(sys.argv) > 2 else "tetrahedra:200k"
curlew.set_threads(1)
problem = curlew.gallery(name)
solver = curlew.Solver(problem)


def from_python() -> float:
    start = time.perf_counter()
    solver.solve(problem.b)
    return time.perf_counter() - start


def from_java() -> float:
    command = [launcher, "solve", name, "--threads", "1", "--repeat", str(REPEATS), "--json"]
    return float(json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["solve_s"])


pairs = [([from_python() for _ in range(REPEATS)][-1], from_java()) for _ in range(ROUNDS)]
for python, java in pairs:
    print(f"Python {python:.3f} s, Java {java:.3f} s")
print(f"median ratio {statistics.median(python / java for python, java in pairs):.2f}")
