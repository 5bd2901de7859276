import html

import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp
import skfem
from skfem.models.elasticity import linear_elasticity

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


def strip(path, *, cracked=False, periodic=False):
    """Three unit squares in a row. The last may have nodes of its own, or the two ends may be linked."""
    points = [(x, y) for x in (0, 1, 2, 3, 2) for y in (0, 1)]
    cells = ["1 3 4 2", "3 5 6 4", "9 7 8 10" if cracked else "5 7 8 6"]
    lines = [
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n10",
        *(f"{tag} {x} {y} 0" for tag, (x, y) in enumerate(points, 1)),
        "$EndNodes\n$Elements\n3",
        *(f"{tag} 3 2 1 1 {corners}" for tag, corners in enumerate(cells, 1)),
        "$EndElements",
        "$Periodic\n1\n1 2 4\n2\n7 1\n8 2\n$EndPeriodic" if periodic else "",
    ]
    path.write_text("\n".join(lines))
    return path


@pytest.mark.filterwarnings("ignore::curlew.CurlewWarning")
def test_a_crack_must_be_meant(tmp_path):
    mesh = strip(tmp_path / "strip.msh", cracked=True)

    with pytest.raises(curlew.InputError, match="crack"):
        curlew.gallery(mesh, beta=1)
    assert curlew.gallery(mesh, beta=1, dirichlet="none", cracks=True).A.shape == (11, 11)


@pytest.mark.filterwarnings("ignore::curlew.CurlewWarning")
@pytest.mark.parametrize(
    ("sides", "eigenvalues"),
    [({"periodic": True}, [0, 3, 3]), ({"antiperiodic": "all"}, [1, 1, 4]), ({"antiperiodic": 1}, [1, 1, 4])],
)
def test_periodic_sides_are_joined_as_told(tmp_path, sides, eigenvalues):
    mesh = strip(tmp_path / "strip.msh", periodic=True)

    with pytest.raises(curlew.InputError, match="periodic sides"):
        curlew.gallery(mesh, beta=1)
    assert np.linalg.eigvalsh(curlew.gallery(mesh, beta=1, **sides).K.toarray()) == pytest.approx(eigenvalues)


def test_paths_follow_the_working_directory(cube, tmp_path, monkeypatch):
    with pytest.warns(curlew.CurlewWarning, match="levels of merging"):
        analysis = curlew.analyze(cube)
    for name in ("first", "second"):
        (tmp_path / name).mkdir()
        monkeypatch.chdir(tmp_path / name)
        analysis.save("page.html")
        scipy.io.mmwrite("A.mtx", sp.identity(len(name)) * 2 + sp.eye(len(name), k=1) + sp.eye(len(name), k=-1))

        assert (tmp_path / name / "page.html").is_file()
        assert curlew.gallery("A.mtx").A.shape[0] == len(name)
        with pytest.raises(curlew.InputError, match=f"{name}/absent.jar"):
            curlew.Solver(cube, plugins="absent.jar")


def test_the_gallerys_random_b_has_a_solution():
    problem = curlew.gallery("tetrahedra:1k", beta=0)

    assert abs(problem.G.T @ problem.b).max() < 1e-10


def test_a_faulty_prolongation_is_blamed_and_not_the_matrix(cube):
    def with_columns(change):
        def coarsen(level):
            P, G = pairs(level)
            P = change(P)
            return P, sp.vstack([G, G[: P.shape[1] - G.shape[0]]])

        return {"coarsening": coarsen, "max_levels": 2}

    with pytest.raises(curlew.InputError, match="P on level 0 is zero"):
        curlew.Solver(cube, **with_columns(lambda P: sp.hstack([P, 0 * P[:, :1]])))
    assert "commuting defect 0." in repr(curlew.analyze(cube, **with_columns(abs))).replace("\n", " ")


def test_a_stall_near_one_offers_no_tolerance(cube):
    with pytest.warns(curlew.CurlewWarning) as caught:
        curlew.Solver(cube.K + 50j * cube.M, cube.G, coarsening="merging", krylov="stationary").solve(cube.b)

    notes = " ".join(str(each.message) for each in caught)
    assert "try another" in notes
    assert "can be reached" not in notes


