"""Elements of degree 2 from FEniCSx, solved through files. It needs `curlew` on the PATH."""

import json
import pathlib
import subprocess
from typing import Any

import numpy as np
import scipy.io
import scipy.sparse
import ufl
from dolfinx import fem, mesh
from dolfinx.fem import petsc
from mpi4py import MPI

cube = mesh.create_unit_cube(MPI.COMM_SELF, 6, 6, 6)
edges, nodes = (fem.functionspace(cube, (family, 2)) for family in ("N1curl", "Lagrange"))
lowest_edges, lowest_nodes = (fem.functionspace(cube, (family, 1)) for family in ("N1curl", "Lagrange"))
cube.topology.create_connectivity(2, 3)
fixed = fem.locate_dofs_topological(edges, 2, mesh.exterior_facet_indices(cube.topology))
wall = fem.dirichletbc(fem.Function(edges), fixed)
u, v = ufl.TrialFunction(edges), ufl.TestFunction(edges)


def to_scipy(matrix: Any) -> Any:
    matrix.assemble()
    return scipy.sparse.csr_matrix(matrix.getValuesCSR()[::-1], shape=matrix.getSize())


K = to_scipy(petsc.assemble_matrix(fem.form(ufl.inner(ufl.curl(u), ufl.curl(v)) * ufl.dx), [wall]))
M = to_scipy(petsc.assemble_matrix(fem.form(ufl.inner(u, v) * ufl.dx), [wall], diag=0))
b = np.random.default_rng(1).uniform(-1, 1, (K.shape[0], 1))
b[fixed] = 0
folder = pathlib.Path("system")
folder.mkdir(exist_ok=True)


def curlew(command: str, *options: str, **files: Any) -> Any:
    for name, value in files.items():
        scipy.io.mmwrite(folder / f"{name}.mtx", value, precision=17, symmetry="general")
    run = subprocess.run(["curlew", command, folder, "--json", *options], stdout=subprocess.PIPE, check=True)
    return json.loads(run.stdout)


spaces = {
    "G": to_scipy(petsc.discrete_gradient(nodes, edges)),
    "P_lowest": to_scipy(petsc.interpolation_matrix(lowest_edges, edges)),
    "G_lowest": to_scipy(petsc.discrete_gradient(lowest_nodes, lowest_edges)),
}
for A in (K + 0.01 * M, K + 50j * M):
    report = curlew("solve", "--tol", "1e-6", "--out", "x.mtx", A=A, b=b, **spaces)
    assert np.linalg.norm(b - A @ scipy.io.mmread("x.mtx")) <= 1.01e-6 * np.linalg.norm(b)
    assert report["iterations"] <= 20

report = curlew("modes", "--count", "3", A=K, M=M)
assert np.allclose(report["eigenvalues"], 2 * np.pi**2, rtol=1e-3)
