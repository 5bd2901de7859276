package org.curlew.mpi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.mpi.internal.input.Finest;
import org.curlew.mpi.internal.input.Given;
import org.curlew.mpi.internal.input.Intake;
import org.curlew.mpi.internal.solve.Prepared;
import org.curlew.mpi.internal.solve.UsersOrder;
import org.curlew.mpi.messages.Team;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Solves A x = b by the default method of {@link CurlSolver}, where each rank holds some consecutive rows of A, G, b and x. All ranks
 * must make the same calls in the same order, and get the same status, counts and notes. It serves one thread at a time.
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
public final class DistributedSolver {
    private final Team team;
    private final Prepared prepared;
    private final UsersOrder order;
    private final long size;
    private final List<String> notes;
    private final KrylovMethod krylov;
    private final Stopping stopping;
    private final boolean project;
    private Traffic traffic = new Traffic(0, 0, 0, 0);

    /**
     * One level of the hierarchy.
     *
     * @param unknowns its rows, on all ranks
     * @param entries its stored entries
     * @param ranks how many ranks hold it
     */
    public record Level(long unknowns, long entries, int ranks) {}

    /**
     * What a solve's iterations sent, each the most of any rank.
     *
     * @param exchanges the times that a rank waited for its neighbours
     * @param messages the messages that it sent in those
     * @param bytes their size
     * @param sums the global sums
     */
    public record Traffic(long exchanges, long messages, long bytes, long sums) {}

    private DistributedSolver(Builder choices, Intake.Sent sent) {
        team = choices.team;
        Finest finest = Finest.of(sent);
        int[] owners = finest.owners();
        prepared = new Prepared(finest, choices.smoother);
        order = new UsersOrder(team, sent, owners, prepared.levels().ids());
        size = sent.size();
        notes = Stream.concat(sent.notes().stream(), prepared.notes().stream()).toList();
        krylov = Objects.requireNonNullElse(choices.krylov, isComplex() ? KrylovMethod.COCR : KrylovMethod.PCG);
        stopping = choices.stopping;
        project = choices.project;
    }

    /** Starts from this rank's rows of A and the same rows of G. The rows ascend with the ranks, and a rank may have none. */
    public static Builder builder(Ranks ranks, RowBlock a, RowBlock g) {
        return new Builder(new Team(ranks), new Given(a, g, null, 0, new double[0][]));
    }

    /** Solves from a zero start, for this rank's rows of b. */
    public Solution solve(double[] b) {
        return solve(b, new double[b.length], stopping);
    }

    /** Solves from a guess, under a rule for this solve alone. A monitor that cancels on any rank cancels on all. */
    public Solution solve(double[] b, double[] guess, Stopping rule) {
        if (isComplex()) {
            throw new InputException(
                    "A is complex, and so is x; give b as a ComplexVector, such as ComplexVector.of(b)");
        }
        return solve(b, guess, 1, rule);
    }

    /** Solves for a complex right-hand side from a zero start. A may be real or complex. */
    public ComplexSolution solve(ComplexVector b) {
        return solve(b, ComplexVector.of(new double[b.length()]), stopping);
    }

    /** The same from a guess, under a rule for this solve alone. */
    public ComplexSolution solve(ComplexVector b, ComplexVector guess, Stopping rule) {
        return new ComplexSolution(solve(b.stacked(), guess.stacked(), 2, rule));
    }

    private Solution solve(double[] b, double[] guess, int parts, Stopping rule) {
        Stopping common =
                rule.withMonitor((step, residual) -> !team.any(!rule.monitor().proceed(step, residual)));
        Lifting.Task task = order.reduce(b, guess, parts, rule);
        long[] before = team.traffic();
        Solution found = prepared.solve(task, parts, krylov, common, project);
        long[] after = team.traffic();
        Arrays.setAll(after, k -> (long) team.max((double) (after[k] - before[k])));
        traffic = new Traffic(after[0], after[1], after[2], after[3]);
        List<String> remarks = new ArrayList<>(task.notes());
        remarks.addAll(found.notes());
        if (found.status() == Status.STAGNATED && prepared.isSingular()) {
            remarks.add(
                    "over ranks only gradients are taken out of b; a curl-free field round a hole, or between walls that G leaves out, is found by the serial solver only");
        }
        double[] x = order.expand(found.x(), b, parts);
        if (found.converged() && team.any(!Double.isFinite(Vectors.maxNorm(x)))) {
            throw new InputException("x overflows; scale b down, or A up");
        }
        return new Solution(x, found.status(), found.residuals(), found.tolerance(), found.roundingFloor(), remarks);
    }

    /** The number of rows on all ranks. */
    public long size() {
        return size;
    }

    /** Whether A has an imaginary part on any rank, so that it takes only {@link ComplexVector}s. */
    public boolean isComplex() {
        return prepared.isComplex();
    }

    /** What preparation found and did, one sentence each. */
    public List<String> notes() {
        return notes;
    }

    /** The levels, finest first. */
    public List<Level> levels() {
        return prepared.levels().sizes().stream()
                .map(level -> new Level(level.unknowns(), level.entries(), level.ranks()))
                .toList();
    }

    /** The name of the smoother at work; for the automatic one, of its choice. */
    public String smootherName() {
        return prepared.smootherName();
    }

    /** The traffic of the last solve. */
    public Traffic traffic() {
        return traffic;
    }

    /** The choices, which must be the same on all ranks. It builds once, and lets go of the rows as it does. */
    public static final class Builder {
        private final Team team;
        private @Nullable Given given;
        private EdgeSmoother smoother = EdgeSmoothers.auto();
        private @Nullable KrylovMethod krylov;
        private Stopping stopping = Stopping.standard();
        private boolean project;

        private Builder(Team team, Given given) {
            this.team = team;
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
            Intake.Sent sent = Intake.send(team, given());
            given = null;
            return new DistributedSolver(this, sent);
        }

        private Given given() {
            if (given == null) {
                throw new IllegalStateException("this builder has built its solver; start a new one");
            }
            return given;
        }
    }
}
