"""The preconditioner in real FEniCSx, beside hypre's AMS."""

import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import curlew

if not os.environ.get("CI"):
    pytest.importorskip("dolfinx")

import ufl
from dolfinx import fem, mesh
from dolfinx.fem import petsc
from mpi4py import MPI
from petsc4py import PETSc

pytestmark = pytest.mark.filterwarnings("ignore::curlew.CurlewWarning")
CUBE = mesh.create_unit_cube(MPI.COMM_SELF, 7, 7, 7)


def assembled(degree):
    edges, nodes = (fem.functionspace(CUBE, (family, degree)) for family in ("N1curl", "Lagrange"))
    CUBE.topology.create_connectivity(2, 3)
    fixed = fem.locate_dofs_topological(edges, 2, mesh.exterior_facet_indices(CUBE.topology))
    walls = [fem.dirichletbc(fem.Function(edges), fixed)]
    u, v = ufl.TrialFunction(edges), ufl.TestFunction(edges)
    beta = fem.Constant(CUBE, 1.0)
    form = fem.form((ufl.inner(ufl.curl(u), ufl.curl(v)) + beta * ufl.inner(u, v)) * ufl.dx)

    def matrix(value):
        beta.value = value
        A = petsc.assemble_matrix(form, walls)
        A.assemble()
        return A

    G = petsc.discrete_gradient(nodes, edges)
    G.assemble()
    return SimpleNamespace(edges=edges, matrix=matrix, G=G, points=nodes.tabulate_dof_coordinates())


@pytest.fixture(scope="module")
def lowest():
    return assembled(1)


def krylov(A, request, **options):
    ksp = PETSc.KSP().create(MPI.COMM_SELF)
    ksp.setOptionsPrefix(f"p{abs(hash((request.node.name, *options)))}_")
    database = PETSc.Options(ksp.getOptionsPrefix())
    chosen = {"pc_type": "python", "pc_python_type": "curlew.petsc.PC"} if "pc_type" not in options else {}
    common = {"ksp_type": "cg", "ksp_norm_type": "unpreconditioned", "ksp_rtol": 1e-8}
    for key, value in (common | chosen | options).items():
        database[key] = value
    ksp.setOperators(A)
    ksp.setFromOptions()
    return ksp


def solved(ksp):
    A = ksp.getOperators()[0]
    x, b = A.createVecs()
    b.setArray(np.random.default_rng(1).uniform(-1, 1, b.getSize()))
    ksp.solve(b, x)
    assert (b - A @ x).norm() < 1.1e-8 * b.norm()
    return x.getArray().copy()


def test_takes_the_set_up_of_ams_and_gives_its_solution(lowest, request):
    A = lowest.matrix(1)
    ams, ours = krylov(A, request, pc_type="hypre", pc_hypre_type="ams"), krylov(A, request)
    for pc in (ams.getPC(), ours.getPC().getPythonContext()):
        pc.setHYPREDiscreteGradient(lowest.G)
        pc.setCoordinates(lowest.points)

    expected, found = solved(ams), solved(ours)

    assert np.linalg.norm(found - expected) < 1e-6 * np.linalg.norm(expected)
    assert ours.getIterationNumber() <= 20
    assert "hiptmair-xu" in str(ours.getPC().getPythonContext().solver)


def test_constant_vectors_stand_in_for_coordinates(lowest, request):
    counts = []
    for by_vectors in (False, True):
        ksp = krylov(lowest.matrix(1), request)
        pc = ksp.getPC().getPythonContext()
        pc.setHYPREDiscreteGradient(lowest.G)
        if by_vectors:
            axes = (PETSc.Vec().createWithArray(axis.copy(), comm=MPI.COMM_SELF) for axis in lowest.points.T)
            pc.setHYPRESetEdgeConstantVectors(*(lowest.G @ axis for axis in axes))
        else:
            pc.setCoordinates(lowest.points)
        solved(ksp)
        counts.append(ksp.getIterationNumber())
    assert counts[0] == counts[1]


def test_follows_a_changed_matrix_by_an_update(lowest, request):
    A = lowest.matrix(1)
    ksp = krylov(A, request, pc_curlew_smoother="hybrid")
    pc = ksp.getPC().getPythonContext()
    pc.setHYPREDiscreteGradient(lowest.G)
    solved(ksp)
    first = pc.solver

    lowest.matrix(1e4).copy(A, PETSc.Mat.Structure.SAME_NONZERO_PATTERN)
    solved(ksp)

    assert pc.solver is first
    assert "smoother hybrid" in str(first)
    assert ksp.getIterationNumber() <= 15


def test_degree_two(lowest, request):
    high = assembled(2)
    ksp = krylov(high.matrix(1), request)
    pc = ksp.getPC().getPythonContext()
    pc.setHYPREDiscreteGradient(high.G)
    pc.setLowestOrder(petsc.interpolation_matrix(lowest.edges, high.edges), lowest.G)
    pc.setCoordinates(lowest.points)
    solved(ksp)
    assert ksp.getIterationNumber() <= 25


def test_a_missing_gradient_is_named(lowest, request):
    with pytest.raises(PETSc.Error) as refusal:
        solved(krylov(lowest.matrix(1), request))
    assert isinstance(refusal.value.__cause__, curlew.InputError)
    assert "setHYPREDiscreteGradient" in str(refusal.value.__cause__)


@pytest.mark.parametrize("kind", ["sbaij", "dense"])
def test_a_matrix_without_sparse_rows_is_refused(kind):
    matrix = PETSc.Mat().createAIJ(2, csr=([0, 1, 2], [0, 1], [1.0, 1.0]))
    matrix.setOption(PETSc.Mat.Option.SYMMETRIC, True)
    with pytest.raises(curlew.InputError, match="assemble it as aij"):
        curlew.petsc.PC().setHYPREDiscreteGradient(matrix.convert(kind))


def test_several_ranks_are_refused():
    code = """
from petsc4py import PETSc
import curlew.petsc
try:
    curlew.petsc.PC().setHYPREDiscreteGradient(PETSc.Mat().createAIJ(4))
except curlew.InputError as refusal:
    print(refusal)
"""
    local = {"UCX_TLS": "self,sm", "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
    command = [Path(sys.prefix, "bin/mpiexec"), "-n", "2", sys.executable, "-c", code]
    done = subprocess.run(command, env=os.environ | local, capture_output=True, text=True, timeout=120)
    assert done.stdout.count("lies on 2 ranks") == 2
