package org.curlew.hcurl.internal.systems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.hcurl.checks.EdgeEnds;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.checks.StrayNodes;
import org.curlew.hcurl.checks.TreeGauge;
import org.curlew.hcurl.checks.WallNodes;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.internal.ordering.EdgeOrdering;
import org.curlew.hcurl.internal.ordering.LooseEdges;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/** Checks, repairs, reduces and renumbers a user's A and a G whose edges have two ends. */
final class Preparation {
    private final CsrMatrix matrix;
    private final RowRoles roles;
    private final EdgeEnds ends;
    private final List<Note> repairs;
    private final Reduction reduction;
    private final Precision precision;
    private Renumbering order;
    private EdgeLevel level;
    private final NodeMasses masses;
    private boolean faultyGradient;

    /** Without {@code renumber}, the rows and nodes that remain keep their order. */
    Preparation(
            CsrMatrix matrix,
            RowRoles roles,
            CsrMatrix gradient,
            boolean renumber,
            @Nullable Precision known,
            List<Note> repairs) {
        this.repairs = repairs;
        this.matrix = matrix;
        this.roles = roles;
        ends = EdgeEnds.of(gradient, roles).requireEntries(roles);
        TreeGauge.note(ends, roles.constrained()).map(Note::of).ifPresent(repairs::add);
        order = renumber
                ? LooseEdges.besideTheirNeighbours(EdgeOrdering.reverseCuthillMcKee(ends, roles), ends, matrix)
                : EdgeOrdering.unchanged(ends, roles);
        double[] scales = null;
        if (ends.scaledRow().isPresent()) {
            scales = Arrays.stream(order.originalEdges())
                    .mapToDouble(ends::scale)
                    .toArray();
            repairs.add(Note.of(
                    "the rows of G are multiples of (-1, 1), so the preconditioner rescales the unknowns to match"));
        }
        reduction = new Reduction(matrix, roles, order.originalEdges(), scales);
        level = EdgeLevel.of(reduction.freeBlock(), incidence(ends, order));
        precision = known == null ? reduction.precision() : known;
        int[] nodes = order.originalNodes();
        masses = new NodeMasses(level, precision).checked(level, node -> nodes[node]);
    }

    /** Finds the walls, and makes the system. */
    PlainSystem finish(
            @Nullable CsrMatrix overAllNodes, double[][] coordinates, double[][] edgeVectors, boolean wholeCells) {
        leaveOutStrays(wholeCells);
        WallNodes walls = overAllNodes == null ? null : wallsFrom(overAllNodes);
        double[][] axes = coordinates;
        if (walls == null) {
            walls = new WallNodes(level, order, ends);
            // These may belong to the gradient that was passed over.
            if (overAllNodes != null && axes.length > 0 && axes[0].length != ends.ground) {
                repairs.add(
                        Note.of(
                                "the coordinates of all nodes are not used either; take both away to use those of G's columns"));
                axes = new double[0][];
            }
        }
        EdgeLevel finest = walls.withWalls(roles.constrained());
        finest = axes.length == 0 ? finest : finest.withCoordinates(walls.positions(axes, ends.ground));
        if (edgeVectors.length > 0) {
            if (edgeVectors[0].length != matrix.numRows()) {
                throw new InputException("there are " + edgeVectors[0].length + " vectors for " + matrix.numRows()
                        + " edges; give one for each row of G");
            }
            finest = finest.withEdgeVectors(Arrays.stream(edgeVectors)
                    .map(axis -> Indices.pick(axis, order.originalEdges()))
                    .toArray(double[][]::new));
        }
        return PlainSystem.of(reduction, order, finest, new NodeMasses(finest, precision), faultyGradient, repairs);
    }

    private @Nullable WallNodes wallsFrom(CsrMatrix overAllNodes) {
        try {
            CsrMatrix full = withRowsForEdges(overAllNodes, matrix.numRows(), new ArrayList<>());
            var walls = new WallNodes(
                    level,
                    order,
                    EdgeEnds.of(EdgeEnds.withoutRoundOff(full, "G", 0), roles).requireEntries(roles));
            if (walls.fits()) {
                return walls;
            }
            repairs.add(Note.of("the gradient over all nodes is not used, since its edges are not those of G"));
        } catch (InputException unusable) {
            repairs.add(unusable.note()
                    .within("the gradient over all nodes is not used, since as a G it would be refused"));
        }
        return null;
    }

    private void leaveOutStrays(boolean wholeCells) {
        var strays = new StrayNodes(level, masses, wholeCells);
        if (strays.found()) {
            repairs.add(Note.of(strays.note(order)));
            faultyGradient = strays.flippedRows().length > 0;
            order = new Renumbering(order.originalEdges(), Indices.pick(order.originalNodes(), strays.others()));
            level = EdgeLevel.of(reduction.freeBlock(), incidence(ends, order));
        }
    }

    static CsrMatrix withRowsForEdges(CsrMatrix g, int edges, List<Note> repairs) {
        if (g.numRows() == edges) {
            return g;
        }
        if (g.numColumns() == edges) {
            repairs.add(Note.of("G has a column for each edge, so its transpose is used"));
            return g.transposed();
        }
        throw misfit(g, edges);
    }

    static InputException misfit(CsrMatrix g, int edges) {
        String cause = g.numRows() > edges
                ? "if Dirichlet edges were removed from A, remove their rows from G too"
                : "check that both come from the same mesh, and elements of the same order; only scalar potentials may"
                        + " follow the edges without rows, scaled so that both parts of A are semidefinite";
        return new InputException("G is " + g.numRows() + " x " + g.numColumns() + ", but needs a row for each of the "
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
