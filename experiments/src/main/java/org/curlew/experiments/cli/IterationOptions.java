package org.curlew.experiments.cli;

import static org.curlew.workbench.report.Words.format;

import org.curlew.gamg.krylov.Stopping;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that end an iteration, and that show its course and its result, for a command to mix in. */
final class IterationOptions {
    @Option(names = "--json", description = "Print one JSON object in place of the text.")
    boolean json;

    @Mixin
    final StoppingOptions limits = new StoppingOptions();

    @Option(
            names = {"-v", "--verbose"},
            description = "Print each iteration's residual to standard error.")
    private boolean verbose;

    /** The rule with a monitor: of every step if asked, and otherwise of a long solve's progress if a person is watching. */
    Stopping watched(Stopping rule, Console console) {
        if (verbose) {
            return rule.withMonitor((step, residual) -> {
                console.err().println(format("iteration %3d  residual %.2e", step, residual));
                return true;
            });
        }
        // Only the launcher can tell whether standard error is a terminal.
        return Boolean.getBoolean("curlew.terminal")
                ? rule.withMonitor(new Progress(console.err(), System::nanoTime))
                : rule;
    }
}
