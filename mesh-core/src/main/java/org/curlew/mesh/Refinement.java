package org.curlew.mesh;

import java.util.Arrays;
import org.curlew.sparse.CsrMatrix;

/** How a mesh came from a coarser one by halving every edge. See {@link Mesh#refined()}. */
public final class Refinement {
    private final Mesh coarse;
    private final int[] firstChildren;
    private final CsrMatrix nodalProlongation;

    Refinement(Mesh coarse, CsrMatrix nodalProlongation, int[] firstChildren) {
        this.firstChildren = firstChildren;
        this.coarse = coarse;
        this.nodalProlongation = nodalProlongation;
    }

    /** The mesh that was refined. */
    public Mesh coarse() {
        return coarse;
    }

    /**
     * The coarse cell that holds a fine cell. The children of a cell, 4 in 2D and 8 in 3D, or 10 of a pyramid, are
     * numbered consecutively.
     */
    public int parentCell(int fineCell) {
        if (firstChildren[coarse.cellCount()] == coarse.cellCount() << coarse.dimension()) {
            return fineCell >> coarse.dimension();
        }
        int place = Arrays.binarySearch(firstChildren, fineCell);
        return place >= 0 ? place : -place - 2;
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
        return new Refinement(coarse, nodalProlongation.selectRows(order), firstChildren);
    }
}
