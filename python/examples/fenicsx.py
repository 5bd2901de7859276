"""FEniCSx assembles edge elements of degree 2. Curlew solves for eddy currents, and finds the cube's resonances."""

from typing import Any

import numpy as np
import scipy.sparse
import ufl
from dolfinx import fem, mesh
from dolfinx.fem import petsc
from mpi4py import MPI

import curlew


def to_scipy(matrix: Any) -> Any:
    matrix.assemble()
    return scipy.sparse.csr_array(matrix.getValuesCSR()[::-1], shape=matrix.getSize())


cube = mesh.create_unit_cube(MPI.COMM_SELF, 6, 6, 6)
edges, nodes = (fem.functionspace(cube, (family, 2)) for family in ("N1curl", "Lagrange"))
lowest_edges, lowest_nodes = (fem.functionspace(cube, (family, 1)) for family in ("N1curl", "Lagrange"))
cube.topology.create_connectivity(2, 3)
fixed = fem.locate_dofs_topological(edges, 2, mesh.exterior_facet_indices(cube.topology))
wall = fem.dirichletbc(fem.Function(edges), fixed)
u, v = ufl.TrialFunction(edges), ufl.TestFunction(edges)

K = to_scipy(petsc.assemble_matrix(fem.form(ufl.inner(ufl.curl(u), ufl.curl(v)) * ufl.dx), [wall]))
M = to_scipy(petsc.assemble_matrix(fem.form(ufl.inner(u, v) * ufl.dx), [wall], diag=0))
G = to_scipy(petsc.discrete_gradient(nodes, edges))
lowest_order = (
    to_scipy(petsc.interpolation_matrix(lowest_edges, edges)),
    to_scipy(petsc.discrete_gradient(lowest_nodes, lowest_edges)),
)

A = K + 50j * M
b = M @ np.ones(M.shape[0])
eddy = curlew.Solver(A, G, lowest_order=lowest_order).solve(b, tol=1e-6)
print(eddy)
assert np.linalg.norm(b - A @ eddy.x) <= 1.01e-6 * np.linalg.norm(b)

cavity = curlew.modes(K, M, G, count=3, lowest_order=lowest_order)
print(cavity)
assert np.allclose(cavity.eigenvalues, 2 * np.pi**2, rtol=1e-3)
