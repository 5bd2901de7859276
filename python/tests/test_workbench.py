import html

import numpy as np
import pytest
import scipy.sparse as sp

import curlew


def pairs(level):
    """Merges nodes two by two, in their order."""
    count = (level.ground + 1) // 2
    label = np.r_[np.arange(level.ground) // 2, count]
    tails, heads = label[level.tails], label[level.heads]
    between = np.flatnonzero(tails != heads)
    ends, coarse = np.unique(np.sort([tails[between], heads[between]], axis=0), axis=1, return_inverse=True)
    P = sp.csr_array((np.sign(heads - tails)[between], (between, coarse.ravel())), shape=(len(tails), ends.shape[1]))
    edges = np.arange(ends.shape[1])
    return P, sp.csr_array((np.repeat([-1, 1], len(edges)), (np.tile(edges, 2), ends.ravel())))[:, :count]


def test_a_strength_in_python_gives_the_bits_of_its_twin_in_java(cube):
    ours = curlew.Solver(cube, coarsening="aggregation", strength=lambda level: level.A.diagonal())
    javas = curlew.Solver(cube, coarsening="aggregation:jump=1e300")
    other = curlew.Solver(cube, coarsening="aggregation", strength=lambda level: level.A.diagonal() ** 4)

    assert np.array_equal(ours.solve(cube.b).x, javas.solve(cube.b).x)
    assert other.operator_complexity() != ours.operator_complexity()


def test_a_coarsening_in_python_is_run_and_analysed(tmp_path):
    problem = curlew.gallery("unstructured:1k")

    analysis = curlew.analyze(problem.A, problem.G, coarsening=pairs, coordinates=problem.coordinates)
    analysis.save(tmp_path / "page.html")

    assert analysis.report["legal"]
    assert analysis.report["status"] == "converged"
    assert analysis.report["measures"][0]["commuting_defect"]["value"] < 1e-9
    assert "coarsening python" in repr(analysis)
    assert "slowest error" in (tmp_path / "page.html").read_text(encoding="utf-8")
    assert html.unescape(analysis._repr_html_().split('srcdoc="')[1].split('"')[0]) == analysis.html()


def test_a_problem_keeps_its_mesh():
    assert curlew.analyze(curlew.gallery("stripes:4"), coarsening="geo").blame == "interpolation"


def test_a_functions_own_error_comes_back_as_it_is(cube):
    with pytest.raises(KeyError, match="mine"):
        curlew.analyze(cube, strength=lambda level: {}["mine"])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"strength": lambda level: -level.A.diagonal()}, "edge 1 the weight -"),
        ({"strength": lambda level: level.A}, "a real weight for each edge"),
        ({"coarsening": lambda level: level.A}, "must return a pair"),
        ({"coarsening": lambda level: (pairs(level)[0].T, level.G)}, "it needs one for each"),
    ],
)
def test_a_wrong_result_is_named(cube, options, message):
    with pytest.raises(curlew.InputError, match=message):
        curlew.Solver(cube, **options)


def test_the_gallery_takes_coefficients_by_region():
    plain = curlew.gallery("conductor:2k", beta=1)
    eddy = curlew.gallery("conductor:2k", beta={"air": 2j, "conductor": 2j}, mu=4, source=(0, 0, 1))

    assert abs(eddy.A - (plain.K / 4 + 2j * plain.M)).max() < 1e-10
    assert abs(plain.G.T @ eddy.b).max() < 1e-12
    assert "conductor" in curlew.gallery_names()
