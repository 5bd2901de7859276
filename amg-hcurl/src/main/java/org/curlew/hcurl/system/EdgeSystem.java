package org.curlew.hcurl.system;

import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Orderings;
import org.curlew.sparse.internal.Groups;
import org.curlew.sparse.internal.Indices;

/** A user's A and G without their constrained rows, renumbered so that coupled unknowns lie close; immutable. */
public final class EdgeSystem {
    private final CsrMatrix original;
    private final Renumbering renumbering;
    private final EdgeLevel level;

    private EdgeSystem(CsrMatrix original, Renumbering renumbering, EdgeLevel level) {
        this.original = original;
        this.renumbering = renumbering;
        this.level = level;
    }

    /** Prepares a system; without {@code renumber} the rows and nodes that remain keep their order. */
    public static EdgeSystem prepare(CsrMatrix matrix, CsrMatrix gradient, boolean renumber) {
        if (matrix.numRows() != matrix.numColumns() || gradient.numRows() != matrix.numRows()) {
            throw new InputException("A must be square and G needs a row for each row of A, but A is a " + matrix
                    + " and G is a " + gradient);
        }
        CsrMatrix a = matrix.filter((i, j, value) -> value != 0);
        CsrMatrix g = gradient.filter((i, j, value) -> value != 0);
        boolean[] fixedNode = new boolean[g.numColumns()];
        for (int e = 0; e < a.numRows(); e++) {
            for (int k = g.rowStart(e); a.rowLength(e) == 1 && k < g.rowEnd(e); k++) {
                fixedNode[g.column(k)] = true;
            }
        }
        int[] edges = Indices.where(a.numRows(), e -> a.rowLength(e) > 1);
        int[] nodes = Indices.where(g.numColumns(), node -> !fixedNode[node]);
        if (renumber) {
            CsrMatrix reduced = g.select(edges, nodes);
            nodes = pick(
                    nodes, Orderings.reverseCuthillMcKee(reduced.transposed().times(reduced)));
            edges = pick(edges, byNodes(g.select(edges, nodes)));
        }
        return new EdgeSystem(
                a, new Renumbering(edges, nodes), EdgeLevel.of(a.permuted(edges), g.select(edges, nodes)));
    }

    /** The system for new values on the same pattern, with the same numbering. */
    public EdgeSystem updated(CsrMatrix matrix) {
        return new EdgeSystem(matrix, renumbering, level.withMatrix(matrix.permuted(renumbering.originalEdges())));
    }

    /** The finest level, on which the preconditioner is built. */
    public EdgeLevel level() {
        return level;
    }

    /** Where the level's unknowns and nodes came from. */
    public Renumbering renumbering() {
        return renumbering;
    }

    /** The number of the user's unknowns. */
    public int size() {
        return original.numRows();
    }

    /** What preparation found and repaired, one sentence each. */
    public List<String> notes() {
        return List.of();
    }

    /** Solves for the user's b with a preconditioner for {@link #level()}; x comes back whole, in the user's order. */
    public Solution solve(KrylovMethod method, ApproximateInverse cycle, double[] b, double[] guess, Stopping rule) {
        int[] edges = renumbering.originalEdges();
        Solution reduced = method.solve(level.matrix(), cycle, pick(b, edges), pick(guess, edges), rule);
        return new Solution(
                expand(reduced.x(), b),
                reduced.status(),
                reduced.residuals(),
                reduced.tolerance(),
                reduced.roundingFloor(),
                reduced.notes());
    }

    /** Turns a preconditioner for {@link #level()} into one for the user's A. */
    public ApproximateInverse inUsersNumbering(ApproximateInverse cycle) {
        return (r, z) -> {
            double[] reduced = new double[level.edgeCount()];
            cycle.apply(pick(r, renumbering.originalEdges()), reduced);
            System.arraycopy(expand(reduced, r), 0, z, 0, z.length);
        };
    }

    private double[] expand(double[] reduced, double[] b) {
        double[] x = original.diagonal();
        Arrays.setAll(x, i -> b[i] / x[i]);
        for (int e = 0; e < reduced.length; e++) {
            x[renumbering.originalEdges()[e]] = reduced[e];
        }
        return x;
    }

    private static int[] byNodes(CsrMatrix g) {
        int[] order = Indices.identity(g.numRows());
        for (int end = 1; end >= 0; end--) {
            int[] keys = new int[order.length];
            for (int k = 0; k < keys.length; k++) {
                keys[k] = g.rowLength(order[k]) > end ? g.column(g.rowStart(order[k]) + end) : g.numColumns();
            }
            order = pick(order, Groups.byLabel(keys, g.numColumns() + 1).members());
        }
        return order;
    }

    private static int[] pick(int[] values, int[] places) {
        return Arrays.stream(places).map(place -> values[place]).toArray();
    }

    private static double[] pick(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }
}
