package org.curlew.gamg.multigrid;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.curlew.gamg.arithmetic.CheapVisits;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.kernels.EisenstatSteps;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.LowerTriangle;
import org.curlew.gamg.kernels.Relaxation;
import org.curlew.gamg.kernels.Stage;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.FusedInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.io.InputException;
import org.curlew.io.Wording;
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
    private final Level[] levels;
    private final int[] sizes;
    private final @Nullable SparseCholesky coarsestSolver;
    private final @Nullable Relaxation coarsestSmoother;
    private final Pool<Workspace> idle = new Pool<>(() -> new Workspace(Lanes.ONE));
    private final Pool<Workspace> idleInside = new Pool<>(() -> new Workspace(Lanes.ONE, 1));
    // These are large, and may never be needed again.
    private final Deque<SoftReference<Workspace>> idleForBlocks = new ArrayDeque<>();

    private record Level(
            int entries,
            Smoother smoother,
            Stage stage,
            @Nullable LowerTriangle revisited,
            int visits) {}

    private Multigrid(Hierarchy hierarchy, IntFunction<Smoother> smootherOfLevel, Cycle cycle, double mostOperations) {
        this.hierarchy = hierarchy;
        levels = new Level[hierarchy.levelCount() - 1];
        sizes = new int[hierarchy.levelCount()];
        Arrays.setAll(sizes, hierarchy::size);
        int[] visits = new int[levels.length];
        // A second visit to the exact solve on the coarsest level would change nothing.
        Arrays.setAll(visits, level -> level + 1 == levels.length ? 1 : Math.max(1, cycle.visits(level)));
        for (int level = 0; level < levels.length; level++) {
            SymmetricMatrix a = hierarchy.tuned(level);
            CoarseSpace space = hierarchy.coarseSpace(level);
            double factor = Math.min(space.overCorrection(), CheapVisits.safeOverCorrection(visits, level));
            Smoother smoother = smootherOfLevel.apply(level);
            var stage = new Stage(a::rows, smoother, space.restriction(), factor);
            boolean revisited = level > 0 && visits[level - 1] > 1;
            levels[level] = new Level(a.entryCount(), smoother, stage, revisited ? a.triangle() : null, visits[level]);
        }
        if (levels.length > 0) {
            requireNoEmptyColumn(hierarchy, levels.length);
        }
        coarsestSolver = SparseCholesky.plan(hierarchy.matrix(levels.length))
                .factorWithin(mostOperations)
                .orElse(null);
        coarsestSmoother = coarsestSolver == null
                ? Relaxation.of(smootherOfLevel.apply(levels.length), hierarchy.tuned(levels.length)::rows)
                : null;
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
        return new Multigrid(hierarchy, smootherOfLevel, cycle.adaptedTo(hierarchy), mostOperations);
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
        return levels[level].visits();
    }

    /** The smoother of any level but the coarsest, with scratch space of its own. */
    public Smoother smoother(int level) {
        return levels[level].smoother().fork();
    }

    @Override
    public void apply(double[] r, double[] z) {
        Workspace workspace = idle.borrow();
        workspace.solve(0, r, z, 1);
        idle.giveBack(workspace);
    }

    /** The cycle for one thread, on vectors that are interleaved in so many lanes. This is not for users. */
    public ApproximateInverse inLanes(Lanes lanes) {
        var workspace = new Workspace(lanes);
        return (r, z) -> workspace.solve(0, r, z, 1);
    }

    @Override
    public Optional<KrylovMethod.Steps> conjugateGradients(LinearSystem system, double exactBelow) {
        return levels.length == 0
                ? Optional.empty()
                : levels[0]
                        .stage()
                        .firstStep()
                        .flatMap(sweep -> EisenstatSteps.of(system, sweep, this::applyInside, exactBelow));
    }

    /** The cycle without its outermost step. */
    private void applyInside(double[] r, double[] z) {
        Workspace workspace = idleInside.borrow();
        workspace.solve(0, r, z, 1);
        idleInside.giveBack(workspace);
    }

    /** Takes eight vectors through each pass over the matrices. */
    @Override
    public void applyToAll(double[][] r, double[][] z) {
        Lanes.EIGHT.inBlocks(r, z, this::applyToBlock, this::apply);
    }

    /** On each visit to a level: two smoothings, a residual and two transfers. */
    @Override
    public double work() {
        double entries = 0;
        double arrivals = 1;
        for (int depth = 0; depth < levels.length; depth++) {
            entries += arrivals * (levels[depth].stage().work() + levels[depth].entries());
            arrivals *= levels[depth].visits();
        }
        double coarsest = coarsestSolver != null
                ? coarsestSolver.work()
                : 2 * Objects.requireNonNull(coarsestSmoother).work();
        return entries + arrivals * coarsest;
    }

    private void applyToBlock(double[][] r, double[][] z) {
        Workspace workspace = borrowForBlock();
        workspace.solveAll(r, z);
        giveBack(workspace);
    }

    private synchronized Workspace borrowForBlock() {
        Workspace kept = idleForBlocks.isEmpty() ? null : idleForBlocks.pop().get();
        return kept == null ? new Workspace(Lanes.EIGHT) : kept;
    }

    private synchronized void giveBack(Workspace workspace) {
        idleForBlocks.push(new SoftReference<>(workspace));
    }

    /** The vectors and smoothers of one running cycle. */
    private final class Workspace {
        private final Lanes lanes;
        private final Stage.Run[] stages = new Stage.Run[levels.length];
        private final List<BiConsumer<double[], double[]>> products = new ArrayList<>();
        private final BiConsumer<double[], double[]> coarsest;
        private final double[][] rightHandSides;
        private final double[][] solutions;
        private final double[][] residuals;

        Workspace(Lanes lanes) {
            this(lanes, 0);
        }

        /** It leaves out so many of the finest smoother's first steps. */
        Workspace(Lanes lanes, int skipped) {
            this.lanes = lanes;
            for (int depth = 0; depth < levels.length; depth++) {
                stages[depth] = levels[depth].stage().new Run(lanes, depth == 0 ? skipped : 0);
                LowerTriangle revisited = levels[depth].revisited();
                products.add(revisited == null ? (x, y) -> {} : revisited.product(lanes));
            }
            rightHandSides = vectors(lanes == Lanes.EIGHT ? 0 : 1);
            solutions = vectors(lanes == Lanes.EIGHT ? 0 : 1);
            residuals = vectors(0);
            coarsest = coarsestSolver == null ? onlySmoothing() : lanes.lift(coarsestSolver, sizes[levels.length]);
        }

        private double[][] vectors(int firstLevel) {
            double[][] vectors = new double[sizes.length][];
            Arrays.setAll(vectors, level -> lanes.vector(level < firstLevel ? 0 : sizes[level]));
            return vectors;
        }

        private BiConsumer<double[], double[]> onlySmoothing() {
            Relaxation smoother = Objects.requireNonNull(coarsestSmoother).fork(lanes);
            double[] r = residuals[levels.length];
            return (b, x) -> {
                smoother.fromZero(b, x, r);
                smoother.postsmooth(b, x);
            };
        }

        void solveAll(double[][] b, double[][] x) {
            lanes.interleave(b, rightHandSides[0]);
            solve(0, rightHandSides[0], solutions[0], 1);
            lanes.separate(solutions[0], x);
        }

        /** Runs cycles from x = 0. */
        void solve(int depth, double[] b, double[] x, int cycles) {
            if (depth == levels.length) {
                coarsest.accept(b, x);
                return;
            }
            double[] r = residuals[depth];
            for (int cycle = 0; cycle < cycles; cycle++) {
                if (cycle > 0) {
                    products.get(depth).accept(x, r);
                    for (int k = 0; k < r.length; k++) {
                        r[k] = b[k] - r[k];
                    }
                }
                stages[depth].descend(cycle == 0, b, x, r, rightHandSides[depth + 1]);
                solve(depth + 1, rightHandSides[depth + 1], solutions[depth + 1], levels[depth].visits());
                stages[depth].ascend(b, x, solutions[depth + 1]);
            }
        }
    }
}
