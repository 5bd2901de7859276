package org.curlew.mpi.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.hcurl.checks.EdgeEnds;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.mpi.internal.cut.Bisection;
import org.curlew.mpi.internal.cut.Graph;
import org.curlew.mpi.internal.cut.Landmarks;
import org.curlew.mpi.internal.cut.Rings;
import org.curlew.mpi.internal.subdomains.Fragment;
import org.curlew.mpi.internal.subdomains.Nodes;
import org.curlew.mpi.internal.subdomains.Overlap;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.mpi.messages.Spans;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** Checks the rows that the ranks were given, finds each node a rank, and sends the rows there. */
public final class Intake {
    private static final int LOOSE_ROUNDS = 8;
    private static final long MISSING = -1;
    private static final int EDGES_AT_A_NODE = 3;

    private final Communicator communicator;
    private final List<Note> notes = new ArrayList<>();
    private final RowBlock a;
    private final CheckedRows checked;
    private final Given given;
    private final int[] diagonalColumns;
    private final Halo columns;
    private final RowRoles roles;
    private final int[] free;

    /**
     * The rows on their way.
     *
     * @param owners the rank of each of the user's rows; -1 for a constrained one
     */
    public record Sent(Overlap overlap, int[] owners, Given.Cut cut, List<Note> notes) {}

    private record Placed(Fragment rows, Given.Cut cut) {}

    private Intake(CheckedRows checked, Given given) {
        this.checked = checked;
        this.given = given;
        communicator = checked.ranks();
        a = checked.a;
        diagonalColumns = checked.diagonalColumns;
        columns = checked.columns;
        roles = checked.roles;
        free = roles.free();
    }

    public static Sent send(CheckedRows rows, Given given) {
        return new Intake(rows, given).send();
    }

    private Sent send() {
        long[] inG = communicator.agreed(() -> endsIn(given.g()));
        double[][] vectors = given.edgeVectors();
        if (communicator.any(vectors.length > 0)
                && communicator.any(vectors.length != 3
                        || Arrays.stream(vectors)
                                .anyMatch(axis -> axis.length != a.size() || !Double.isFinite(Vectors.norm(axis))))) {
            throw new InputException(
                    "the edges' vectors need three arrays on every rank, with a finite value for each of its rows of G");
        }
        RowBlock full = given.overAllNodes();
        if (communicator.any(full == null) && communicator.any(full != null)) {
            throw new InputException("only some ranks have the gradient over all nodes; give it on all, or on none");
        }
        Optional<Placed> rows =
                full == null ? Optional.empty() : placed(communicator.agreed(() -> endsIn(full)), inG, given.axes());
        if (full != null && rows.isEmpty()) {
            notes.add(
                    Note.of(
                            "the gradient over all nodes and its coordinates are not used, since its edges are not those of G"));
        }
        Placed placed = rows.or(() -> placed(inG, inG, full == null ? given.axes() : new double[0][]))
                .orElseThrow();
        int[] owners = Indices.filled(a.size(), -1);
        Arrays.stream(free).forEach(row -> owners[row] = placed.rows.owner(diagonalColumns[row]));
        return new Sent(new Overlap(communicator, placed.rows), owners, placed.cut, notes);
    }

    /** The tail and the head of each row in turn. */
    private long[] endsIn(RowBlock g) {
        checked.requireSameRows(g, "G");
        CsrMatrix rows = EdgeEnds.withoutRoundOff(g.parts().get(0), "G", g.first());
        EdgeEnds ends;
        try {
            ends = EdgeEnds.of(rows, roles);
        } catch (InputException noGraph) {
            throw noGraph.withCure(
                    Note.Kind.GENERAL,
                    "elements of higher order need their lowest-order space; hanging nodes and anti-periodic seams are serial only");
        }
        if (ends.scaledRow().isPresent()) {
            throw new InputException("row " + (roles.number(ends.scaledRow().getAsInt()) + 1)
                    + " of G must hold -1 at an edge's first node and +1 at its second; scaled rows are serial only");
        }
        return IntStream.range(0, 2 * g.size())
                .map(k -> ends.column(k >> 1, k & 1))
                .mapToLong(column -> column < 0 ? MISSING : g.columns()[column])
                .toArray();
    }

    /** The free rows with their nodes' owners; nothing if the ends do not go with those in G. */
    private Optional<Placed> placed(long[] rowEnds, long[] inG, double[][] givenAxes) {
        var table = new IdTable(a.size() / EDGES_AT_A_NODE);
        int[] ends = new int[2 * a.columns().length];
        for (int end = 0; end < 2; end++) {
            int side = end;
            long[] ids = new long[a.columns().length];
            columns.fetch(Tabulate.longs(a.size(), row -> rowEnds[2 * row + side]), ids);
            for (int column = 0; column < ids.length; column++) {
                ends[2 * column + end] = ids[column] == MISSING ? -1 : table.add(ids[column]);
            }
        }
        IntUnaryOperator nodeAt = k -> ends[2 * diagonalColumns[k >> 1] + (k & 1)];
        int[] freeEnds = Tabulate.ints(2 * free.length, k -> nodeAt.applyAsInt(2 * free[k >> 1] + (k & 1)));
        Graph graph = Graph.of(communicator, table.ids(), freeEnds, Tabulate.doubles(free, roles::diagonal));
        return wallNodes(graph, nodeAt, inG).map(onWall -> {
            double[][] axes = positions(graph.nodes(), given.firstNode(), givenAxes);
            int[] owners = owners(graph, axes);
            Nodes.Builder nodes = new Nodes(graph.nodes(), owners, onWall, axes).extended();
            GaugeCheck.note(graph, roles, inG).ifPresent(notes::add);
            placeLooseEdges(ends, owners, nodes);
            List<CsrMatrix> parts = a.parts().stream()
                    .map(part -> roles.constrainedCount() == 0
                            ? part
                            : part.selectRows(free).filter((i, j, value) -> roles.isFreeColumn(j)))
                    .toList();
            return new Placed(
                    new Fragment(a.columns(), ends, nodes.build(), Indices.pick(diagonalColumns, free), parts),
                    new Given.Cut(graph.nodes(), owners));
        });
    }

