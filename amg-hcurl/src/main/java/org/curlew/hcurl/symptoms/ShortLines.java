package org.curlew.hcurl.symptoms;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * The lines of short edges through the flat cells of a periodic mesh. In a thin wedge they close into rings. The soft fields then go all the way
 * round, so a patch must too; and merging stalls, since it cannot keep the circulation round a ring that has become one node.
 */
public final class ShortLines {
    // Of the mean length of the edges at a node.
    private static final double SHORT = 0.6;
    private static final double MANY_NODES = 0.1;

    private final EdgeLevel level;
    private final CsrMatrix stars;
    private final double[] lengths;
    private final int[] shortEdges;

    private ShortLines(EdgeLevel level, double[][] vectors) {
        this.level = level;
        Walls walls = level.walls();
        stars = walls.edgesAtNodes();
        lengths = new double[stars.numColumns()];
        Arrays.setAll(
                lengths,
                e -> Math.sqrt(
                        vectors[0][e] * vectors[0][e] + vectors[1][e] * vectors[1][e] + vectors[2][e] * vectors[2][e]));
        double[] limits = stars.map((node, edge, sign) -> SHORT * lengths[edge] / stars.rowLength(node))
                .absoluteRowSums();
        shortEdges = Indices.where(
                lengths.length,
                e -> walls.tail(e) != Walls.UNKNOWN
                        && lengths[e] < Math.min(limits[walls.tail(e)], limits[walls.head(e)]));
    }

    /** Joins the shortest edges first, and gives the highest node of each node's line. */
    public int[] ofNodes() {
        Walls walls = level.walls();
        int[] sizes = Tabulate.ints(stars.numRows(), stars::rowLength);
        var lines = new DisjointSets(sizes.length);
        for (int e : Arrays.stream(shortEdges)
                .boxed()
                .sorted(Comparator.comparingDouble(e -> lengths[e]))
                .toList()) {
            int one = lines.highest(walls.tail(e));
            int other = lines.highest(walls.head(e));
            if (one != other && sizes[one] + sizes[other] <= Smoothers.LARGEST_PATCH) {
                lines.join(one, other);
                sizes[Math.max(one, other)] = sizes[one] + sizes[other];
            }
        }
        return Tabulate.ints(sizes.length, lines::highest);
    }

    /** The lines, if the level has its edges' vectors. */
    public static Optional<ShortLines> of(EdgeLevel level) {
        return level.edgeVectors().map(vectors -> new ShortLines(level, vectors));
    }

    /** For the highest node of each line that has a chosen one, the edges at all of its nodes. Among many rings, every line counts. */
    public CsrMatrix stars(IntPredicate chosen) {
        boolean all = oftenClose(LevelPart.whole(level));
        int count = stars.numRows();
        Groups members = Groups.byLabel(ofNodes(), count);
        return CsrMatrix.fromRows(count, stars.numColumns(), (line, row) -> {
            int[] nodes = members.membersOf(line);
            if (all || Arrays.stream(nodes).anyMatch(chosen)) {
                Arrays.stream(nodes).forEach(node -> row.addRow(1, stars, node));
            }
        });
    }

    /** Whether many nodes lie on rings, which have as many edges as nodes, or have a loop to themselves. */
    boolean oftenClose(LevelPart part) {
        Walls walls = level.walls();
        var whole = new DisjointSets(stars.numRows());
        Arrays.stream(shortEdges).forEach(e -> whole.join(walls.tail(e), walls.head(e)));
        int[] spare = new int[stars.numRows()];
        Arrays.stream(shortEdges).forEach(e -> spare[whole.highest(walls.tail(e))]++);
        IntStream.range(0, spare.length).forEach(node -> spare[whole.highest(node)]--);
        int loops = Indices.where(level.edgeCount(), e -> part.ownsEdge(e) && walls.tail(e) == Walls.UNKNOWN).length;
        int[] own = Indices.where(spare.length, part::ownsNode);
        long onRings = Arrays.stream(own)
                .filter(node -> spare[whole.highest(node)] == 0)
                .count();
        return part.ranks().total(loops + onRings) > MANY_NODES * part.ranks().total(own.length);
    }
}
