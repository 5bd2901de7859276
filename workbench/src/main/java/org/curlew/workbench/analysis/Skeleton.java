package org.curlew.workbench.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * The finest level's nodes and edges in space, on which every level's aggregates and errors are shown.
 *
 * @param edges those whose ends both have a position
 */
record Skeleton(CurlSolver solver, Walls walls, double[][] axes, int[] edges) {
    /** Nothing if the input has no coordinates. */
    static Optional<Skeleton> of(CurlSolver solver) {
        EdgeLevel finest = solver.levels().get(0);
        return finest.coordinates().map(axes -> {
            Walls walls = finest.walls();
            IntPredicate placed = e -> isPlaced(axes, walls.tail(e)) && isPlaced(axes, walls.head(e));
            return new Skeleton(solver, walls, axes, Indices.where(finest.edgeCount(), placed));
        });
    }

    /** 0 for a node without a position, which no edge here ends at. */
    double coordinate(int node, int axis) {
        return axis < axes.length && isPlaced(axes, node) ? axes[axis][node] : 0;
    }

    /** Pairs of neighbours on a wall, one pair after the other. */
    int[] wallLines() {
        CsrMatrix along = walls.neighbours();
        return IntStream.range(0, walls.nodeCount())
                .filter(node -> isPlaced(axes, node))
                .flatMap(node -> along.columnsOf(node)
                        .filter(other -> other > node && isPlaced(axes, other))
                        .flatMap(other -> IntStream.of(node, other)))
                .toArray();
    }

    /** For each node, its wall, counting from 1, or 0 if it is free. */
    int[] wallNumbers() {
        int[] pieces = walls.pieces();
        int[] number = Indices.positions(
                Indices.where(pieces.length, node -> walls.isOnWall(node) && pieces[node] == node), pieces.length);
        return Tabulate.ints(pieces.length, node -> walls.isOnWall(node) ? number[pieces[node]] + 1 : 0);
    }

    /** For each finest node, the aggregate that holds it on a level, or -1. Nothing if the coarsening names no aggregates. */
    Optional<int[]> aggregates(int depth) {
        return followedDown(
                walls.nodeCount(),
                depth,
                space -> space.advice(Aggregates.class).map(Aggregates::labels));
    }

    /** For each finest edge, the coarse edge of a level's splitting that it is part of, or -1. Nothing without splittings. */
    Optional<int[]> coarseEdges(int depth) {
        return followedDown(
                solver.levels().get(0).edgeCount(),
                depth,
                space -> space.splitting().map(Splitting::coarseVariables));
    }

    private Optional<int[]> followedDown(int count, int depth, Function<CoarseSpace, Optional<int[]>> parents) {
        Optional<int[]> labels = Optional.of(Indices.identity(count));
        for (int above = 0; above <= depth; above++) {
            Optional<int[]> next = parents.apply(solver.hierarchy().coarseSpace(above));
            labels = labels.flatMap(known -> next.map(coarser -> Arrays.stream(known)
                    .map(k -> k < 0 || k >= coarser.length ? -1 : coarser[k])
                    .toArray()));
        }
        return labels;
    }

    /** An error of any level as the tangential field along each finest edge, of which the largest has the size 1. */
    double[] field(int depth, double[] error) {
        double[] circulations = solver.hierarchy().toFinest(depth, error);
        double[] field = new double[circulations.length];
        for (int edge : edges) {
            field[edge] = length(edge) > 0 ? circulations[edge] / length(edge) : 0;
        }
        double largest = Vectors.maxNorm(field);
        Vectors.scale(largest > 0 ? 1 / largest : 0, field);
        return field;
    }

    double extent(int edge, int axis) {
        return coordinate(walls.head(edge), axis) - coordinate(walls.tail(edge), axis);
    }

    double length(int edge) {
        return Math.hypot(extent(edge, 0), Math.hypot(extent(edge, 1), extent(edge, 2)));
    }

    private static boolean isPlaced(double[][] axes, int node) {
        return node >= 0 && node < axes[0].length && Double.isFinite(axes[0][node]);
    }

    /** The tail and then the head of each of some edges. */
    int[] ends(int[] some) {
        return Arrays.stream(some)
                .flatMap(edge -> IntStream.of(walls.tail(edge), walls.head(edge)))
                .toArray();
    }
}
