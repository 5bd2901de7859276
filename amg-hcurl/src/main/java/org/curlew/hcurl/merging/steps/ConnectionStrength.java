package org.curlew.hcurl.merging.steps;

import java.util.Arrays;
import org.curlew.hcurl.aggregation.Strength;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.symptoms.Masses;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * How firmly two nodes are tied. Merging i and j merges the edges ik and jk: take their coupling in A, over the root of
 * their diagonals and positive where it makes them parallel, and then the harmonic mean over all k. Where no triangle
 * holds i and j, the opposite sides of their quadrilaterals stand in. This needs no coordinates and no mass term.
 */
public final class ConnectionStrength {
    // Keeps one pair that is not coupled from deciding alone.
    private static final double LEAST_COUPLING = 1e-3;
    private static final double WITHOUT_FACE = 0.02;

    private final CsrMatrix a;
    private final Walls walls;
    private final CsrMatrix stars;
    private final CsrMatrix candidates;
    private final double[] scales;
    // For each node, the sum of reciprocal couplings and their number.
    private final double[] sums;
    private final int[] besideOf;
    private int[] atApex = {};

    private ConnectionStrength(EdgeLevel level, CsrMatrix candidates, double[] scales) {
        a = level.matrix();
        walls = level.walls();
        this.candidates = candidates;
        this.scales = scales;
        stars = walls.edgesAtNodes();
        sums = new double[2 * walls.nodeCount()];
        besideOf = Indices.filled(walls.nodeCount(), -1);
    }

    /** The ties between all nodes that may merge. */
    public static CsrMatrix of(EdgeLevel level) {
        CsrMatrix candidates = candidates(level.walls(), new Masses(level));
        double[] scales = Vectors.invertRoots(level.diagonal());
        Ranges nodes = Ranges.over(candidates.numRows());
        double[] halves = new double[2 * candidates.entryCount()];
        nodes.forEachWithScratch(() -> {
            var own = new ConnectionStrength(level, candidates, scales);
            return (from, to) -> own.sumOverTriangles(from, to, halves);
        });
        double[] ties = joined(halves, candidates);
        nodes.forEachWithScratch(() -> {
            var own = new ConnectionStrength(level, candidates, scales);
            return (from, to) -> own.completeByQuadrilaterals(from, to, ties);
        });
        int[] starts = new int[candidates.numRows() + 1];
        int[] columns = new int[ties.length];
        Arrays.setAll(starts, candidates::rowStart);
        Arrays.setAll(columns, candidates::column);
        return CsrMatrix.wrap(candidates.numRows(), candidates.numRows(), starts, columns, ties);
    }

    /** The same with the given weights along the edges. */
    public static CsrMatrix of(EdgeLevel level, Strength strength) {
        double[] weights = strength.checkedWeights(level);
        CsrMatrix stars = level.walls().edgesAtNodes();
        CsrMatrix joining =
                stars.map((node, edge, sign) -> -sign * weights[edge]).times(stars.transposed());
        CsrMatrix along = level.walls().neighbours();
        return of(level)
                .map((i, j, tie) -> along.rowLength(i) > 0 ? tie : joining.get(i, j))
                .filter((i, j, tie) -> tie > 0);
    }

    /** The tie between each edge's ends. */
    public static double[] onEdges(EdgeLevel level) {
        CsrMatrix ties = of(level);
        Walls walls = level.walls();
        return Tabulate.doubles(
                level.edgeCount(), e -> walls.tail(e) == Walls.UNKNOWN ? 0 : ties.get(walls.tail(e), walls.head(e)));
    }

    /** A pair of edges is met from one of the two nodes only, so each tie adds up two halves. */
    private static double[] joined(double[] halves, CsrMatrix candidates) {
        double[] ties = new double[candidates.entryCount()];
        int[] next = Tabulate.ints(candidates.numRows(), candidates::rowStart);
        for (int i = 0; i < next.length; i++) {
            for (int k = candidates.rowStart(i), end = candidates.rowEnd(i); k < end; k++) {
                int j = candidates.column(k);
                while (next[j] < candidates.rowEnd(j) && candidates.column(next[j]) < i) {
                    next[j]++;
                }
                int twin = next[j] < candidates.rowEnd(j) && candidates.column(next[j]) == i ? next[j]++ : k;
                double count = halves[2 * k + 1] + halves[2 * twin + 1];
                ties[k] = count == 0 ? 0 : count / (halves[2 * k] + halves[2 * twin]);
            }
        }
        return ties;
    }

