package org.curlew.experiments.cli;

import org.curlew.gamg.krylov.Stopping;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that end an iteration, for a command to mix in. */
final class StoppingOptions {
    @Option(
            names = "--tol",
            paramLabel = "T",
            description =
                    "A strict bound on the true relative residual. Default: 1e-8, or near the rounding floor if that is higher.")
    private @Nullable Double tolerance;

    @Option(names = "--max-iterations", paramLabel = "N", description = "Give up after N iterations. Default: 500.")
    private @Nullable Integer maxIterations;

    Stopping rule() {
        return over(Stopping.standard());
    }

    Stopping over(Stopping defaults) {
        Stopping rule = maxIterations == null ? defaults : defaults.withMaxIterations(maxIterations);
        return tolerance == null ? rule : rule.withTolerance(tolerance);
    }
}
