package org.curlew.workbench.league;

import static org.curlew.workbench.report.Words.format;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How one method did on one problem of so many unknowns: in the numbering as given, and after random renumberings. */
public record Standing(Entrant entrant, int size, Trial trial, List<Trial> renumbered) {
    /** Runs a method on a problem. */
    public interface Runner {
        /** The trial in the numbering of a seed, or with 0 as it is given. */
        Trial run(int seed) throws InterruptedException;
    }

    /** Runs the given numbering, the renumberings, and the given one again on the warm JVM; the faster of those counts. */
    public static Standing measure(Runner runner, Entrant entrant, int size, int renumberings)
            throws InterruptedException {
        Trial first = runner.run(0);
        List<Trial> renumbered = new ArrayList<>();
        if (!first.converged()) {
            return new Standing(entrant, size, first, renumbered);
        }
        for (int seed = 1; seed <= renumberings; seed++) {
            renumbered.add(runner.run(seed));
        }
        Trial again = runner.run(0);
        boolean faster = again.converged() && again.seconds() < first.seconds();
        return new Standing(entrant, size, faster ? again : first, renumbered);
    }

    /** The iterations, with a star if the tolerance was loosened; or else the status. */
    public String result() {
        return trial.converged() ? trial.iterations() + (trial.loosened() ? "*" : "") : trial.status();
    }

    /** Products with A for each digit gained, counted from the sizes of the matrices; NaN without convergence. */
    double work() {
        return (trial.work().eachIteration() * trial.iterations() + trial.work().factorisation()) / trial.digits();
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

    /** What went wrong, and what makes the figures mean less than they seem to. */
    Optional<String> remark() {
        return Optional.of(Stream.concat(failure().stream(), trial.caveats().stream())
                        .collect(Collectors.joining("; ")))
                .filter(text -> !text.isEmpty());
    }

    private Optional<String> failure() {
        return Stream.concat(Stream.of(trial), renumbered.stream())
                .filter(run -> !run.converged())
                .findFirst()
                .map(run -> (trial.converged() ? "after a renumbering: " : "")
                        + (run.finished()
                                ? format(
                                        "%s, with a relative residual of %.1e after %d iterations",
                                        run.status(), run.relativeResidual(), run.iterations())
                                : run.message()));
    }
}
