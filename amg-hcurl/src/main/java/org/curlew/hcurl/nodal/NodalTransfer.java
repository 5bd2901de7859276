package org.curlew.hcurl.nodal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.symptoms.LoopEdges;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.SweepSchedule;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.indices.Indices;

/**
 * The maps from nodal values to edges: the gradient G of a potential, and the circulations Pi of a linear vector field. Both are
 * just each edge's two ends, among all nodes, the walls' too. A node's values lie in four places: the field's components, and
 * the potential. Immutable.
 */
public final class NodalTransfer {
    public static final int POTENTIAL = 3;

    /** Each edge's tail and head. In the order of the edges, the walls' nodes lie beside their neighbours. */
    final int[] ends;
    /** Half of each edge's extent along three axes, in a unit of its own. */
    final float[] halves;

    final int nodeCount;
    final int dimension;
    private final SweepSchedule schedule;
    private final Ranges edges;
    private final VectorKernel restriction = this::restrict;
    private final VectorKernel prolongation = this::prolong;

    /** An edge with an end of unknown position carries no field, and one without ends no potential either. */
    public NodalTransfer(EdgeLevel level, LevelPart part) {
        Collective ranks = part.ranks();
        Walls walls = level.walls();
        int edgeCount = level.edgeCount();
        Optional<double[][]> vectors = level.edgeVectors();
        double[][] axes = vectors.orElseGet(level::requireCoordinates);
        dimension = axes.length;
        ends = new int[2 * edgeCount];
        int[] number = Indices.filled(walls.nodeCount() + 1, -1);
        int[] loops = vectors.isPresent() ? LoopEdges.nodes(level, part) : new int[0];
        int count = 0;
        for (int k = 0; k < ends.length; k++) {
            int end = walls.end(k);
            int node = 1 + (end == Walls.UNKNOWN && vectors.isPresent() ? loops[k >> 1] : end);
            if (number[node] < 0) {
                number[node] = count++;
            }
            ends[k] = number[node];
        }
        nodeCount = count;
        edges = Ranges.over(edgeCount);
        halves = halves(walls, axes, vectors.isPresent(), ranks);
        schedule = schedule();
    }

    /** The same nodes, with only some of the edges. */
    public NodalTransfer(NodalTransfer whole, int[] kept) {
        nodeCount = whole.nodeCount;
        dimension = whole.dimension;
        ends = new int[2 * kept.length];
        halves = new float[3 * kept.length];
        for (int e = 0; e < kept.length; e++) {
            System.arraycopy(whole.ends, 2 * kept[e], ends, 2 * e, 2);
            System.arraycopy(whole.halves, 3 * kept[e], halves, 3 * e, 3);
        }
        edges = Ranges.over(kept.length);
        schedule = schedule();
    }

    /** For each node here, its number among a level's walls, or {@link Walls#UNKNOWN}. */
    public int[] nodesIn(Walls walls) {
        int[] nodes = Indices.filled(nodeCount, Walls.UNKNOWN);
        for (int k = 0; k < ends.length; k++) {
            int end = walls.end(k);
            nodes[ends[k]] = end == Walls.UNKNOWN ? nodes[ends[k]] : end;
        }
        return nodes;
    }

    /** The edges' ends, with repeats. */
    public IntStream nodesInUse() {
        return Arrays.stream(ends);
    }

    private SweepSchedule schedule() {
        return SweepSchedule.of(ends.length / 2, nodeCount, 4L * ends.length, (range, from, to, runs) -> {
            for (int k = 2 * from; k < 2 * to; k++) {
                runs[ends[k] >> SweepSchedule.RUN_BITS] = true;
            }
        });
    }

    private float[] halves(Walls walls, double[][] axes, boolean ofEdges, Collective ranks) {
        double size = Double.MIN_NORMAL;
        for (double[] axis : axes) {
            DoubleSummaryStatistics extent =
                    Arrays.stream(axis).filter(Double::isFinite).summaryStatistics();
            size = Math.max(size, extent.getMax() - extent.getMin());
        }
        double scale = 0.5 / ranks.max(size);
        float[] found = new float[3 * (ends.length / 2)];
        edges.forEach((from, to) -> {
            for (int axis = 0; axis < Math.min(3, axes.length); axis++) {
                double[] x = axes[axis];
                for (int e = from; e < to; e++) {
                    int tail = walls.tail(e);
                    int head = walls.head(e);
                    double extent =
                            ofEdges ? x[e] : tail >= 0 && Math.max(tail, head) < x.length ? x[head] - x[tail] : 0;
                    found[3 * e + axis] = Double.isFinite(extent) ? (float) (scale * extent) : 0;
                }
            }
        });
        return found;
    }

    /** Sets the nodes to Pi'r and G'r. */
    public void restrict(double[] r, double[] nodes) {
        Arrays.fill(nodes, 0);
        schedule.forward(restriction, r, nodes, nodes);
    }

    /** Sets the edges to the field's circulations plus the potential's gradient. */
    public void prolong(double[] nodes, double[] x) {
        edges.run(prolongation, nodes, x, x);
    }

    /** For each node's field, the sum of its edges' values by their squared lengths; for its potential, a constant. */
    double[] atNodes(double[] ofEdges, double ofPotential) {
        double[] nodes = new double[4 * nodeCount];
        for (int k = 0; k < ends.length; k++) {
            int e = k >> 1;
            double square = 0;
            for (int axis = 0; axis < 3; axis++) {
                square += (double) halves[3 * e + axis] * halves[3 * e + axis];
            }
            for (int axis = 0; axis < 3; axis++) {
                nodes[4 * ends[k] + axis] += square * ofEdges[e];
            }
            nodes[4 * ends[k] + POTENTIAL] = ofPotential;
        }
        return nodes;
    }

    /** The entries that one way reads. */
    double work() {
        return (1.0 + dimension) * ends.length;
    }

    private void restrict(int from, int to, double[] r, double[] nodes, double[] unused) {
        for (int e = from; e < to; e++) {
            int tail = 4 * ends[2 * e];
            int head = 4 * ends[2 * e + 1];
            double load = r[e];
            double x = load * halves[3 * e];
            double y = load * halves[3 * e + 1];
            double z = load * halves[3 * e + 2];
            nodes[tail] += x;
            nodes[tail + 1] += y;
            nodes[tail + 2] += z;
            nodes[tail + POTENTIAL] -= load;
            nodes[head] += x;
            nodes[head + 1] += y;
            nodes[head + 2] += z;
            nodes[head + POTENTIAL] += load;
        }
    }

    private void prolong(int from, int to, double[] nodes, double[] x, double[] unused) {
        for (int e = from; e < to; e++) {
            int tail = 4 * ends[2 * e];
            int head = 4 * ends[2 * e + 1];
            x[e] = (nodes[head + POTENTIAL] - nodes[tail + POTENTIAL])
                    + (halves[3 * e] * (nodes[tail] + nodes[head])
                            + halves[3 * e + 1] * (nodes[tail + 1] + nodes[head + 1])
                            + halves[3 * e + 2] * (nodes[tail + 2] + nodes[head + 2]));
        }
    }
}
