"""Curlew as a preconditioner for petsc4py: -pc_type python -pc_python_type curlew.petsc.PC."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike
from scipy.sparse.csgraph import connected_components, minimum_spanning_tree
from scipy.sparse.linalg import LinearOperator, spsolve

from curlew._convert import Array, Matrix
from curlew._errors import InputError
from curlew._options import Options
from curlew._solver import Solver

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["PC"]


class PC:
    """One cycle, on one rank. Its set-up calls have the names that hypre's AMS has on a PETSc PC.

    options: see Options. -pc_curlew_coarsening and -pc_curlew_smoother, after the PC's prefix, set those two.
    """

    def __init__(self, **options: Unpack[Options]) -> None:
        self.solver: Solver | None = None
        """The solver, once PETSc has set it up."""
        self._options = options
        self._gradient: Matrix | None = None
        self._edge_vectors: Array | None = None
        self._pattern: tuple[Array, Array] | None = None
        self._cycle: LinearOperator | None = None

    def setHYPREDiscreteGradient(self, G: Any) -> None:
        """The gradient, from the nodal elements of A's degree."""
        self._gradient = _to_scipy(G, "G")
        self._pattern = None

    def setCoordinates(self, coordinates: ArrayLike) -> None:
        """A row for each column of G; at a higher order, of the lowest order's gradient."""
        self._options["coordinates"] = np.array(coordinates)
        self._edge_vectors = self._pattern = None

    def setHYPRESetEdgeConstantVectors(self, ozz: Any, zoz: Any, zzo: Any = None) -> None:
        """In place of the coordinates, at the lowest order: the constant field along each axis."""
        self._edge_vectors = np.column_stack([v.getArray(readonly=True).real for v in (ozz, zoz, zzo) if v is not None])
        self._pattern = None

    def setLowestOrder(self, interpolation: Any, gradient: Any) -> None:
        """For elements of higher order: the interpolation from those of the lowest, and their gradient."""
        self._options["lowest_order"] = (_to_scipy(interpolation, "the interpolation"), _to_scipy(gradient, "G"))
        self._pattern = None

    def setFromOptions(self, pc: Any) -> None:
        from petsc4py import PETSc

        database = PETSc.Options(pc.getOptionsPrefix())
        before = self._options.get("coarsening"), self._options.get("smoother")
        if database.hasName("pc_curlew_coarsening"):
            self._options["coarsening"] = database.getString("pc_curlew_coarsening")
        if database.hasName("pc_curlew_smoother"):
            self._options["smoother"] = database.getString("pc_curlew_smoother")
        if before != (self._options.get("coarsening"), self._options.get("smoother")):
            self._pattern = None

    def setUp(self, pc: Any) -> None:
        """PETSc calls this whenever the matrix has changed. New values on the same pattern take an update."""
        A = _to_scipy(pc.getOperators()[1], "A")
        pattern = A.indptr, A.indices
        if self.solver is None or not self._updates(self.solver, A, pattern):
            if self._gradient is None:
                raise InputError("give G before the first solve: pc.getPythonContext().setHYPREDiscreteGradient(G)")
            if self._edge_vectors is not None:
                self._options["coordinates"] = _positions(self._gradient, self._edge_vectors)
            self.solver = Solver(A, self._gradient, **self._options)
        self._pattern = pattern
        self._cycle = self.solver.aspreconditioner()

    def apply(self, pc: Any, x: Any, y: Any) -> None:
        if self._cycle is None or self._pattern is None:
            self.setUp(pc)
        assert self._cycle is not None
        y.setArray(self._cycle.matvec(x.getArray(readonly=True)))

    applyTranspose = apply

    def view(self, pc: Any, viewer: Any) -> None:
        if viewer.getType() == "ascii":
            for line in str(self.solver or "curlew.petsc.PC, not set up yet").splitlines():
                viewer.printfASCII(f"{line}\n")

    def _updates(self, solver: Solver, A: Matrix, pattern: tuple[Array, Array]) -> bool:
        if self._pattern is None or not all(map(np.array_equal, pattern, self._pattern)):
            return False
        try:
            solver.update(A, definite=self._options.get("definite"))
        except InputError:  # Other rows may be constrained now. A new set-up refuses what is truly wrong.
            return False
        return True


def _to_scipy(matrix: Any, name: str) -> Matrix:
    if not hasattr(matrix, "getValuesCSR"):
        return matrix
    if matrix.getComm().getSize() > 1:
        raise InputError(
            f"{name} lies on {matrix.getComm().getSize()} ranks, and curlew.petsc.PC runs on one, with threads;"
            " start without mpirun, or save A and G and run 'curlew solve --mpi'"
        )
    if not matrix.getType().removeprefix("seq").removeprefix("mpi").startswith(("aij", "baij")):
        raise InputError(f"{name} has the type {matrix.getType()}; assemble it as aij")
    if not matrix.isAssembled():
        matrix.assemble()
    return scipy.sparse.csr_array(matrix.getValuesCSR()[::-1], shape=matrix.getSize())


def _positions(G: Matrix, edge_vectors: Array) -> Array:
    """The nodes whose differences are the edges' vectors, from a spanning tree."""
    signs = scipy.sparse.csr_array(np.real(G).multiply(abs(G) > 1e-10 * abs(G).max()))
    signs.eliminate_zeros()
    if len(edge_vectors) != G.shape[0] or np.any(np.diff(signs.indptr) != 2):
        raise InputError("constant vectors need a G of the lowest order over all nodes; give setCoordinates instead")
    nodes = G.shape[1]
    graph = scipy.sparse.csr_array((np.arange(1.0, G.shape[0] + 1), signs.indices.reshape(-1, 2).T), (nodes, nodes))
    tree = minimum_spanning_tree(graph).data.astype(int) - 1
    roots = np.unique(connected_components(graph, directed=False)[1], return_index=True)[1]
    equations = scipy.sparse.vstack([signs[tree], scipy.sparse.identity(nodes, format="csr")[roots]], format="csc")
    origins = np.zeros((len(roots), edge_vectors.shape[1]))
    return np.asarray(spsolve(equations, np.vstack([edge_vectors[tree], origins])))
