import contextlib
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp
import scipy.sparse.linalg as sla

import curlew
from curlew import _locate


def residual(A, x, b):
    return np.linalg.norm(b - A @ x) / np.linalg.norm(b)


def test_agrees_with_a_direct_solve(cube, solver):
    solution = solver.solve(cube.b, tol=1e-10)

    assert solution.converged
    assert solution.relative_residual == pytest.approx(residual(cube.A, solution.x, cube.b), rel=0.01)
    assert len(solution.residuals) == solution.iterations + 1
    np.testing.assert_allclose(solution.x, sla.spsolve(cube.A.tocsc(), cube.b), atol=1e-6)


@pytest.mark.parametrize("factor", [1, 3j])
def test_x_has_the_bits_that_java_gives(cube, tmp_path, factor):
    A = cube.K + factor * cube.M
    for name, value in {"A": A, "G": cube.G, "b": cube.b[:, None]}.items():
        scipy.io.mmwrite(tmp_path / f"{name}.mtx", value, precision=17, symmetry="general")
    jar = Path(_locate.jars()[0]).with_name("curlew.jar")
    subprocess.run([shutil.which("java"), "-jar", jar, "solve", tmp_path, "--out", tmp_path / "x.mtx"], check=True)

    assert np.array_equal(curlew.Solver(A, cube.G).solve(cube.b).x, scipy.io.mmread(tmp_path / "x.mtx").ravel())


def with_long_unsorted_halves(matrix):
    entries = matrix.tocoo()
    order = np.lexsort((-np.tile(entries.col, 2), np.tile(entries.row, 2)))
    result = sp.csr_matrix(matrix.shape)
    result.data = np.tile(entries.data / 2, 2)[order]
    result.indices = np.tile(entries.col, 2)[order].astype(np.int64)
    result.indptr = 2 * matrix.indptr.astype(np.int64)
    return result


@pytest.mark.parametrize(
    "form", [sp.csc_matrix, sp.coo_array, sp.lil_matrix, sp.dok_array, sp.bsr_matrix, with_long_unsorted_halves]
)
def test_takes_any_format(cube, solver, form):
    assert np.array_equal(curlew.Solver(form(cube.A), form(cube.G)).solve(cube.b).x, solver.solve(cube.b).x)


def test_takes_small_dense_and_whole_numbers():
    assert curlew.Solver([[2, 1], [1, 2]], np.array([[1], [-1]], dtype=np.int8), plain=True).solve(
        [3, 3]
    ).x == pytest.approx(1)


def test_solves_several_columns_from_their_guesses(cube, solver):
    b = np.random.default_rng(1).normal(size=(len(cube.b), 9))
    b.flags.writeable = False

    first = solver.solve(b, tol=1e-9)
    again = solver.solve(b, first.x, tol=1e-8)

    assert all(residual(cube.A, first.x[:, k], b[:, k]) < 1.01e-9 for k in range(9))
    assert (len(first.columns), again.iterations) == (9, 0)
    assert solver.solve(b[:, :1]).x.shape == (len(b), 1)


def test_a_complex_b_on_a_real_matrix(cube, solver):
    b = cube.b + 1j * cube.b[::-1]

    assert residual(cube.A, solver.solve(b).x, b) < 1.01e-8


def test_a_wave_problem_and_its_update(cube):
    waves = curlew.Solver(cube.K - 5 * cube.M, cube.G, definite=cube.K + 5 * cube.M)
    waves.update(cube.K - 8 * cube.M, definite=cube.K + 8 * cube.M)

    assert residual(cube.K - 8 * cube.M, waves.solve(cube.b).x, cube.b) < 1.01e-8


def test_a_refused_update_changes_nothing(cube):
    solver = curlew.Solver(cube.A, cube.G).update(cube.K + 100 * cube.M)
    with pytest.raises(curlew.InputError, match="same pattern"):
        solver.update(cube.A[1:, 1:])

    assert residual(cube.K + 100 * cube.M, solver.solve(cube.b).x, cube.b) < 1.01e-8


def test_a_callback_hears_each_step_and_can_stop(cube, solver):
    heard = []
    whole = solver.solve(cube.b, callback=lambda *step: heard.append(step))
    stopped = solver.solve(cube.b, callback=lambda iteration, _: iteration < 3)

    assert [iteration for iteration, _ in heard] == list(range(1, whole.iterations + 1))
    assert (stopped.status, stopped.iterations) == ("cancelled", 3)
    with pytest.raises(ZeroDivisionError):
        solver.solve(cube.b, callback=lambda *_: 1 / 0)


def test_notes_and_failure_become_warnings_at_the_callers_line(cube, solver):
    with pytest.warns(curlew.CurlewWarning, match="transpose") as caught:
        curlew.Solver(cube.A, cube.G.T)
    with pytest.warns(curlew.ConvergenceWarning, match="iteration-limit"):
        assert not solver.solve(cube.b, maxiter=2).converged

    assert caught[0].filename == __file__


def test_preconditions_scipys_cg(cube, solver):
    steps = []
    x, info = sla.cg(cube.A, cube.b, M=solver.aspreconditioner(), rtol=1e-8, callback=steps.append)

    assert info == 0
    assert residual(cube.A, x, cube.b) < 2e-8
    assert abs(len(steps) - solver.solve(cube.b).iterations) <= 1


