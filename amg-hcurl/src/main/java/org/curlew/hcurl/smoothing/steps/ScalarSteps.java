package org.curlew.hcurl.smoothing.steps;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.symptoms.StiffFaces;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** Smoothing steps on the unknowns of a reduced system that are no edges. */
public final class ScalarSteps {
    // A piece that floats would leave the block singular.
    private static final double SHIFT = 1e-12;
    // A gradient's energy has the round-off of the curls, and what is smooth in it the edges' cycle removes.
    private static final double SHIFT_OF_GRADIENTS = 1e-6;
    // Operations of a factorisation for each entry of A: as many as a few cycles take, and as a slow solve does.
    private static final double CHEAP = 300;
    private static final double BEARABLE = 10_000;

    private ScalarSteps() {}

    /** Classical multigrid, for unknowns with a Poisson-like equation of their own. */
    public static Smoother onComponent(CsrMatrix a, int[] unknowns) {
        return Smoothers.subspaceCorrection(
                a, injection(a, unknowns), block -> RugeStueben.cycleFor(shifted(block, 0)));
    }

    /**
     * For potentials, and the gradients of the nodes that have mass. In energy the two are far from orthogonal, so they are relaxed
     * together, round each node. Among the flat cells of a thin conductor that is too little, but there a direct solve fills in little.
     */
    public static Smoother onPotentials(CsrMatrix a, int[] unknowns, CsrMatrix gradients, EdgeLevel edges) {
        if (unknowns.length == 0) {
            return Smoothers.sequence();
        }
        int nodes = gradients.numColumns();
        return Smoothers.inSubspace(() -> a, gradients.beside(injection(a, unknowns)), product -> {
            CsrMatrix block = shifted(product, nodes);
            boolean flat = Indices.where(new StiffFaces(edges).nodes()).length > nodes / 2;
            return SparseCholesky.plan(block)
                    .factorWithin(operationsForEachEntry(flat) * a.entryCount())
                    .map(factor -> Smoothers.richardson(new SymmetricMatrix(block), factor, factor))
                    .orElseGet(() -> Smoothers.schwarz(block, patches(block, nodes)));
        });
    }

    private static CsrMatrix injection(CsrMatrix a, int[] unknowns) {
        return CsrMatrix.identity(a.numRows()).selectColumns(unknowns);
    }

    /** What the factor of the potentials may cost. */
    public static double operationsForEachEntry(boolean flatCells) {
        return flatCells ? BEARABLE : CHEAP;
    }

    /** The block of so many gradients and then the potentials, made definite. */
    public static CsrMatrix shifted(CsrMatrix block, int gradients) {
        return block.map((i, j, value) -> i == j ? value * (1 + (i < gradients ? SHIFT_OF_GRADIENTS : SHIFT)) : value);
    }

    private static CsrMatrix patches(CsrMatrix block, int nodes) {
        CsrMatrix members = nodesOf(block, block.numRows(), block.numRows(), j -> j < nodes);
        CsrMatrix all = withinLimit(members, members.transposed().absoluteRowSums());
        return Patterns.withoutEmptyColumns(all).transposed();
    }

    /** The patches of the first so many rows. A potential joins the nodes that all its cells have, which are those that share most of its couplings. */
    public static CsrMatrix nodesOf(CsrMatrix block, int rows, int columns, IntPredicate isNode) {
        return CsrMatrix.fromRows(rows, columns, (i, row) -> {
            int[] near = block.columnsOf(i).filter(isNode).toArray();
            if (isNode.test(i) || near.length < 2) {
                row.add(i, 1);
                return;
            }
            int[] shared =
                    Arrays.stream(near).map(node -> shared(block, i, node)).toArray();
            int least = Arrays.stream(shared).sorted().toArray()[near.length - 2];
            IntStream.range(0, near.length).filter(k -> shared[k] >= least).forEach(k -> row.add(near[k], 1));
        });
    }

    /** The node of a fan has too many members, so those are relaxed one by one. */
    public static CsrMatrix withinLimit(CsrMatrix members, double[] sizes) {
        return CsrMatrix.fromRows(members.numRows(), members.numColumns(), (i, row) -> {
            for (int k = members.rowStart(i); k < members.rowEnd(i); k++) {
                row.add(sizes[members.column(k)] > Smoothers.LARGEST_PATCH ? i : members.column(k), 1);
            }
        });
    }

    private static int shared(CsrMatrix a, int row, int other) {
        int count = 0;
        for (int k = a.rowStart(row), m = a.rowStart(other); k < a.rowEnd(row) && m < a.rowEnd(other); ) {
            int order = Integer.compare(a.column(k), a.column(m));
            count += order == 0 ? 1 : 0;
            k += order <= 0 ? 1 : 0;
            m += order >= 0 ? 1 : 0;
        }
        return count;
    }
}
