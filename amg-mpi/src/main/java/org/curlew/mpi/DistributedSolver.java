package org.curlew.mpi;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.curlew.gamg.LinearSolver;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.pipeline.Pipeline;
import org.curlew.hcurl.AutomaticCoarsening;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.auxiliary.HiptmairXu;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.mpi.internal.cycle.SharedChoices;
import org.curlew.mpi.internal.input.Given;
import org.curlew.mpi.internal.solve.SharedSetUp;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.ComplexVector;
import org.jspecify.annotations.Nullable;

/**
 * Solves A x = b by the methods of {@link CurlSolver}, where each rank holds some consecutive rows of A, G, b
 * and x. All ranks must make the same calls in the same order, and get the same status, counts and notes; a monitor
 * that cancels on any rank cancels on all. It serves one thread at a time.
 *
 * <pre>{@code
 * Mpi ranks = Mpi.world();
 * Solution solution = DistributedSolver.builder(ranks, myRowsOfA, myRowsOfG).build().solve(myRowsOfB);
 * ranks.close();
 * }</pre>
 *
 * <p>Input that any rank cannot use raises the same {@link InputException} on all. After any other exception the ranks are out of step,
 * and the process should exit.
 */
public final class DistributedSolver extends LinearSolver {
    private final Communicator communicator;
    private final SharedSetUp setUp;
    private final Given given;
    private final Choices choices;
    private Traffic traffic = new Traffic(0, 0, 0, 0);

    /**
     * What a solve sent, each the most of any rank.
     *
     * @param exchanges the times that a rank waited for its neighbours
     * @param messages the messages that it sent in those
     * @param bytes their size
     * @param sums the global sums
     */
    public record Traffic(long exchanges, long messages, long bytes, long sums) {}

    private record Choices(SharedChoices cycle, @Nullable KrylovMethod krylov, Stopping stopping, boolean project) {}

    private DistributedSolver(Communicator communicator, RowBlock a, Given given, Choices choices) {
        super(choices.stopping);
        this.communicator = communicator;
        this.given = given;
        this.choices = choices;
        try {
            setUp = new SharedSetUp(communicator, a, given, choices.cycle);
        } catch (InputException e) {
            throw e.withCure(
                    Note.Kind.INDEFINITE,
                    "waves are serial only; give a complex system as a complex matrix, and not in real blocks");
        }
    }

    /** Starts from this rank's rows of A and the same rows of G. The rows ascend with the ranks, and a rank may have none. */
    public static Builder builder(Ranks ranks, RowBlock a, RowBlock g) {
        return new Builder(new Communicator(ranks), a, g);
    }

    /** Whether a coarsening runs over ranks. */
    public static boolean takes(EdgeCoarsening coarsening) {
        return SharedChoices.takes(coarsening);
    }

    @Override
    public Solution solve(double[] b, double[] guess, Stopping rule) {
        return counted(rule, pipeline -> pipeline.solve(b, guess, rule));
    }

    @Override
    public ComplexSolution solve(ComplexVector b, ComplexVector guess, Stopping rule) {
        return counted(rule, pipeline -> pipeline.solve(b, guess, rule));
    }

    /** A solver for new values in the same rows, as in a time step. It keeps the choices, the gradients and the cut, and redoes the levels. This solver stays as it is. */
    public DistributedSolver update(RowBlock a) {
        return new DistributedSolver(communicator, a, given.with(setUp.cut()), choices);
    }

    /** This rank's rows of a real b, less its part along the fields that A takes to zero. The first call finds those round holes, by solves. */
    public double[] withoutNullGradients(double[] b) {
        return setUp.withoutNullFields(b);
    }

    private <T> T counted(Stopping rule, Function<Pipeline, T> solve) {
        long[] before = communicator.traffic();
        KrylovMethod usual = isComplex() ? KrylovMethod.COCR : KrylovMethod.PCG;
        T found =
                setUp.solve(Objects.requireNonNullElse(choices.krylov, usual), choices.project, rule.monitor(), solve);
        long[] after = communicator.traffic();
        Arrays.setAll(after, k -> (long) communicator.max((double) (after[k] - before[k])));
        traffic = new Traffic(after[0], after[1], after[2], after[3]);
        return found;
    }

    /** The number of rows on all ranks. */
    public long size() {
        return setUp.size();
    }

    @Override
    public boolean isComplex() {
        return setUp.isComplex();
    }

    /** What preparation found and did. */
    @Override
    public List<Note> findings() {
        return setUp.notes();
    }

    @Override
    public LevelTable levelTable() {
        return setUp.cycle().table();
    }

    /** The name of the coarsening at work; for the automatic one, of its choice. */
    public String coarseningName() {
        return setUp.cycle().coarseningName();
    }

    /** The name of the smoother at work; for the automatic one, of its choice. */
    public String smootherName() {
        return setUp.cycle().smootherName();
    }

