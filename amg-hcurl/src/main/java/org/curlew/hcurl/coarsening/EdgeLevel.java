package org.curlew.hcurl.coarsening;

import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * One level of an edge-element system: the matrix A and the gradient G, with what follows from them; immutable.
 *
 * <p>An edge runs from its tail, where G is negative, to its head. Nodes on a Dirichlet boundary have no column in G,
 * so a row has 2, 1 or 0 entries; all such nodes count as one, the {@linkplain #ground() ground}.
 */
public final class EdgeLevel {
    private final CsrMatrix matrix;
    private final CsrMatrix gradient;
    private final CsrMatrix edgesAtNodes;
    private final int[] ends;
    private final int depth;
    private @Nullable CsrMatrix gradientCouplings;
    private double @Nullable [] nodalDiagonal;
    private @Nullable CsrMatrix nodalMatrix;

    private EdgeLevel(CsrMatrix matrix, CsrMatrix gradient, CsrMatrix edgesAtNodes, int[] ends, int depth) {
        this.matrix = matrix;
        this.gradient = gradient;
        this.edgesAtNodes = edgesAtNodes;
        this.ends = ends;
        this.depth = depth;
    }

    /** A finest level, taken as it is: nothing is checked but the shapes, repaired or renumbered. */
    public static EdgeLevel of(CsrMatrix matrix, CsrMatrix gradient) {
        return atDepth(matrix, gradient, 0);
    }

    static EdgeLevel atDepth(CsrMatrix matrix, CsrMatrix gradient, int depth) {
        if (gradient.numRows() != matrix.numRows()) {
            throw new InputException("on level " + depth + " the gradient has " + gradient.numRows()
                    + " rows; it needs one for each of the " + matrix.numRows() + " edges");
        }
        return new EdgeLevel(matrix, gradient, gradient.transposed(), findEnds(gradient), depth);
    }

    /** The same edges and nodes with another matrix. */
    public EdgeLevel withMatrix(CsrMatrix other) {
        return new EdgeLevel(other, gradient, edgesAtNodes, ends, depth);
    }

    /** A. */
    public CsrMatrix matrix() {
        return matrix;
    }

    /** G: a row for each edge, and a column for each node. */
    public CsrMatrix gradient() {
        return gradient;
    }

    /** The transpose of G: row i lists the edges at node i. */
    public CsrMatrix edgesAtNodes() {
        return edgesAtNodes;
    }

    /** A copy of the diagonal of G'AG: the energy of each node's gradient. It costs less than the whole matrix. */
    public double[] nodalDiagonal() {
        return findNodalDiagonal().clone();
    }

    /** G'A, which has only the size of the mass term. It is computed on first use. */
    public synchronized CsrMatrix gradientCouplings() {
        if (gradientCouplings == null) {
            gradientCouplings = edgesAtNodes.times(matrix);
        }
        return gradientCouplings;
    }

    /** G'AG, which is the nodal Laplacian weighted by beta. It is computed on first use. */
    public synchronized CsrMatrix nodalMatrix() {
        if (nodalMatrix == null) {
            nodalMatrix = gradientCouplings().symmetricProduct(gradient);
        }
        return nodalMatrix;
    }

    /** How many levels lie above this one. */
    public int depth() {
        return depth;
    }

    /** The number of edges, which are the unknowns. */
    public int edgeCount() {
        return gradient.numRows();
    }

    /** The number of nodes, without the ground. */
    public int nodeCount() {
        return gradient.numColumns();
    }

    /** The number that stands for every node without a column in G; it equals {@link #nodeCount()}. */
    public int ground() {
        return gradient.numColumns();
    }

    /** The node where an edge starts. */
    public int tail(int edge) {
        return ends[2 * edge];
    }

    /** The node where an edge ends. */
    public int head(int edge) {
        return ends[2 * edge + 1];
    }

    /** The end of an edge that is not {@code node}. */
    public int otherEnd(int edge, int node) {
        return ends[2 * edge] + ends[2 * edge + 1] - node;
    }

    /**
     * Builds a gradient, such as a coarse one, from the ends of its edges. An end equal to {@code nodeCount} is the
     * ground, and an edge that returns to its start gets an empty row.
     */
    public static CsrMatrix incidence(int[] tails, int[] heads, int nodeCount) {
        int[] starts = new int[tails.length + 1];
        for (int e = 0; e < tails.length; e++) {
            int grounded = Math.max(tails[e], heads[e]) == nodeCount ? 1 : 0;
            starts[e + 1] = starts[e] + (tails[e] == heads[e] ? 0 : 2 - grounded);
        }
        int[] columns = new int[starts[tails.length]];
        double[] values = new double[columns.length];
        Ranges.over(tails.length).forEach((from, to) -> {
            for (int e = from; e < to; e++) {
                double upward = Integer.signum(heads[e] - tails[e]);
                if (starts[e + 1] > starts[e]) {
                    columns[starts[e]] = Math.min(tails[e], heads[e]);
                    values[starts[e]] = -upward;
                }
                if (starts[e + 1] > starts[e] + 1) {
                    columns[starts[e] + 1] = Math.max(tails[e], heads[e]);
                    values[starts[e] + 1] = upward;
                }
            }
        });
        return CsrMatrix.wrap(tails.length, nodeCount, starts, columns, values);
    }

    private synchronized double[] findNodalDiagonal() {
        if (nodalDiagonal == null) {
            CsrMatrix couplings = gradientCouplings();
            double[] diagonal = new double[nodeCount()];
            Ranges.over(nodeCount()).forEach((from, to) -> {
                for (int node = from; node < to; node++) {
                    diagonal[node] = rowsProduct(edgesAtNodes, couplings, node);
                }
            });
            nodalDiagonal = diagonal;
        }
        return nodalDiagonal;
    }

    /** The inner product of the same row of two matrices. */
    private static double rowsProduct(CsrMatrix few, CsrMatrix many, int row) {
        double sum = 0;
        for (int k = few.rowStart(row), q = many.rowStart(row), end = many.rowEnd(row); k < few.rowEnd(row); k++) {
            while (q < end && many.column(q) < few.column(k)) {
                q++;
            }
            sum += q < end && many.column(q) == few.column(k) ? few.value(k) * many.value(q) : 0;
        }
        return sum;
    }

    private static int[] findEnds(CsrMatrix gradient) {
        int[] ends = new int[2 * gradient.numRows()];
        Ranges.over(gradient.numRows()).forEach((from, to) -> {
            for (int e = from; e < to; e++) {
                ends[2 * e] = gradient.numColumns();
                ends[2 * e + 1] = gradient.numColumns();
                for (int k = gradient.rowStart(e); k < gradient.rowEnd(e); k++) {
                    if (gradient.value(k) != 0) {
                        ends[2 * e + (gradient.value(k) > 0 ? 1 : 0)] = gradient.column(k);
                    }
                }
            }
        });
        return ends;
    }
}
