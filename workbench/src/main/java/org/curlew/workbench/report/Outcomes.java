package org.curlew.workbench.report;

import static org.curlew.workbench.report.Words.format;

import java.util.List;
import org.curlew.gamg.krylov.Outcome;

/** How one or more solves went. The worst speaks for all, with the most iterations that any took. */
public record Outcomes(List<Outcome> all) {
    /** The one with the largest residual, among those that failed if any did. */
    public Outcome worst() {
        Outcome worst = all.get(0);
        for (Outcome other : all) {
            boolean alike = other.converged() == worst.converged();
            worst = (alike ? other.relativeResidual() > worst.relativeResidual() : worst.converged()) ? other : worst;
        }
        return worst;
    }

    public String text() {
        return format(
                "%s after %s: true relative residual %.2e (tolerance %.1e)",
                Words.of(worst().status()),
                Words.count(iterations(), "iteration"),
                worst().relativeResidual(),
                worst().tolerance());
    }

    public Json toJson() {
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