    private int[] owners(Graph graph, double[][] axes) {
        Given.Cut earlier = given.cut();
        if (!communicator.any(earlier == null || !Arrays.equals(earlier.nodes(), graph.nodes()))) {
            return Objects.requireNonNull(earlier).owners();
        }
        if (communicator.count() == 1) {
            return new int[graph.nodes().length];
        }
        int[] owners = Bisection.owners(graph, axes.length > 0 ? axes : Landmarks.axes(graph));
        double[][] vectors = given.edgeVectors();
        IntToDoubleFunction length = row -> Math.hypot(vectors[0][row], Math.hypot(vectors[1][row], vectors[2][row]));
        return vectors.length == 0 ? owners : Rings.keptWhole(graph, Tabulate.doubles(free, length), owners);
    }

    /** The nodes of constrained rows, and those that G leaves out. Any other must be one and the same column of G in all its rows. */
    private Optional<boolean[]> wallNodes(Graph graph, IntUnaryOperator nodeAt, long[] inG) {
        long[] lowest = Tabulate.longs(graph.nodes().length, node -> Long.MAX_VALUE);
        long[] highest = Tabulate.longs(lowest.length, node -> MISSING);
        boolean fits = true;
        for (int k = 0; k < inG.length; k++) {
            int node = nodeAt.applyAsInt(k);
            long column = roles.isFree(k >> 1) ? inG[k] : MISSING;
            fits &= node >= 0 || column == MISSING;
            if (node >= 0) {
                lowest[node] = Math.min(lowest[node], column);
                highest[node] = Math.max(highest[node], column);
            }
        }
        graph.agree(lowest, Math::min, Long.MAX_VALUE);
        graph.agree(highest, Math::max, MISSING);
        boolean[] onWall = new boolean[lowest.length];
        for (int node = 0; node < onWall.length; node++) {
            onWall[node] = lowest[node] == MISSING;
            fits &= lowest[node] == highest[node] || (onWall[node] && roles.constrainedCount() > 0);
        }
        return communicator.any(!fits) ? Optional.empty() : Optional.of(onWall);
    }

    private double[][] positions(long[] nodes, long first, double[][] given) {
        double[][] axes = new double[(int) communicator.max(given.length)][nodes.length];
        int count = given.length == 0 ? 0 : given[0].length;
        Spans held = Spans.of(communicator, first, count, "coordinates");
        communicator.check(() -> {
            if ((count > 0 && given.length != axes.length)
                    || Arrays.stream(given).anyMatch(axis -> axis.length != count)) {
                throw new InputException(
                        "the coordinates need as many axes on every rank, and on each as many values for every axis");
            }
            Arrays.stream(nodes)
                    .filter(node -> axes.length > 0 && held.holder(node) < 0)
                    .findFirst()
                    .ifPresent(node -> {
                        throw new InputException("no rank has the coordinates of node " + (node + 1)
                                + "; give those of all the gradient's columns, or none");
                    });
        });
        Halo halo = held.halo(communicator, nodes);
        for (int axis = 0; axis < axes.length; axis++) {
            halo.fetch(count == 0 ? new double[0] : given[axis], axes[axis]);
        }
        return axes;
    }

    /** An edge without ends goes where one of its neighbours does, and in 2D a small cluster of such to one rank, which can so complete a wall's potential there. Far from all others, it stays with the rank that was given it. */
    private void placeLooseEdges(int[] ends, int[] nodeOwners, Nodes.Builder nodes) {
        IntUnaryOperator anyEnd = column -> Math.max(ends[2 * column], ends[2 * column + 1]);
        long[] ofRows = Arrays.stream(diagonalColumns)
                .map(anyEnd)
                .mapToLong(node -> node < 0 ? -1 : nodeOwners[node])
                .toArray();
        int[] loose = Arrays.stream(free).filter(row -> ofRows[row] < 0).toArray();
        if (!communicator.any(loose.length > 0)) {
            return;
        }
        long[] ofColumns = new long[a.columns().length];
        CsrMatrix real = a.parts().get(0);
        // In 3D they run in long chains, and are better beside their neighbours.
        boolean plane = !communicator.any(
                Arrays.stream(free).anyMatch(row -> real.rowLength(row) > SymmetricMatrix.LONGEST_PLANE_ROW));
        for (int round = 0; round <= LOOSE_ROUNDS; round++) {
            columns.fetch(ofRows, ofColumns);
            for (int row : loose) {
                for (int k = real.rowStart(row); k < real.rowEnd(row) && round < LOOSE_ROUNDS; k++) {
                    long other = ofColumns[real.column(k)];
                    boolean lowerInCluster =
                            plane && other >= 0 && other < ofRows[row] && anyEnd.applyAsInt(real.column(k)) < 0;
                    ofRows[row] = ofRows[row] < 0 || lowerInCluster ? other : ofRows[row];
                }
                ofRows[row] = ofRows[row] < 0 && round == LOOSE_ROUNDS - 1 ? communicator.rank() : ofRows[row];
            }
        }
        for (int column : Indices.where(
                ofColumns.length, column -> anyEnd.applyAsInt(column) < 0 && roles.isFreeColumn(column))) {
            Arrays.fill(ends, 2 * column, 2 * column + 2, nodes.addUnplaced(Nodes.standInFor(a.columns()[column]), (int)
                    ofColumns[column]));
        }
    }
}
