import pytest

import curlew


@pytest.fixture(scope="session")
def cube():
    return curlew.gallery("tetrahedra:3k", beta=1)


@pytest.fixture(scope="session")
def solver(cube):
    return curlew.Solver(cube.A, cube.G)