    /** The traffic of the last solve. */
    public Traffic traffic() {
        return traffic;
    }

    /** The choices, which must be the same on all ranks, and mean what those of {@link CurlSolver.Builder} do. It builds once, and lets go of A as it does. */
    public static final class Builder {
        private final Communicator communicator;
        private final RowBlock g;
        private @Nullable RowBlock a;
        private @Nullable RowBlock overAllNodes;
        private long firstNode;
        private double[][] positions = {};
        private double[][] edgeVectors = {};
        private Optional<Given.LowestSpace> lowest = Optional.empty();
        private EdgeCoarsening coarsening = new AutomaticCoarsening();
        private EdgeSmoother smoother = EdgeSmoothers.auto();
        private Cycle cycle = Cycle.AUTO;
        private int coarsestSize = CurlSolver.Builder.USUAL_COARSEST_SIZE;
        private int maxLevels = CurlSolver.Builder.USUAL_LEVELS;
        private @Nullable KrylovMethod krylov;
        private Stopping stopping = Stopping.standard();
        private boolean project;
        private boolean fallBack = true;

        private Builder(Communicator communicator, RowBlock a, RowBlock g) {
            this.communicator = communicator;
            this.a = a;
            this.g = g;
        }

        /** This rank's rows of the gradient with columns for the walls' nodes too. */
        public Builder gradientOverAllNodes(RowBlock rows) {
            overAllNodes = rows;
            return this;
        }

        /**
         * The positions of some consecutive columns of the gradient over all nodes if that is given, and otherwise of G. They allow {@code hiptmair-xu}, and make for better cuts.
         *
         * @param firstNode the first of this rank's columns; they ascend with the ranks
         * @param axes one array for each axis
         */
        public Builder coordinates(long firstNode, double[]... axes) {
            this.firstNode = firstNode;
            positions = axes;
            return this;
        }

        /** For a periodic 3D mesh, {@linkplain EdgeSystem.Builder#edgeVectors the vectors} of this rank's lowest-order edges. */
        public Builder edgeVectors(double[]... axes) {
            edgeVectors = axes;
            return this;
        }

        /**
         * For elements of higher order, the lowest-order space inside them. G is then the gradient of A's own degree; the gradient over all nodes and the coordinates are the lowest order's.
         *
         * @param interpolation this rank's rows, as in A; column j is the lowest-order function of edge j
         * @param gradient any consecutive rows of the lowest order's gradient; they ascend with the ranks
         */
        public Builder lowestOrder(RowBlock interpolation, RowBlock gradient) {
            lowest = Optional.of(new Given.LowestSpace(interpolation, gradient));
            return this;
        }

        /** The automatic coarsening, {@link HiptmairXu}, {@link Agglomeration} or {@link Merging}. */
        public Builder coarsening(EdgeCoarsening coarsening) {
            this.coarsening = coarsening;
            return this;
        }

        /** The smoother. One of your own is set up for each of the blocks that a rank smooths in turn. */
        public Builder smoother(EdgeSmoother smoother) {
            this.smoother = smoother;
            return this;
        }

        /** The shape of the cycle. */
        public Builder cycle(Cycle cycle) {
            this.cycle = cycle;
            return this;
        }

        /** The size at which a direct solve on rank 0 takes over. The finest level is always coarsened. */
        public Builder coarsestSize(int unknowns) {
            coarsestSize = unknowns;
            return this;
        }

        /** The limit on the number of levels, from 2. */
        public Builder maxLevels(int levels) {
            maxLevels = levels;
            return this;
        }

        /** The iteration. */
        public Builder krylov(KrylovMethod krylov) {
            this.krylov = krylov;
            return this;
        }

        /** The tolerance, the limit on iterations and the monitor. */
        public Builder stopping(Stopping stopping) {
            this.stopping = stopping;
            return this;
        }

        /** Whether to drop the part of b that a singular A cannot produce. */
        public Builder projectRightHandSide(boolean project) {
            this.project = project;
            return this;
        }

        /** Whether a slow solve by the automatic method moves on to stronger ones. */
        public Builder fallbacks(boolean allowed) {
            fallBack = allowed;
            return this;
        }

        /** Checks the system, cuts it into subdomains and sets the cycle up. */
        public DistributedSolver build() {
            boolean standsAlone = KrylovMethod.STATIONARY.equals(krylov);
            var ofCycle =
                    new SharedChoices(coarsening, smoother, cycle, coarsestSize, maxLevels, fallBack, standsAlone);
            var given = new Given(g, overAllNodes, firstNode, positions, edgeVectors, lowest, null);
            return new DistributedSolver(communicator, takeA(), given, new Choices(ofCycle, krylov, stopping, project));
        }

        private RowBlock takeA() {
            RowBlock rows = a;
            if (rows == null) {
                throw new IllegalStateException("this builder has built its solver; start a new one");
            }
            a = null;
            return rows;
        }
    }
}
