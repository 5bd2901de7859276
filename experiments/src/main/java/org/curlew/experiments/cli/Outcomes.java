package org.curlew.experiments.cli;

import java.util.List;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.workbench.report.Json;
import org.curlew.workbench.report.Words;

/** How one or more solves went. The worst speaks for all, with the most iterations that any took. */
record Outcomes(List<Outcome> all) {
    /** The one with the largest residual, among those that failed if any did. */
    Outcome worst() {
        Outcome worst = all.get(0);
        for (Outcome other : all) {
            boolean alike = other.converged() == worst.converged();
            worst = (alike ? other.relativeResidual() > worst.relativeResidual() : worst.converged()) ? other : worst;
        }
        return worst;
    }

    int exitStatus() {
        return worst().converged() ? Curlew.DONE : Curlew.NOT_CONVERGED;
    }

    String text() {
        return Console.format(
                "%s after %s: true relative residual %.2e (tolerance %.1e)",
                Words.of(worst().status()),
                Console.count(iterations(), "iteration"),
                worst().relativeResidual(),
                worst().tolerance());
    }

    Json toJson() {
        return new Json()
                .put("status", worst().status())
                .put("iterations", iterations())
                .put("relative_residual", Json.finite(worst().relativeResidual()))
                .put("tolerance", worst().tolerance())
                .put("rounding_floor", Json.finite(worst().roundingFloor()));
    }

    private int iterations() {
        return all.stream().mapToInt(Outcome::iterations).max().orElseThrow();
    }
}
