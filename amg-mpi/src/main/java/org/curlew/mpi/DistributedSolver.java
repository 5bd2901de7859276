package org.curlew.mpi;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.curlew.gamg.LinearSolver;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.pipeline.Pipeline;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.mpi.internal.input.Given;
import org.curlew.mpi.internal.input.Intake;
import org.curlew.mpi.internal.solve.SharedSetUp;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.ComplexVector;
import org.jspecify.annotations.Nullable;

/**
 * Solves A x = b by the default method of {@link CurlSolver}, where each rank holds some consecutive rows of A, G, b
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

    private final long size;

    private final KrylovMethod krylov;

    private final boolean project;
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

    private DistributedSolver(Builder choices, Intake.Sent sent) {
        super(choices.stopping);
        communicator = choices.communicator;
        setUp = new SharedSetUp(sent, choices.smoother);
        size = sent.size();
        krylov = Objects.requireNonNullElse(choices.krylov, setUp.isComplex() ? KrylovMethod.COCR : KrylovMethod.PCG);
        project = choices.project;
    }

    /** Starts from this rank's rows of A and the same rows of G. The rows ascend with the ranks, and a rank may have none. */
    public static Builder builder(Ranks ranks, RowBlock a, RowBlock g) {
        return new Builder(new Communicator(ranks), new Given(a, g, null, 0, new double[0][]));
    }

    @Override
    protected Pipeline pipeline() {
        return setUp.pipeline(krylov, project);
    }

    @Override
    public Solution solve(double[] b, double[] guess, Stopping rule) {
        return counted(() -> super.solve(b, guess, rule));
    }

    @Override
    public ComplexSolution solve(ComplexVector b, ComplexVector guess, Stopping rule) {
        return counted(() -> super.solve(b, guess, rule));
    }

    private <T> T counted(Supplier<T> solve) {
        long[] before = communicator.traffic();
        T found = solve.get();
        long[] after = communicator.traffic();
        Arrays.setAll(after, k -> (long) communicator.max((double) (after[k] - before[k])));
        traffic = new Traffic(after[0], after[1], after[2], after[3]);
        return found;
    }

    /** The number of rows on all ranks. */
    public long size() {
        return size;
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
        return setUp.table();
    }

    /** The name of the smoother at work; for the automatic one, of its choice. */
    public String smootherName() {
        return setUp.smoother().toString();
    }

    /** The traffic of the last solve. */
    public Traffic traffic() {
        return traffic;
    }

    /** The choices, which must be the same on all ranks. It builds once, and lets go of the rows as it does. */
    public static final class Builder {
        private final Communicator communicator;
        private @Nullable Given given;
        private EdgeSmoother smoother = EdgeSmoothers.auto();
        private @Nullable KrylovMethod krylov;
        private Stopping stopping = Stopping.standard();
        private boolean project;

        private Builder(Communicator communicator, Given given) {
            this.communicator = communicator;
            this.given = given;
        }

        /** This rank's rows of the gradient with columns for the walls' nodes too. */
        public Builder gradientOverAllNodes(RowBlock rows) {
            Given old = given();
            given = new Given(old.a(), old.g(), rows, old.firstNode(), old.axes());
            return this;
        }

        /**
         * The positions of some consecutive columns of the gradient over all nodes if that is given, and otherwise of G. They make for
         * better cuts, and help among stretched cells.
         *
         * @param firstNode the first of this rank's columns; they ascend with the ranks
         * @param axes one array for each axis
         */
        public Builder coordinates(long firstNode, double[]... axes) {
            Given old = given();
            given = new Given(old.a(), old.g(), old.overAllNodes(), firstNode, axes);
            return this;
        }

        /** The smoother, which each rank sets up for its own parts of a level; by default {@link EdgeSmoothers#auto()}. */
        public Builder smoother(EdgeSmoother smoother) {
            this.smoother = smoother;
            return this;
        }

        /** The iteration; by default {@link KrylovMethod#PCG}, or {@link KrylovMethod#COCR} for a complex A. */
        public Builder krylov(KrylovMethod krylov) {
            this.krylov = krylov;
            return this;
        }

        /** The tolerance, the limit on iterations and the monitor; by default {@link Stopping#standard()}. */
        public Builder stopping(Stopping stopping) {
            this.stopping = stopping;
            return this;
        }

        /** As {@link CurlSolver.Builder#projectRightHandSide}. */
        public Builder projectRightHandSide(boolean project) {
            this.project = project;
            return this;
        }

        /** Checks the system, cuts it into subdomains and sets the cycle up. */
        public DistributedSolver build() {
            try {
                Intake.Sent sent = Intake.send(communicator, given());
                given = null;
                return new DistributedSolver(this, sent);
            } catch (InputException e) {
                throw e.withCure(Note.Kind.INDEFINITE, "wave problems are serial only");
            }
        }

        private Given given() {
            if (given == null) {
                throw new IllegalStateException("this builder has built its solver; start a new one");
            }
            return given;
        }
    }
}
