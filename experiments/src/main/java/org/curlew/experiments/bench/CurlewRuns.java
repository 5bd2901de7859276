package org.curlew.experiments.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.curlew.experiments.host.Jvm;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.io.InputException;
import org.curlew.problems.Problem;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Threads;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.workbench.report.Stopwatch;
import org.jspecify.annotations.Nullable;

/** Times Curlew with its default settings on one system. Set-up includes the checks and the renumbering. */
final class CurlewRuns {
    static final int BLOCK = 8;

    private static final double USUAL_TOLERANCE = 1e-6;
    private static final double FLOOR_MARGIN = 10;
    private static final double SETTLED = 1e-3;
    private static final double UPDATE_FACTOR = 1.5;
    private static final double MEGABYTE = 1 << 20;

    private final CsrMatrix a;
    private final Problem problem;
    private final double[] b;
    private final CurlSolver pilot;
    private final double tolerance;
    private final Stopping rule;
    private double @Nullable [] firstX;
    private boolean sameBits = true;

    /** Solves once, untimed, to learn the rounding floor and so the tolerance of all solvers. */
    CurlewRuns(Problem problem) {
        a = problem.matrix();
        this.problem = problem;
        // The peers need G.
        problem.gradient();
        b = problem.randomRightHandSide();
        pilot = setUp();
        if (pilot.system().isSingular()) {
            throw new InputException(problem.name()
                    + " is singular, so a random b has no solution; benchmark a system with beta > 0 everywhere");
        }
        if (!pilot.system().isPlain() && problem.hasFurtherMatrices()) {
            throw new InputException(
                    problem.name() + " is complex, indefinite or of higher order, which the peers' drivers"
                            + " do not take; time it with 'curlew solve --repeat 3'");
        }
        Solution solution = pilot.solve(b);
        // The floor follows from x, so it means nothing unless x has settled.
        boolean settled = solution.converged() || solution.relativeResidual() < SETTLED;
        tolerance = Math.max(USUAL_TOLERANCE, settled ? FLOOR_MARGIN * solution.roundingFloor() : 0);
        rule = Stopping.standard().withTolerance(tolerance);
    }

    double tolerance() {
        return tolerance;
    }

    /** The rows of A in the order in which Curlew works on them, without the constrained ones. */
    int[] edgeOrder() {
        return pilot.system().isPlain() ? pilot.system().renumbering().originalEdges() : Indices.identity(a.numRows());
    }

    String method() {
        return pilot.coarseningName() + ", " + pilot.smootherName();
    }

    boolean sameBits() {
        return sameBits;
    }

    Sample warm(int threads) throws RunFailure {
        return timed(threads, a, this::setUp);
    }

    Sample update() throws RunFailure {
        CsrMatrix changed = a.map((i, j, value) -> UPDATE_FACTOR * value);
        return timed(1, changed, () -> pilot.update(changed));
    }

    /** Solves for b and further random vectors together, and gives the share of one and the worst residual. */
    Sample block() throws RunFailure {
        double[][] columns = new double[BLOCK][];
        Arrays.setAll(columns, k -> k == 0 ? b : problem.randomRightHandSide(k));
        return onThreads(1, () -> {
            var watch = new Stopwatch();
            List<Solution> found = pilot.solveAll(columns, new double[BLOCK][b.length], rule);
            double share = watch.lap() / BLOCK;
            double worst = 0;
            int most = 0;
            for (int k = 0; k < BLOCK; k++) {
                worst = Math.max(worst, residual(a, columns[k], found.get(k)));
                most = Math.max(most, found.get(k).iterations());
            }
            return new Sample(Double.NaN, share, most, worst, Double.NaN, Double.NaN);
        });
    }

    /** The command that runs this Curlew in a new JVM. */
    static List<String> today(List<String> arguments) {
        return Jvm.command(List.of(), "org.curlew.experiments.cli.Curlew", arguments);
    }

    /** Runs {@code curlew solve} in a new process, of today's Curlew or of a release. Of several rounds the last counts. */
    Sample inNewProcess(UnaryOperator<List<String>> launcher, Path folder, String... options) throws RunFailure {
        List<String> command = launcher.apply(Stream.concat(
                        Stream.of("solve", folder.toString(), "--json", "--threads=1", "--tol=" + tolerance),
                        Stream.of(options))
                .toList());
        return ChildProcess.run(command, folder).sample().meeting(tolerance);
    }

    /** What a solver, its scratch space and x add to the live heap, plus the arrays of A, G and b. */
    double liveHeapMegabytes() {
        long before = liveBytes();
        CurlSolver solver = setUp();
        Solution solution =
                solver.solve(b, new double[b.length], Stopping.standard().withMaxIterations(1));
        try {
            return (liveBytes() - before + bytes(a) + bytes(problem.gradient()) + (long) Double.BYTES * b.length)
                    / MEGABYTE;
        } finally {
            Reference.reachabilityFence(solver);
            Reference.reachabilityFence(solution);
        }
    }

    private CurlSolver setUp() {
        return CurlSolver.builder(problem.system()).build();
    }

    @SuppressWarnings("ReferenceEquality") // The bits are compared only among solves with the very same matrix.
    private Sample timed(int threads, CsrMatrix matrix, Supplier<CurlSolver> setUp) throws RunFailure {
        return onThreads(threads, () -> {
            var watch = new Stopwatch();
            CurlSolver solver = setUp.get();
            double setup = watch.lap();
            Solution solution = solver.solve(b, new double[b.length], rule);
            double solve = watch.lap();
            if (matrix == a) {
                firstX = firstX == null ? solution.x() : firstX;
                sameBits &= Arrays.equals(firstX, solution.x());
            }
            double residual = residual(matrix, b, solution);
            return new Sample(setup, solve, solution.iterations(), residual, Double.NaN, Double.NaN);
        });
    }

    private Sample onThreads(int threads, Supplier<Sample> run) throws RunFailure {
        int usual = Threads.count();
        Threads.setCount(threads);
        try {
            return run.get().meeting(tolerance);
        } finally {
            Threads.setCount(usual);
        }
    }

    private static double residual(CsrMatrix matrix, double[] b, Solution solution) {
        return Vectors.distance(b, matrix.times(solution.x())) / Vectors.norm(b);
    }

    /** As the collector left it. The present usage would count the megabytes that a thread reserves to allocate in. */
    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(pool -> Objects.requireNonNullElseGet(pool.getCollectionUsage(), pool::getUsage))
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }

    private static long bytes(CsrMatrix matrix) {
        return (long) (Double.BYTES + Integer.BYTES) * matrix.entryCount() + (long) Integer.BYTES * matrix.numRows();
    }
}
