package org.curlew.mesh;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.internal.Indices;

/** How a mesh came from a coarser one by halving every edge. See {@link Mesh#refined()}. */
public final class Refinement {
    private final Mesh coarse;
    private final CsrMatrix nodalProlongation;

    Refinement(Mesh coarse, CsrMatrix nodalProlongation) {
        this.coarse = coarse;
        this.nodalProlongation = nodalProlongation;
    }

    /** The mesh that was refined. */
    public Mesh coarse() {
        return coarse;
    }

    /** The coarse cell that holds a fine cell. The 4 or 8 children of a cell are numbered consecutively. */
    public int parentCell(int fineCell) {
        return fineCell >> coarse.dimension();
    }

    /**
     * Linear interpolation from coarse nodes to fine ones. A fine node is the mean of 1 coarse node, of the 2 ends of an
     * edge, of the 4 corners of a quadrilateral or of the 8 of a hexahedron.
     */
    public CsrMatrix nodalProlongation() {
        return nodalProlongation;
    }

    /** The coarse edge of which a fine edge, given by its nodes, is one half; or -1. */
    public int halvedEdge(int fineNode, int otherFineNode) {
        CsrMatrix p = nodalProlongation;
        if (p.rowLength(fineNode) + p.rowLength(otherFineNode) != 3) {
            return -1;
        }
        int at = p.rowStart(p.rowLength(fineNode) == 2 ? fineNode : otherFineNode);
        return coarse.edgeBetween(p.column(at), p.column(at + 1));
    }

    Refinement withFineOrder(int[] order) {
        return new Refinement(coarse, nodalProlongation.select(order, Indices.identity(coarse.nodeCount())));
    }
}
