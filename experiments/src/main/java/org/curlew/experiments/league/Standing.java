package org.curlew.experiments.league;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One coarsening on one problem.
 *
 * @param problem the problem's name
 * @param size its unknowns
 * @param coarsening the coarsening's name
 * @param trial the run in the numbering as given
 * @param renumbered the runs after random renumberings
 */
public record Standing(String problem, int size, String coarsening, Trial trial, List<Trial> renumbered) {
    /** Runs the given numbering, the renumberings, and the given one again on the warm JVM; the faster of those counts. */
    public static Standing measure(
            Worker worker, int input, String problem, int size, String coarsening, int renumberings)
            throws InterruptedException {
        var asGiven = new Worker.Order(input, coarsening, 0);
        Trial first = worker.run(asGiven);
        List<Trial> renumbered = new ArrayList<>();
        if (!first.converged()) {
            return new Standing(problem, size, coarsening, first, renumbered);
        }
        for (int seed = 1; seed <= renumberings; seed++) {
            renumbered.add(worker.run(new Worker.Order(input, coarsening, seed)));
        }
        Trial again = worker.run(asGiven);
        boolean faster = again.converged()
                && again.setUpSeconds() + again.solveSeconds() < first.setUpSeconds() + first.solveSeconds();
        return new Standing(problem, size, coarsening, faster ? again : first, renumbered);
    }

    /** The iterations, or else the status. */
    public String result() {
        return trial.converged() ? Integer.toString(trial.iterations()) : trial.status();
    }

    /** Products with A for each digit gained, counted from the sizes of the matrices; NaN without convergence. */
    double work() {
        return trial.iterationCost() * trial.iterations() / trial.digits();
    }

    /** The same by the clock, which also tells a dear smoother from a cheap one. */
    double timedWork() {
        return trial.solveSeconds() / trial.productSeconds() / trial.digits();
    }

    /** The iterations of all numberings that converged. */
    IntSummaryStatistics spread() {
        return Stream.concat(Stream.of(trial), renumbered.stream())
                .filter(Trial::converged)
                .mapToInt(Trial::iterations)
                .summaryStatistics();
    }

    long failedRenumberings() {
        return renumbered.stream().filter(run -> !run.converged()).count();
    }

    /** What went wrong, if anything did. */
    Optional<String> remark() {
        return Stream.concat(Stream.of(trial), renumbered.stream())
                .filter(run -> !run.converged())
                .findFirst()
                .map(run -> (trial.converged() ? "after a renumbering: " : "")
                        + (run.finished()
                                ? String.format(
                                        Locale.ROOT,
                                        "%s, with a relative residual of %.1e after %d iterations",
                                        run.status(),
                                        run.relativeResidual(),
                                        run.iterations())
                                : run.message()));
    }
}