    /** Free nodes merge along an edge, and those of a wall along it. A wall that has shrunk to one node is as if free. */
    private static CsrMatrix candidates(Walls walls, Masses masses) {
        CsrMatrix stars = walls.edgesAtNodes();
        CsrMatrix along = walls.neighbours();
        return CsrMatrix.fromRows(walls.nodeCount(), walls.nodeCount(), (node, row) -> {
            for (int k = along.rowStart(node); k < along.rowEnd(node); k++) {
                if (along.column(k) != node) {
                    row.add(along.column(k), 1);
                }
            }
            for (int k = stars.rowStart(node); along.rowLength(node) == 0 && k < stars.rowEnd(node); k++) {
                int other = walls.otherEnd(stars.column(k), node);
                if ((!walls.isOnWall(other) || along.rowLength(other) == 0) && !masses.jumpBetween(node, other)) {
                    row.add(other, 1);
                }
            }
        });
    }

    private void sumOverTriangles(int from, int to, double[] halves) {
        for (int node = from; node < to; node++) {
            clear(node);
            for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                addTriangles(node, stars.column(k));
            }
            for (int k = candidates.rowStart(node); k < candidates.rowEnd(node); k++) {
                halves[2 * k] = sums[2 * candidates.column(k)];
                halves[2 * k + 1] = sums[2 * candidates.column(k) + 1];
            }
        }
    }

    private void completeByQuadrilaterals(int from, int to, double[] ties) {
        for (int node = from; node < to; node++) {
            boolean lacking = false;
            for (int k = candidates.rowStart(node); k < candidates.rowEnd(node); k++) {
                lacking |= ties[k] == 0;
            }
            if (!lacking) {
                continue;
            }
            clear(node);
            for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                addQuadrilaterals(node, stars.column(k));
            }
            for (int k = candidates.rowStart(node); k < candidates.rowEnd(node); k++) {
                double mean = ties[k] > 0 ? ties[k] : mean(candidates.column(k));
                ties[k] = mean > 0 ? mean : WITHOUT_FACE;
            }
        }
    }

    private void clear(int node) {
        for (int k = candidates.rowStart(node); k < candidates.rowEnd(node); k++) {
            sums[2 * candidates.column(k)] = 0;
            sums[2 * candidates.column(k) + 1] = 0;
        }
    }

    private double mean(int other) {
        return sums[2 * other + 1] == 0 ? 0 : sums[2 * other + 1] / sums[2 * other];
    }

    /** Takes the edge's pairs with earlier ones. */
    private void addTriangles(int node, int edge) {
        int apex = walls.otherEnd(edge, node);
        double scale = (1 + 2 * (-(walls.tail(edge) ^ apex) >> 31)) * scales[edge];
        if (atApex.length <= a.rowLength(edge)) {
            atApex = new int[2 * a.rowLength(edge) + 1];
        }
        // Which edges meet the apex cannot be predicted, so they are picked by arithmetic.
        int count = 0;
        for (int k = a.rowStart(edge), end = a.rowEnd(edge); k < end && a.column(k) < edge; k++) {
            int f = a.column(k);
            atApex[count] = k;
            long apart = (long) (walls.tail(f) ^ apex) * (walls.head(f) ^ apex);
            count += (int) (((apart & Long.MAX_VALUE) - 1) >>> 63);
        }
        for (int m = 0; m < count; m++) {
            int f = a.column(atApex[m]);
            double sign = 1 + 2 * (-(walls.head(f) ^ apex) >> 31);
            add(walls.otherEnd(f, apex), sign * scale * a.value(atApex[m]) * scales[f]);
        }
    }

    private void addQuadrilaterals(int node, int edge) {
        int corner = walls.otherEnd(edge, node);
        for (int k = stars.rowStart(corner); k < stars.rowEnd(corner); k++) {
            besideOf[walls.otherEnd(stars.column(k), corner)] = corner;
        }
        CsrMatrix along = walls.neighbours();
        for (int k = along.rowStart(corner); k < along.rowEnd(corner); k++) {
            besideOf[along.column(k)] = corner;
        }
        double scale = walls.head(edge) == corner ? -scales[edge] : scales[edge];
        for (int k = a.rowStart(edge), end = a.rowEnd(edge); k < end; k++) {
            int f = a.column(k);
            int tail = walls.tail(f);
            int head = walls.head(f);
            if (tail == Walls.UNKNOWN || tail == node || head == node || tail == corner || head == corner) {
                continue;
            }
            if (besideOf[head] == corner) {
                add(tail, scale * a.value(k) * scales[f]);
            }
            if (besideOf[tail] == corner) {
                add(head, -scale * a.value(k) * scales[f]);
            }
        }
    }

    private void add(int other, double coupling) {
        sums[2 * other] += 2 / (coupling + Math.abs(coupling) + 2 * LEAST_COUPLING);
        sums[2 * other + 1]++;
    }
}
