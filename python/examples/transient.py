"""A magnetic field diffuses out of a conducting cube: scikit-fem assembles, and Curlew takes the time steps."""

from typing import Any

import numpy as np
import scipy.sparse
from skfem import Basis, BilinearForm, ElementTetN0, MeshTet
from skfem.helpers import curl, dot

import curlew

mesh = MeshTet.init_tensor(*3 * [np.linspace(0, 1, 13)])
basis = Basis(mesh, ElementTetN0())
free = basis.complement_dofs(basis.get_dofs())
K = BilinearForm(lambda u, v, _: dot(curl(u), curl(v))).assemble(basis)[free][:, free]
M = BilinearForm(lambda u, v, _: dot(u, v)).assemble(basis)[free][:, free]

# An edge runs from its lower node to its higher.
edges = np.arange(mesh.nedges)
G = scipy.sparse.csr_array(
    (np.repeat([-1.0, 1.0], len(edges)), (np.tile(edges, 2), np.sort(mesh.edges, axis=0).ravel()))
)


def slowest_mode(x: Any) -> Any:
    return np.array([0 * x[0], 0 * x[0], np.sin(np.pi * x[0]) * np.sin(np.pi * x[1])])


u = basis.project(slowest_mode)[free]
first_energy = u @ K @ u
solver = curlew.Solver(K + M, G[free][:, mesh.interior_nodes()], gradient_over_all_nodes=G[free], coordinates=mesh.p.T)
print(solver)

decay = 1.0
for dt in (0.001, 0.002, 0.005):  # Backward Euler, with growing steps.
    solver.update(K + M / dt)
    for _ in range(5):
        step = solver.solve(M @ u / dt, x0=u)
        u = step.x
        decay /= 1 + 2 * np.pi**2 * dt
    print(f"dt = {dt}: {step.iterations} iterations; energy {u @ K @ u / first_energy:.4f}, exactly {decay**2:.4f}")

assert np.isclose(u @ K @ u / first_energy, decay**2, rtol=0.05)
