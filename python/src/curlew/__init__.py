"""Algebraic multigrid for edge-element Maxwell systems, curl(1/mu curl u) + beta u = f.

>>> problem = curlew.gallery("tetrahedra:10k")
>>> x = curlew.Solver(problem.A, problem.G).solve(problem.b).x
"""

from curlew._analysis import Analysis, analyze
from curlew._comparison import Comparison, compare
from curlew._errors import ConvergenceWarning, CurlewWarning, InputError, JavaError
from curlew._gallery import Problem, gallery, gallery_names
from curlew._jvm import set_threads, start
from curlew._level import Level, Step
from curlew._magnetics import Magnetics, magnetics
from curlew._modes import Modes, modes
from curlew._options import Options
from curlew._solution import Solution
from curlew._solver import Solver

__all__ = [
    "Analysis",
    "Comparison",
    "ConvergenceWarning",
    "CurlewWarning",
    "InputError",
    "JavaError",
    "Level",
    "Magnetics",
    "Modes",
    "Options",
    "Problem",
    "Solution",
    "Solver",
    "Step",
    "analyze",
    "compare",
    "gallery",
    "gallery_names",
    "magnetics",
    "modes",
    "set_threads",
    "start",
]