def test_a_cure_is_a_keyword(cube):
    with pytest.raises(curlew.InputError, match=r"\(definite=\)$"):
        curlew.Solver(cube.K - 30 * cube.M / cube.M.diagonal().max(), cube.G)


def test_a_coarsening_may_return_its_splitting(tmp_path):
    problem = curlew.gallery("uniform:4")
    level, coarse = curlew.Solver(problem, coarsening="alg", max_levels=2).levels

    ours = curlew.Solver(problem, coarsening=lambda _: (None, coarse.G, level.R), max_levels=2).levels[0]
    report = curlew.analyze(problem, coarsening=lambda _: (level.P, coarse.G, level.R), max_levels=2).report

    assert abs(ours.P - level.P).max() < 1e-12
    assert 1 <= report["measures"][0]["weak_approximation"]["value"] < 10
    with pytest.raises(curlew.InputError, match="a column for each"):
        curlew.Solver(problem, coarsening=lambda _: (None, coarse.G, level.R.T))


def test_changing_nothing_of_merging_costs_nothing(cube):
    plain = curlew.Solver(cube, coarsening="merging").solve(cube.b)

    same = curlew.Solver(cube, aggregates=lambda level, step: step.aggregates, prolongation=lambda level, step: step.P)

    assert same.solve(cube.b).residuals == pytest.approx(plain.residuals, rel=1e-6)
    with pytest.raises(curlew.InputError, match="only merging"):
        curlew.Solver(cube, coarsening="alg", aggregates=lambda level, step: step.aggregates)


def test_a_level_relaxes_with_the_methods_smoother():
    problem = curlew.gallery("uniform:4")
    level = curlew.Solver(problem, coarsening="alg", smoother="l1-jacobi").levels[0]
    error = np.random.default_rng(1).standard_normal(level.A.shape[0])
    sweep = sp.eye(len(error)) - sp.diags(1 / abs(level.A).sum(axis=1)) @ level.A

    assert level.relax(error) == pytest.approx(sweep @ (sweep @ error), abs=1e-10)
    assert level.compatible_relaxation(sp.eye(len(error))).max() < 1e-12
    assert level.compatible_relaxation(level.R).mean() < level.compatible_relaxation(level.R[:5]).mean()


def test_compare_under_the_papers_protocol_gives_its_table(tmp_path):
    methods = {"Ref": "ref", "<ours>": pairs, "light": {"coarsening": "ref", "smoother": "hybrid"}}

    comparison = curlew.compare(["uniform:4", curlew.gallery("uniform:5")], methods, paper=True, renumberings=1)
    comparison.save(tmp_path / "league")

    assert [row["iterations"] for row in comparison.rows if row["coarsening"] == "Ref"] == ["9", "9"]
    assert {row["smoother"] for row in comparison.rows} == {"oss-l1", "hybrid"}
    assert all(row["status"] == "converged" for row in comparison.rows)
    assert "&lt;ours&gt;" in comparison.html()
    assert "uniform & 3008 & 9 & 1.31" in (tmp_path / "league" / "table.tex").read_text(encoding="utf-8")
    with pytest.raises(KeyError, match="mine"):
        curlew.compare("uniform:4", {"broken": lambda level: {}["mine"]})


def test_the_rigid_motions_make_elasticity_easy():
    basis = skfem.Basis(skfem.MeshTet().refined(3), skfem.ElementVector(skfem.ElementTetP1()))
    free = np.flatnonzero(basis.doflocs[0] > 0)
    A = linear_elasticity().assemble(basis)[free][:, free]
    axis, x = free % 3, basis.doflocs[:, free]
    turns = [(axis == i) * x[j] - (axis == j) * x[i] for i, j in ((0, 1), (0, 2), (1, 2))]
    b = np.ones(len(free))

    solution = curlew.Solver(A, near_kernel=np.column_stack([axis == 0, axis == 1, axis == 2, *turns])).solve(b)

    assert np.linalg.norm(b - A @ solution.x) < 1e-8 * np.linalg.norm(b)
    assert solution.iterations <= 20
