package org.curlew.hcurl.nullspace;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;

/**
 * The gradients that A takes to zero: one for each node without mass, and one for each conductor that floats among such
 * nodes, whose potential can rise as a whole.
 */
final class Potentials {
    private final EdgeLevel level;
    private final NodeMasses masses;
    // For each node and the ground, the highest node to which mass ties it.
    private final int[] potential;

    Potentials(EdgeLevel level, NodeMasses masses) {
        this.level = level;
        this.masses = masses;
        double zero = masses.zeroLevel();
        var sets = new DisjointSets(level.nodeCount() + 1);
        for (int i : Indices.where(level.nodeCount(), masses::hasMass)) {
            CsrMatrix nodal = level.nodalMatrix();
            double toGround = 0;
            boolean tied = false;
            for (int k = nodal.rowStart(i); k < nodal.rowEnd(i); k++) {
                int j = nodal.column(k);
                toGround += nodal.value(k);
                double noise = zero * Math.min(masses.size(i), masses.size(j));
                if (j != i && masses.hasMass(j) && Math.abs(nodal.value(k)) > noise) {
                    sets.join(i, j);
                    tied = true;
                }
            }
            if (!tied || toGround > 2 * zero * masses.size(i)) {
                sets.join(i, level.ground());
            }
        }
        potential =
                IntStream.rangeClosed(0, level.nodeCount()).map(sets::highest).toArray();
    }

    /** The node whose potential a node, or the ground, shares. */
    int of(int node) {
        return potential[node];
    }

    /** Whether an edge plainly lies in a cell with mass, so that every null field is zero on it. */
    boolean hasMass(int edge) {
        int node = Math.min(level.tail(edge), level.head(edge));
        return node != level.ground()
                && potential[level.tail(edge)] == potential[level.head(edge)]
                && masses.hasMass(node)
                && Math.abs(level.gradientCouplings().get(node, edge)) > masses.zeroLevel() * masses.size(node);
    }

    /** The gradients, as independent columns. */
    CsrMatrix gradients() {
        EdgeLevel merged = EdgeLevel.of(level.matrix(), gradientsOf(node -> true));
        return merged.gradient().selectColumns(merged.independentNodes());
    }

    /** The gradients of the floating conductors alone. */
    CsrMatrix conductors() {
        return gradientsOf(masses::hasMass);
    }

    private CsrMatrix gradientsOf(IntPredicate wanted) {
        int[] own = Indices.where(level.nodeCount(), node -> potential[node] == node && wanted.test(node));
        int[] column = Indices.positions(own, level.nodeCount() + 1);
        Arrays.setAll(column, node -> column[node] < 0 ? own.length : column[node]);
        int[] tails = new int[level.edgeCount()];
        int[] heads = new int[level.edgeCount()];
        Arrays.setAll(tails, edge -> column[potential[level.tail(edge)]]);
        Arrays.setAll(heads, edge -> column[potential[level.head(edge)]]);
        return EdgeLevel.incidence(tails, heads, own.length);
    }
}
