package org.curlew.hcurl.aggregation;

import org.curlew.sparse.CsrMatrix;

/** Makes P from a coarse graph, so that P G_c = G P_n for some nodal P_n, up to the size of the mass term. */
@FunctionalInterface
public interface EdgeProlongation {
    /** P: a row for each edge, and a column for each coarse edge. An update calls this again, with new values in A. */
    CsrMatrix prolongation(CsrMatrix a, CoarseGraph graph);

    /** P0 itself, as Reitzinger and Sch&ouml;berl take it. It needs the constant P_n, and adjacent coarse edges. */
    static EdgeProlongation tentative() {
        return (a, graph) -> graph.requirePlain("tentative").tentative();
    }

    /**
     * P = (I - damping D<sup>-1</sup> A) P0, with D the absolute row sums. Since AG has only the size of the mass term, gradients
     * stay gradients up to that size. It needs what {@link #tentative()} does.
     *
     * @param damping from 0 to 4; usually 2
     */
    static EdgeProlongation smoothed(double damping) {
        if (!(damping >= 0 && damping <= 4)) {
            throw new IllegalArgumentException("the damping must be from 0 to 4, not " + damping);
        }
        return (a, graph) -> graph.requirePlain("smoothed").smoothed(a, damping);
    }
}
