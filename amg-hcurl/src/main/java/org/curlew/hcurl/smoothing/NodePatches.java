package org.curlew.hcurl.smoothing;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.symptoms.LoopEdges;
import org.curlew.hcurl.symptoms.ShortLines;
import org.curlew.hcurl.symptoms.StiffFaces;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** The patches of the Schwarz smoothers. */
final class NodePatches {
    // Its inverse costs each unknown about as much as twenty products with A.
    private static final int LARGEST_AGGREGATE_PATCH = 128;

    private NodePatches() {}

    /** The edges at each node, then a patch of its own for each edge between two Dirichlet nodes. */
    static CsrMatrix covering(EdgeLevel level) {
        int[] loose = Indices.where(level.edgeCount(), e -> level.gradient().rowLength(e) == 0);
        return inPieces(level.edgesAtNodes(), Indices.identity(level.nodeCount()), loose);
    }

    /**
     * The edges at each node, on the walls too. Where an aggregate holds edges that are nearly copies of each other, its
     * nodes share one patch: in flat cells, what the coarse space cannot hold spans the whole aggregate.
     */
    static CsrMatrix withWalls(EdgeLevel level) {
        return at(node -> true, level, new StiffFaces(level));
    }

    /** A sweep over those at the marked nodes, if there are any. */
    static Smoother sweep(EdgeLevel level, StiffFaces faces, boolean[] marked) {
        if (Indices.where(marked).length == 0) {
            return Smoothers.sequence();
        }
        CsrMatrix patches = at(node -> marked[node], level, faces);
        boolean[] inPatch = new boolean[level.edgeCount()];
        IntStream.range(0, patches.entryCount()).forEach(k -> inPatch[patches.column(k)] = true);
        return Smoothers.schwarz(level.rows(edge -> inPatch[edge]), patches);
    }

    private static CsrMatrix at(IntPredicate chosen, EdgeLevel level, StiffFaces faces) {
        Walls walls = level.walls();
        CsrMatrix known = level.coarseSpace()
                .flatMap(space -> space.advice(Aggregates.class))
                .filter(aggregates -> aggregates.labels().length == walls.nodeCount())
                .map(aggregates -> joinedInThinLayers(chosen, level, aggregates, faces))
                .or(() -> ShortLines.of(level).map(lines -> lines.stars(chosen)))
                .orElseGet(() -> walls.edgesAtNodes().filter((node, edge, sign) -> chosen.test(node)));
        int[] loose = Indices.where(level.edgeCount(), e -> walls.tail(e) == Walls.UNKNOWN);
        CsrMatrix stars = loose.length == 0 ? known : withLooseEdges(known, level, loose);
        // Sorted by their last edges, the walls' patches lie beside their neighbours.
        int[] lastEdges =
                Tabulate.ints(stars.numRows(), i -> stars.rowLength(i) == 0 ? -1 : stars.column(stars.rowEnd(i) - 1));
        int[] order = Groups.byLabel(lastEdges, level.edgeCount()).members();
        return inPieces(stars, order, loose);
    }

    /** An edge without known ends joins the patch of each wall's node that it may end at, and a loop that of its node. */
    private static CsrMatrix withLooseEdges(CsrMatrix stars, EdgeLevel level, int[] loose) {
        Walls walls = level.walls();
        Groups loops = Groups.byLabel(
                Arrays.stream(loose).map(edge -> LoopEdges.nodeOf(level, edge)).toArray(), stars.numRows());
        return CsrMatrix.fromRows(stars.numRows(), stars.numColumns(), (node, row) -> {
            row.addRow(1, stars, node);
            for (int m = loops.start(node); stars.rowLength(node) > 0 && m < loops.end(node); m++) {
                row.add(loose[loops.member(m)], 1);
            }
            for (int q = stars.rowStart(node); walls.isOnWall(node) && q < stars.rowEnd(node); q++) {
                level.tuned().visit(stars.column(q), (edge, value) -> {
                    if (value != 0 && walls.tail(edge) == Walls.UNKNOWN) {
                        row.add(edge, 1);
                    }
                });
            }
        });
    }

    private static CsrMatrix joinedInThinLayers(
            IntPredicate chosen, EdgeLevel level, Aggregates aggregates, StiffFaces faces) {
        Walls walls = level.walls();
        CsrMatrix stars = walls.edgesAtNodes();
        int[] labels = aggregates.labels();
        IntPredicate flat = faces.inFlatCells();
        boolean[] thin = new boolean[aggregates.count()];
        int[] sizes = new int[aggregates.count()];
        for (int e = 0; e < level.edgeCount(); e++) {
            if (walls.tail(e) != Walls.UNKNOWN) {
                int one = labels[walls.tail(e)];
                int other = labels[walls.head(e)];
                thin[one] |= flat.test(e) && chosen.test(walls.tail(e));
                thin[other] |= flat.test(e) && chosen.test(walls.head(e));
                sizes[one]++;
                sizes[other] += one == other ? 0 : 1;
            }
        }
        Groups members = Groups.byLabel(labels, aggregates.count());
        return CsrMatrix.fromRows(stars.numRows(), level.edgeCount(), (node, row) -> {
            int label = labels[node];
            if (!thin[label] || sizes[label] > LARGEST_AGGREGATE_PATCH) {
                if (chosen.test(node)) {
                    row.addRow(1, stars, node);
                }
            } else if (members.member(members.start(label)) == node) {
                for (int m = members.start(label); m < members.end(label); m++) {
                    row.addRow(1, stars, members.member(m));
                }
            }
        });
    }

    /** The given rows, the long ones cut into pieces, and then each loose edge by itself. */
    private static CsrMatrix inPieces(CsrMatrix stars, int[] order, int[] loose) {
        int largest = Smoothers.LARGEST_PATCH;
        int[] edges = new int[stars.entryCount() + loose.length];
        int[] starts = new int[order.length + edges.length / largest + loose.length + 1];
        int count = 0;
        int at = 0;
        for (int node : order) {
            for (int k = 0; k < stars.rowLength(node); k++) {
                if (k % largest == 0) {
                    starts[count++] = at;
                }
                edges[at++] = stars.column(stars.rowStart(node) + k);
            }
        }
        for (int edge : loose) {
            starts[count++] = at;
            edges[at++] = edge;
        }
        starts[count] = at;
        return CsrMatrix.wrap(count, stars.numColumns(), Arrays.copyOf(starts, count + 1), edges, new double[at]);
    }
}
