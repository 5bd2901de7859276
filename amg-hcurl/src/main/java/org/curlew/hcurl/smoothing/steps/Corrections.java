package org.curlew.hcurl.smoothing.steps;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.nullspace.WallPotentials;
import org.curlew.hcurl.symptoms.StiffFaces;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/** The subspace corrections that can go with any smoother. */
public final class Corrections {
    /** The share of a gradient's energy on A's diagonal that is lost in rounding. */
    public static final double ROUND_OFF = 16 * Math.ulp(1.0);
    /** For a nodal field's diagonal, since a sum of many entries that cancel may come out slightly negative. */
    public static final double SHIFT = 1e-12;
    /** For each entry of A, so that a factor takes about as long as the iterations. */
    public static final double OPERATIONS_FOR_EACH_ENTRY = 1000;

    // Among well-shaped tetrahedra, the mean is 0.15.
    private static final double POSITIVE_SHARE = 0.27;

    private Corrections() {}

    /** Gauss-Seidel on G'AG: each node in turn adds the multiple of its gradient that lowers the error most. */
    public static Smoother nodalSweep(EdgeLevel level) {
        IntPredicate reliable = hasReliableMass(level);
        if (level.dimension() == 3
                && level.coarseSpace().filter(CoarseSpace::isSummation).isPresent()) {
            CsrMatrix g = level.gradient().selectColumns(Indices.where(level.nodeCount(), reliable));
            return Smoothers.inSubspace(level::matrix, g, Smoothers::gaussSeidel);
        }
        double[] inverse = level.nodalDiagonal();
        Arrays.setAll(inverse, node -> reliable.test(node) ? 1 / inverse[node] : 0);
        return new ColumnSweep(level.matrix(), level.edgesAtNodes(), inverse);
    }

    /** Where G'AG is lost in the rounding of the curl-curl term, relaxing would add noise. */
    private static IntPredicate hasReliableMass(EdgeLevel level) {
        double[] diagonal = level.nodalDiagonal();
        double[] scales = level.nodalScales();
        return node -> diagonal[node] > ROUND_OFF * scales[node];
    }

    /** A classical cycle on G'AG, with the walls' potentials, and without nodes that are lost in rounding or pinned. */
    public static Smoother nodalCycle(EdgeLevel level) {
        int[] nodes = Arrays.stream(level.independentNodes())
                .filter(hasReliableMass(level))
                .toArray();
        CsrMatrix g = level.gradient()
                .selectColumns(nodes)
                .beside(WallPotentials.of(level, LevelPart.whole(level)).gradients());
        double budget = OPERATIONS_FOR_EACH_ENTRY * level.entryCount();
        return Smoothers.inSubspace(level::matrix, g, nodal -> nodalSolver(nodal, budget));
    }

    /**
     * Classical multigrid counts on negative couplings. Where a skew anisotropy makes the positive ones as large, the finest
     * nodal level gets an exact solve, if that takes at most so many operations.
     */
    private static Smoother nodalSolver(CsrMatrix nodal, double mostOperations) {
        boolean[] skew = skewRegion(nodal, values -> values);
        return classicalCycle(nodal, solveOn(nodal, node -> skew[node], mostOperations));
    }

    /**
     * A V-cycle that smooths only on its way down; the step after the coarse correction smooths only on its way up. Two
     * whole cycles would save no iteration.
     */
    private static Smoother classicalCycle(CsrMatrix nodal, Optional<Smoother> afterFinestSweep) {
        Hierarchy levels = RugeStueben.levelsFor(nodal);

        Smoother[] sweeps = new Smoother[levels.levelCount()];
        Arrays.setAll(sweeps, levels::gaussSeidel);
        afterFinestSweep.ifPresent(step -> sweeps[0] = Smoothers.sequence(sweeps[0], step));
        return Smoothers.richardson(
                levels.tuned(0),
                Multigrid.of(levels, depth -> new OneWay(sweeps[depth], true), Cycle.V),
                Multigrid.of(levels, depth -> new OneWay(sweeps[depth], false), Cycle.V));
    }

    /**
     * The nodes round which the positive couplings are a large share of the diagonal in the mean, and their neighbours.
     *
     * @param onColumns from a value for each row, one for each column
     */
    public static boolean[] skewRegion(CsrMatrix nodal, UnaryOperator<double[]> onColumns) {
        double[] inverse = Vectors.invertPositive(nodal.diagonal());
        double[] excess = nodal.map((i, j, value) -> i != j && value > 0 ? value * inverse[i] : 0)
                .absoluteRowSums();
        Arrays.setAll(excess, node -> excess[node] - POSITIVE_SHARE);
        CsrMatrix pattern = nodal.map((i, j, value) -> 1);
        double[] sums = pattern.times(onColumns.apply(excess));
        Arrays.setAll(sums, node -> sums[node] > 0 ? 1 : 0);
        double[] beside = pattern.times(onColumns.apply(sums));
        boolean[] region = new boolean[sums.length];
        for (int node = 0; node < region.length; node++) {
            region[node] = beside[node] > 0;
        }
        return region;
    }

    /** A classical cycle on the nodal fields along one direction, whose edge unknowns are trapezoidal sums. */
    public static Smoother vectorCycle(EdgeLevel level, double[] direction) {
        Walls walls = level.walls();
        double[] extents = ConstantFields.circulations(level, direction);
        CsrMatrix all = CsrMatrix.fromRows(level.edgeCount(), walls.nodeCount(), (e, row) -> {
            if (extents[e] != 0) {
                row.add(walls.tail(e), extents[e] / 2);
                row.add(walls.head(e), extents[e] / 2);
            }
        });
        // In the order of the edges, the walls' nodes lie beside their neighbours.
        int[] nodes =
                IntStream.range(0, all.entryCount()).map(all::column).distinct().toArray();
        return Smoothers.inSubspace(
                level::matrix,
                all.selectColumns(nodes),
                nodal -> classicalCycle(nodal.withDiagonalRaised(SHIFT), Optional.empty()));
    }

    /**
     * An exact solve on the edges from wall to wall and, if its factor is affordable, on those that are
     * nearly copies of a neighbour too. Thin layers are nearly planar, so that factor is usually small.
     */
    public static Optional<Smoother> layerSolve(EdgeLevel level) {
        double mostOperations = OPERATIONS_FOR_EACH_ENTRY * level.entryCount();
        return layers(level).stream()
                .flatMap(edges -> solveOn(level.matrix(), edges, mostOperations).stream())
                .findFirst();
    }

    /** The edges for that solve, in the order in which they are tried. */
    public static List<IntPredicate> layers(EdgeLevel level) {
        IntPredicate acrossGap = e -> level.tail(e) == level.head(e);
        return List.of(acrossGap.or(new StiffFaces(level)::isNearCopy), acrossGap);
    }

    private static Optional<Smoother> solveOn(CsrMatrix a, IntPredicate chosen, double mostOperations) {
        int[] rows = Indices.where(a.numRows(), chosen);
        if (rows.length == 0) {
            return Optional.empty();
        }
        CsrMatrix injection = CsrMatrix.identity(a.numRows()).selectColumns(rows);
        return SparseCholesky.plan(a.permuted(rows))
                .factorWithin(mostOperations)
                .map(factor -> Smoothers.subspaceCorrection(a, injection, block -> factor));
    }
}
