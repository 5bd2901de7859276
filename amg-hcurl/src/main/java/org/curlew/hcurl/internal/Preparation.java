package org.curlew.hcurl.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.internal.Indices;

/** Checks, repairs, reduces and renumbers a user's A and G. */
public final class Preparation {
    private Preparation() {}

    /** Prepares a system; without {@code renumber} the rows and nodes that remain keep their order. */
    public static PreparedSystem prepare(CsrMatrix matrix, CsrMatrix gradient, boolean renumber) {
        List<String> repairs = new ArrayList<>();
        RowRoles roles = RowRoles.of(matrix);
        if (roles.constrained().length > 0) {
            repairs.add(roles.constrained().length + " of " + matrix.numRows() + " rows only impose a value (they"
                    + " have no couplings, or a penalty), and are solved apart from the rest");
        }
        EdgeEnds ends = EdgeEnds.of(withRowsForEdges(gradient, matrix.numRows(), repairs), roles);
        Renumbering order = renumber
                ? LooseEdges.besideTheirNeighbours(EdgeOrdering.reverseCuthillMcKee(ends, roles), ends, matrix)
                : EdgeOrdering.unchanged(ends, roles);
        double[] scales = null;
        if (ends.isScaled()) {
            scales = Arrays.stream(order.originalEdges())
                    .mapToDouble(ends::scale)
                    .toArray();
            repairs.add("the rows of G are multiples of (-1, 1), so the preconditioner rescales the unknowns to match");
        }
        var reduction = new Reduction(matrix, roles, order.originalEdges(), scales);
        Precision precision = Precision.of(reduction.matrix());
        EdgeLevel level = EdgeLevel.of(reduction.freeBlock(), incidence(ends, order));
        var masses = new NodeMasses(level, precision);
        masses.requireSemidefinite(order.originalNodes());
        GradientMismatch.refuse(level, masses, order.originalNodes());
        var strays = new StrayNodes(level, masses);
        if (strays.found()) {
            repairs.add(strays.note(order));
            int[] nodes = order.originalNodes();
            order = new Renumbering(
                    order.originalEdges(),
                    Arrays.stream(strays.others()).map(node -> nodes[node]).toArray());
            level = EdgeLevel.of(reduction.freeBlock(), incidence(ends, order));
            masses = new NodeMasses(level, precision);
        }
        return new PreparedSystem(reduction, order, level, masses, repairs);
    }

    private static CsrMatrix withRowsForEdges(CsrMatrix g, int edges, List<String> repairs) {
        if (g.numRows() == edges) {
            return g;
        }
        if (g.numColumns() == edges) {
            repairs.add("G has a column for each edge, so its transpose is used");
            return g.transposed();
        }
        String cause = g.numRows() > edges
                ? "if Dirichlet edges were removed from A, remove their rows from G too"
                : "check that both come from the same mesh, with lowest-order elements";
        throw new InputException("G is " + g.numRows() + " x " + g.numColumns() + ", but needs a row for each of the "
                + edges + " rows of A; " + cause);
    }

    private static CsrMatrix incidence(EdgeEnds ends, Renumbering order) {
        int[] edges = order.originalEdges();
        int nodeCount = order.originalNodes().length;
        int[] place = Indices.positions(order.originalNodes(), ends.ground + 1);
        Arrays.setAll(place, node -> place[node] < 0 ? nodeCount : place[node]);
        int[] tails = new int[edges.length];
        int[] heads = new int[edges.length];
        Ranges.over(edges.length).forEach((from, to) -> {
            for (int edge = from; edge < to; edge++) {
                tails[edge] = place[ends.tails[edges[edge]]];
                heads[edge] = place[ends.heads[edges[edge]]];
            }
        });
        return EdgeLevel.incidence(tails, heads, nodeCount);
    }
}