def test_preconditions_scipys_lobpcg_which_finds_our_modes(cube, solver):
    start = np.random.default_rng(1).normal(size=(len(cube.b), 3))
    values, _ = sla.lobpcg(
        cube.A, start, B=cube.M, M=solver.aspreconditioner(), Y=cube.G.toarray(), largest=False, tol=1e-4, maxiter=80
    )
    modes = curlew.modes(cube.K, cube.M, cube.G, 3)

    np.testing.assert_allclose(np.sort(values) - 1, modes.eigenvalues, rtol=1e-6)
    np.testing.assert_allclose(modes.eigenvalues, 2 * np.pi**2, rtol=0.05)
    np.testing.assert_allclose(modes.vectors.T @ cube.M @ modes.vectors, np.eye(3), atol=1e-8)


def test_the_levels_are_galerkin_products_of_the_renumbered_matrix(cube, solver):
    fine, coarse = solver.levels[:2]

    assert abs(fine.A - cube.A[solver.order][:, solver.order]).max() < 1e-12
    assert abs(fine.P.T @ fine.A @ fine.P - coarse.A).max() < 1e-9
    assert abs(fine.R @ fine.P - sp.eye(coarse.A.shape[0])).max() < 1e-12
    assert solver.levels[-1].P is None
    assert f"{solver.operator_complexity():.3f}" in repr(solver)


def test_options_reach_the_builder(cube):
    with pytest.warns(Warning, match="are for edge levels"):
        solver = curlew.Solver(
            cube.A,
            cube.G,
            coarsening="hiptmair-xu",
            coordinates=cube.coordinates,
            krylov="fgmres",
            cycle="W",
            max_levels=2,
            renumber=False,
        )

    with pytest.warns(Warning, match="levels of merging"):
        levels = solver.levels

    assert len(levels) == 2
    assert "nodal potential" in repr(solver)
    assert np.array_equal(solver.order, np.arange(len(cube.b)))
    assert np.array_equal(levels[0].coordinates, cube.coordinates)
    assert solver.solve(cube.b).converged


def test_order_two_comes_closer_to_a_cubes_lowest_mode():
    errors = []
    for order in 1, 2:
        problem = curlew.gallery("cube:2", beta=1, order=order)
        with pytest.warns(curlew.CurlewWarning, match="higher order") if order == 2 else contextlib.nullcontext():
            x = curlew.Solver(problem).solve(problem.b).x
        assert np.linalg.norm(problem.b - problem.A @ x) < 1e-7 * np.linalg.norm(problem.b)
        errors.append(abs(sla.eigsh(problem.K, 1, problem.M, sigma=19)[0][0] / (2 * np.pi**2) - 1))

    assert errors[1] < min(0.005, errors[0] / 5)


def test_a_poisson_matrix_needs_no_gradient(cube):
    A = cube.G.T @ cube.G
    with pytest.warns(curlew.CurlewWarning, match="no G"):
        assert residual(A, curlew.Solver(A).solve(np.ones(A.shape[0])).x, np.ones(A.shape[0])) < 1e-8


def test_threads_share_a_solver(cube, solver):
    with ThreadPoolExecutor(3) as pool:
        assert len({solution.x.tobytes() for solution in pool.map(solver.solve, 6 * [cube.b])}) == 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda p, s: curlew.Solver(sp.triu(p.A) + 2 * sp.tril(p.A, -1), p.G), "symmetric"),
        (lambda p, s: curlew.Solver(p.A, p.G[5:]), "needs a row for each"),
        (lambda p, s: curlew.Solver(p.A), "plain=True"),
        (lambda p, s: curlew.Solver(sla.aslinearoperator(p.A), p.G), "array of numbers"),
        (lambda p, s: curlew.Solver(p.A, 1j * p.G), "G must be real"),
        (lambda p, s: curlew.Solver(p.A, p.G, coarsening="mergin"), "choose from"),
        (lambda p, s: curlew.Solver(p.A, p.G, coarsening="geo"), "needs a mesh"),
        (lambda p, s: curlew.Solver(p.A, p.G, maxlevels=2), "max_levels"),
        (lambda p, s: curlew.Solver(p.A, p.G, max_levels=2.5), "whole number"),
        (lambda p, s: curlew.Solver(p.A, p.G, cycle="F"), "V or W"),
        (lambda p, s: curlew.Solver(p.A, p.G, coordinates=p.coordinates[1:]), "coordinates"),
        (lambda p, s: curlew.Solver(p, p.G), "its own G"),
        (lambda p, s: s.solve(p.b[1:]), "shape"),
        (lambda p, s: s.solve(np.r_[np.nan, p.b[1:]]), "NaN in row 1"),
        (lambda p, s: s.solve(p.b, tol=-1), "tolerance"),
        (lambda p, s: s.solve(p.b, tol="tight"), "tol must be"),
        (lambda p, s: curlew.gallery("strips:3"), "stripes"),
        (lambda p, s: curlew.set_threads(0), "threads"),
    ],
)
def test_bad_input_gets_one_line_and_no_java_trace(cube, solver, call, message):
    with pytest.raises(curlew.InputError, match=message) as caught:
        call(cube, solver)

    assert isinstance(caught.value, ValueError)
    assert "\n" not in str(caught.value)
    assert caught.value.__context__ is None or caught.value.__suppress_context__
