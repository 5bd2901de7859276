package org.curlew.workbench.league;

import static org.curlew.workbench.report.Words.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.problems.Problem;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.report.Stopwatch;
import org.curlew.workbench.report.Words;

/**
 * One set-up and solve.
 *
 * @param status a solve's status, or {@value #FAILED} or {@value #TIME_LIMIT}, where the figures are NaN
 * @param message why there are no figures; else empty
 * @param smoother the smoother that was at work
 * @param complexity the operator complexity
 * @param productSeconds the time of one product with A
 * @param residuals the relative residual at the start and after each iteration
 * @param tolerance the one that applied
 * @param loosened whether rounding made that higher than the one asked for
 */
public record Trial(
        String status,
        String message,
        String smoother,
        int levels,
        double complexity,
        Work work,
        double setUpSeconds,
        double solveSeconds,
        double productSeconds,
        double[] residuals,
        double tolerance,
        boolean loosened) {
    /** The status of a method that refused the problem, or broke down. */
    public static final String FAILED = "failed";

    public static final String TIME_LIMIT = "time-limit";

    private static final int TIMED_PRODUCTS = 20;

    /**
     * Sets up and solves. A refusal, or a full heap, becomes the status {@value #FAILED}.
     *
     * @param seed 0 for the numbering as given, and else that of a {@link Shuffle}
     */
    public static Trial run(
            Problem given, MethodChoice method, int seed, Stopping stopping, Function<Note, String> wording) {
        try {
            double[] b = method.protocol().rightHandSide(given);
            if (seed == 0) {
                return timed(given, method, isForeign(method.names().smoother()), b, stopping);
            }
            var shuffle = new Shuffle(given, seed);
            return timed(
                    shuffle.problem(),
                    method.with(shuffle.coarsening(method.coarsening())),
                    false,
                    shuffle.vector(b),
                    stopping);
        } catch (InputException e) {
            return without(FAILED, wording.apply(e.note()));
        } catch (OutOfMemoryError e) {
            return without(FAILED, "out of memory; give Java a larger heap, as by JAVA_OPTS=-Xmx...");
        }
    }

    /** A foreign smoother is timed, to check the work that it states. */
    private static Trial timed(
            Problem problem, MethodChoice method, boolean foreignSmoother, double[] b, Stopping stopping) {
        var watch = new Stopwatch();
        CurlSolver solver = method.toMeasure(problem).build();
        double setUp = watch.lap();
        Outcome solution = method.protocol().trial(solver, problem, b, stopping);
        double solve = watch.lap();
        return new Trial(
                Words.of(solution.status()),
                "",
                method.names().chosenBy(solver).smoother(),
                solver.levelTable().rows().size(),
                solver.levelTable().operatorComplexity(),
                Work.of(solver, foreignSmoother),
                setUp,
                solve,
                productSeconds(solver.system().level().matrix()),
                solution.residuals(),
                solution.tolerance(),
                solution.tolerance() > stopping.tolerance());
    }

    private static boolean isForeign(String smoother) {
        String name = smoother.split("[:+]", -1)[0];
        return Catalogue.builtIn().smoothers().stream()
                .noneMatch(listing -> listing.name().equals(name));
    }

    public static Trial without(String status, String message) {
        double none = Double.NaN;
        return new Trial(status, message, "", 0, none, Work.UNKNOWN, none, none, none, new double[0], none, false);
    }

    boolean finished() {
        return residuals.length > 0;
    }

    boolean converged() {
        return status.equals("converged");
    }

    double seconds() {
        return setUpSeconds + solveSeconds;
    }

    int iterations() {
        return residuals.length - 1;
    }

    double relativeResidual() {
        return finished() ? residuals[iterations()] : Double.NaN;
    }

    /** The decimal digits that the solve gained, up to one past its tolerance; NaN if it did not converge. */
    double digits() {
        return converged() && iterations() > 0
                ? Math.log10(residuals[0] / Math.max(relativeResidual(), tolerance / 10))
                : Double.NaN;
    }

    /** What a reader must know to compare this run with others. */
    List<String> caveats() {
        List<String> caveats = new ArrayList<>();
        if (loosened) {
            caveats.add(format("rounding loosened the tolerance to %.1e", tolerance));
        }
        if (work.failsToCoarsen()) {
            caveats.add(format(
                    "the coarsest level keeps %.0f%% of the unknowns, so this is no multigrid",
                    100 * work.coarsestShare()));
        }
        if (work.understated() > 1) {
            caveats.add(format(
                    "the smoother took %.0f times the work that it states, and is charged by the clock; override Smoother.work",
                    work.understated()));
        }
        return caveats;
    }

    private static double productSeconds(CsrMatrix a) {
        double[] x = Vectors.random(a.numRows(), 1);
        double[] y = new double[x.length];
        DoubleStream times = DoubleStream.generate(() -> Stopwatch.time(() -> a.multiply(x, y)));
        return Math.max(1e-9, times.limit(TIMED_PRODUCTS).min().orElseThrow());
    }
}
