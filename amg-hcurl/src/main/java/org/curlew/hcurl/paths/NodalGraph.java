package org.curlew.hcurl.paths;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.Supplier;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.sparse.sharing.Once;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one level, with the Dirichlet boundary restored; immutable. The augmented gradient G~ has the columns of
 * G, and then one artificial <em>boundary node</em> for each edge that has only one end in G. Under the sparse P, {@link #edgesAt} and
 * {@link #adjacency} leave the weak edges out.
 */
public final class NodalGraph {
    private static final double STRONG = 0.25;

    private final EdgeLevel level;
    private final CsrMatrix gradient;
    private final CsrMatrix edgesAtNodes;
    private final boolean whole;
    private final Supplier<CsrMatrix> matrix;

    private NodalGraph(EdgeLevel level, boolean @Nullable [] strong) {
        this.level = level;
        whole = strong == null;
        gradient = PaperAlgorithms.augmentG(level.gradient());
        matrix = new Once<>(() -> level.matrix().galerkin(gradient));
        edgesAtNodes = strong == null
                ? gradient.transposed()
                : gradient.filter((edge, node, sign) -> strong[edge]).transposed();
    }

    /** The graph of a level. */
    public static NodalGraph of(EdgeLevel level) {
        return new NodalGraph(level, null);
    }

    /** The graph with only the edges that reach a share of the largest weight at both of their free ends. */
    static NodalGraph ofStrongEdges(EdgeLevel level, double[] weights) {
        double[] heaviest = Arrays.copyOf(
                Patterns.largestInRows(level.edgesAtNodes(), (node, e, sign) -> weights[e]), level.ground() + 1);
        boolean[] strong = new boolean[weights.length];
        for (int edge = 0; edge < weights.length; edge++) {
            strong[edge] = weights[edge] >= STRONG * Math.max(heaviest[level.tail(edge)], heaviest[level.head(edge)]);
        }
        return new NodalGraph(level, strong);
    }

    /** The level, with its A and G. */
    public EdgeLevel level() {
        return level;
    }

    /** The number of nodes, the boundary nodes included. */
    public int nodeCount() {
        return gradient.numColumns();
    }

    /** Whether a node is an artificial boundary node. These come last; the others keep their numbers in G. */
    public boolean isBoundary(int node) {
        return node >= level.nodeCount();
    }

    /** G~: a row for each edge, with two entries or none. */
    public CsrMatrix gradient() {
        return gradient;
    }

    /** The edges at a node, ascending. */
    public int[] edgesAt(int node) {
        return Tabulate.ints(edgesAtNodes.rowLength(node), k -> edgesAtNodes.column(edgesAtNodes.rowStart(node) + k));
    }

    /** The end of an edge that is not {@code node}. */
    public int otherEnd(int edge, int node) {
        int first = gradient.rowStart(edge);
        return gradient.column(first) + gradient.column(first + 1) - node;
    }

    /** Builds G~'G~, whose pattern joins the nodes that share an edge. */
    public CsrMatrix adjacency() {
        return edgesAtNodes.times(gradient);
    }

    /**
     * The nodal dual operator G~'AG~, computed on first use. It stores the entries that cancel, so its pattern joins
     * the nodes of any two edges that A couples.
     */
    public CsrMatrix matrix() {
        return matrix.get();
    }

    /**
     * The nodes that a coarse one makes fine. The paper takes the pattern of G~'AG~, which on a finest level joins the nodes of a cell,
     * but reaches ever further below. Among strong edges it counts only where those do not join all corners of a cell.
     */
    CsrMatrix neighbours() {
        if (whole) {
            return matrix();
        }
        CsrMatrix strong = adjacency();
        // A node has seven edges among tetrahedra, and at most four among prisms or hexahedra.
        boolean simplices = level.edgeCount() > 5L * level.nodeCount();
        CsrMatrix all = gradient.transposed().times(gradient);
        return CsrMatrix.fromRows(nodeCount(), nodeCount(), (node, row) -> {
            row.addRow(1, strong, node);
            if (!isBoundary(node) && ((level.depth() == 0 && !simplices) || !isInTriangle(node, all))) {
                IntArrayList reached = IntArrayList.from(node);
                for (int at = 0; at < reached.size(); at++) {
                    for (int edge : edgesAt(reached.get(at))) {
                        int other = otherEnd(edge, reached.get(at));
                        if (!isBoundary(other) && matrix().position(node, other) >= 0 && !reached.contains(other)) {
                            reached.add(other);
                            row.add(other, 1);
                        }
                    }
                }
            }
        });
    }

    private static boolean isInTriangle(int node, CsrMatrix adjacent) {
        for (int k = adjacent.rowStart(node); k < adjacent.rowEnd(node); k++) {
            for (int m = adjacent.rowStart(node); m < k; m++) {
                if (adjacent.column(k) != node
                        && adjacent.column(m) != node
                        && adjacent.position(adjacent.column(k), adjacent.column(m)) >= 0) {
                    return true;
                }
            }
        }
        return false;
    }
}
