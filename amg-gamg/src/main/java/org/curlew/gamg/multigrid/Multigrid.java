package org.curlew.gamg.multigrid;

import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.FusedInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.smoothing.GaussSeidel;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.io.InputException;
import org.curlew.io.Wording;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Pool;
import org.jspecify.annotations.Nullable;

/**
 * One multigrid cycle from a zero start, with a sparse Cholesky solve on the coarsest level. It is linear, and
 * symmetric if the smoothers are mirrored. Threads may share it; after its first use a cycle allocates nothing.
 */
public final class Multigrid implements FusedInverse {
    private static final double MOST_OPERATIONS = 2e11;

    private final Hierarchy hierarchy;

    private final @Nullable SparseCholesky coarsestSolver;
    private final @Nullable Smoother coarsestSmoother;
    private final Lanes lanes;
    private final Smoother[] smoothers;
    private final Stage[] stages;
    private final int[] visits;
    private final ApproximateInverse whole = pooled(0);
    // The cycle without its outermost step.
    private final ApproximateInverse inside = pooled(1);

    private Multigrid(
            Hierarchy hierarchy,
            IntFunction<Smoother> smootherOfLevel,
            Cycle cycle,
            double mostOperations,
            Lanes lanes) {
        this.hierarchy = hierarchy;
        this.lanes = lanes;
        int coarsest = hierarchy.levelCount() - 1;
        smoothers = new Smoother[coarsest];
        stages = new Stage[coarsest];
        visits = new int[coarsest];
        for (int level = 0; level < coarsest; level++) {
            // A second visit to the exact solve on the coarsest level would change nothing.
            visits[level] = level + 1 == coarsest ? 1 : Math.max(1, cycle.visits(level));
            smoothers[level] = smootherOfLevel.apply(level);
            stages[level] = new Stage(hierarchy.tuned(level), smoothers[level], hierarchy.coarseSpace(level));
        }
        if (coarsest > 0) {
            requireNoEmptyColumn(hierarchy, coarsest);
        }
        coarsestSolver = SparseCholesky.plan(hierarchy.matrix(coarsest))
                .factorWithin(mostOperations)
                .orElse(null);
        coarsestSmoother = coarsestSolver == null ? smootherOfLevel.apply(coarsest) : null;
    }

    /** The factorisation would fail on it, and blame the user's matrix. */
    private static void requireNoEmptyColumn(Hierarchy hierarchy, int coarsest) {
        double[] diagonal = hierarchy.matrix(coarsest).diagonal();
        int[] empty = Indices.where(diagonal.length, i -> diagonal[i] == 0);
        if (empty.length > 0) {
            throw new InputException("P on level " + (coarsest - 1) + " is zero, or has no energy, in "
                    + Wording.named("column", empty) + ", so P'AP is singular; the coarsening must drop such a column");
        }
    }

    /**
     * Sets the cycle up, asking once for the smoother of each level but the coarsest. If the factor of that one would not
     * fit in memory, or take over 2e11 operations, which is some minutes, it is smoothed like the others.
     */
    public static Multigrid of(Hierarchy hierarchy, IntFunction<Smoother> smootherOfLevel, Cycle cycle) {
        return of(hierarchy, smootherOfLevel, cycle, MOST_OPERATIONS);
    }

    /** The same, with another limit on the operations for the coarsest level's factor. */
    public static Multigrid of(
            Hierarchy hierarchy, IntFunction<Smoother> smootherOfLevel, Cycle cycle, double mostOperations) {
        return of(hierarchy, smootherOfLevel, cycle, mostOperations, Lanes.ONE);
    }

    /** The same on interleaved vectors, which the smoothers must take too. This is not for users. */
    public static Multigrid of(
            Hierarchy hierarchy,
            IntFunction<Smoother> smootherOfLevel,
            Cycle cycle,
            double mostOperations,
            Lanes lanes) {
        return new Multigrid(hierarchy, smootherOfLevel, cycle.adaptedTo(hierarchy), mostOperations, lanes);
    }

    /** Whether the coarsest level is solved exactly, and not just smoothed. */
    public boolean factorsCoarsestLevel() {
        return coarsestSolver != null;
    }

    /** The levels that the cycle runs on. */
    public Hierarchy hierarchy() {
        return hierarchy;
    }

    /** How many cycles on the level below make up the coarse correction of any level but the coarsest. */
    public int visits(int level) {
        return visits[level];
    }

    /** The smoother of any level but the coarsest, with scratch space of its own. */
    public Smoother smoother(int level) {
        return smoothers[level].fork();
    }

    @Override
    public void apply(double[] r, double[] z) {
        whole.apply(r, z);
    }

    @Override
    public Optional<KrylovMethod.Steps> conjugateGradients(LinearSystem system, double exactBelow) {
        return stages.length == 0
                ? Optional.empty()
                : stages[0]
                        .firstStep()
                        .flatMap(sweep -> GaussSeidel.conjugateGradients(sweep, system, inside, exactBelow));
    }

    /** On each visit to a level: two smoothings, a residual and two transfers. */
    @Override
    public double work() {
        double entries = 0;
        double arrivals = 1;
        for (int depth = 0; depth < stages.length; depth++) {
            entries += arrivals * (stages[depth].work() + hierarchy.entryCount(depth));
            arrivals *= visits[depth];
        }
        double coarsest = coarsestSolver != null
                ? coarsestSolver.work()
                : 2 * Objects.requireNonNull(coarsestSmoother).work(hierarchy.matrix(stages.length));
        return entries + arrivals * coarsest;
    }

    /** The cycle without so many of the finest smoother's first steps, with scratch space for each thread that is in it. */
    private ApproximateInverse pooled(int skipped) {
        var idle = new Pool<>(() -> new Recursion(
                IntStream.range(0, stages.length)
                        .mapToObj(depth -> stages[depth]
                        .new Visit(lanes, depth == 0 ? skipped : 0, depth > 0 && visits[depth - 1] > 1))
                        .toList(),
                visits,
                coarsest()));
        return (r, z) -> {
            Recursion own = idle.borrow();
            own.apply(r, z);
            idle.giveBack(own);
        };
    }

    private ApproximateInverse coarsest() {
        SymmetricMatrix a = hierarchy.tuned(stages.length);
        if (coarsestSolver != null) {
            return lanes.lift(coarsestSolver, a.size());
        }
        Smoother smoother = Objects.requireNonNull(coarsestSmoother).fork();
        Supplier<CsrMatrix> matrix = a::rows;
        double[] r = lanes.vector(a.size());
        return (b, x) -> {
            smoother.presmoothFromZero(matrix, b, x, r);
            smoother.postsmooth(b, x);
        };
    }
}
