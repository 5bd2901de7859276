"""Modes and waves with loss, against SciPy's dense and direct solvers."""

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse as sp
from scipy.sparse.linalg import spsolve

import curlew


@pytest.fixture(scope="module")
def cavity():
    return curlew.gallery("tetrahedra:400", beta=1)


def dense(K, M):
    values = scipy.linalg.eigvals(K.toarray(), M.toarray())
    return np.array(sorted(values[abs(values) > 1e-9 * abs(values).max()], key=abs))


def on_some_edges(problem, share):
    """A mass term on the first edges alone, like that of a sheet or a region."""
    chosen = sp.diags((np.arange(problem.M.shape[0]) < share * problem.M.shape[0]).astype(float))
    return (chosen @ problem.M @ chosen).tocsr()


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("inductance", "loss"), [(0, 0.05), (0, -0.5), (0, 2), (3, 0), (3, 0.05)])
def test_modes_with_loss_or_inductive_parts_agree_with_a_dense_solve(cavity, inductance, loss):
    K = cavity.K + inductance * on_some_edges(cavity, 0.02)
    M = cavity.M - 1j * loss * on_some_edges(cavity, 0.4) if loss else cavity.M

    found = curlew.modes(K, M, cavity.G, 6)

    assert found.converged
    np.testing.assert_allclose(found.eigenvalues, dense(K, M)[:6], rtol=1e-7)
    np.testing.assert_allclose(K @ found.vectors, M @ found.vectors * found.eigenvalues, atol=1e-5)


def test_q_is_one_over_the_loss_tangent(cavity):
    np.testing.assert_allclose(curlew.modes(cavity.K, cavity.M * (1 - 4e-4j), cavity.G).q, 2500, rtol=1e-6)


@pytest.mark.parametrize("target", [1, 60, 150])
def test_the_modes_near_a_target_are_the_nearest_of_all(cavity, target):
    everything = dense(cavity.K, cavity.M).real

    found = curlew.modes(cavity.K, cavity.M, cavity.G, 3, near=target)

    np.testing.assert_allclose(found.eigenvalues, sorted(everything[np.argsort(abs(everything - target))[:3]]))


def test_materials_of_any_sign_add_up_from_their_parts():
    def parts(**materials):
        return curlew.gallery("hexahedra:300", **materials)

    whole = parts(mu=[2 - 1j, 1, 1], beta=[-4, -4, 5])
    first = 2 * (parts(mu=1).K - parts(mu=[2, 1, 1]).K)

    expected = parts(mu=1).K + (1 / (2 - 1j) - 1) * first - 4 * parts(beta=1).M + 9 * parts(beta=[0, 0, 1]).M
    assert abs(whole.A - expected).max() < 1e-12 * abs(expected).max()


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("beta", [-600, -600 + 1j])
def test_a_wave_past_many_resonances_ends_in_a_direct_solve(cube, beta):
    A = cube.K + beta * cube.M
    b = np.random.default_rng(1).standard_normal(A.shape[0])

    found = curlew.Solver(A, cube.G, definite=cube.K + 600 * cube.M).solve(b)

    assert found.iterations <= 80
    np.testing.assert_allclose(found.x, spsolve(A.tocsc(), b), atol=1e-6 * abs(found.x).max())


@pytest.mark.parametrize("interleaved", [False, True])
def test_a_complex_system_in_real_blocks_is_named(cavity, interleaved):
    A = sp.bmat([[cavity.K, -cavity.M], [-cavity.M, -cavity.K]], format="csr")
    G = sp.block_diag([cavity.G] * 2, format="csr")
    order = np.arange(A.shape[0]).reshape(2, -1).ravel("F" if interleaved else "C")

    with pytest.raises(curlew.InputError, match="complex system in real 2 x 2 blocks"):
        curlew.Solver(A[order][:, order], G[order])
