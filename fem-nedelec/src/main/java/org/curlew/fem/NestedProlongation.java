package org.curlew.fem;

import java.util.Arrays;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.Refinement;
import org.curlew.sparse.CsrMatrix;

/**
 * The circulation of each coarse basis function along each fine edge. For the coarse edge from a to b and the fine one
 * from p to q it is {@code phi_a(p) phi_b(q) - phi_b(p) phi_a(q)} in a simplex. In a quadrilateral or hexahedron, that
 * is divided by {@code phi_a + phi_b}, which is constant along a parallel edge. A {@link SidedElement} is integrated by the
 * trapezoidal rule. That is exact in a prism, and keeps gradients in a pyramid, whose spaces are not nested.
 */
final class NestedProlongation {
    private NestedProlongation() {}

    static CsrMatrix between(EdgeSpace coarse, EdgeSpace fine, Refinement refinement) {
        Mesh mesh = fine.mesh();
        int[] parentOfEdge = new int[mesh.edgeCount()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int k = 0; k < mesh.cellType(cell).edgeCount(); k++) {
                parentOfEdge[mesh.cellEdge(cell, k)] = refinement.parentCell(cell);
            }
        }
        CsrMatrix phi = refinement.nodalProlongation();
        return CsrMatrix.fromRows(fine.size(), coarse.size(), (i, row) -> {
            int p = mesh.edgeTail(fine.edge(i));
            int q = mesh.edgeHead(fine.edge(i));
            int parent = parentOfEdge[fine.edge(i)];
            CellType type = coarse.mesh().cellType(parent);
            for (int k = 0; k < type.edgeCount(); k++) {
                int edge = coarse.mesh().cellEdge(parent, k);
                int a = coarse.mesh().edgeTail(edge);
                int b = coarse.mesh().edgeHead(edge);
                double circulation = phi.get(p, a) * phi.get(q, b) - phi.get(p, b) * phi.get(q, a);
                if (ReferenceCell.of(type, false).element() instanceof SidedElement element) {
                    circulation = trapezoid(element, coarse.mesh(), parent, k, phi, p, q);
                } else if (circulation != 0 && !type.isSimplex()) {
                    circulation /= phi.get(p, a) + phi.get(p, b);
                }
                if (circulation != 0 && coarse.unknown(edge) >= 0) {
                    row.add(coarse.unknown(edge), circulation);
                }
            }
        });
    }

    private static double trapezoid(SidedElement element, Mesh mesh, int cell, int edge, CsrMatrix phi, int p, int q) {
        double sum = 0;
        for (int end = 0; end < 2; end++) {
            int own = mesh.cellNode(cell, mesh.cellType(cell).edgeNode(edge, end));
            double rise = Arrays.stream(element.side(edge, 1 - end))
                    .map(k -> mesh.cellNode(cell, k))
                    .mapToDouble(node -> phi.get(q, node) - phi.get(p, node))
                    .sum();
            sum += (own == mesh.edgeTail(mesh.cellEdge(cell, edge)) ? 1 : -1)
                    * (phi.get(p, own) + phi.get(q, own))
                    / 2
                    * rise;
        }
        return sum;
    }
}
