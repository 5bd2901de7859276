package org.curlew.experiments.cli;

import static org.curlew.workbench.report.Words.format;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.curlew.gamg.krylov.Monitor;

/** Prints a line every few seconds of a solve, and so nothing of a short one. */
final class Progress implements Monitor {
    private static final long NANOS_BETWEEN_LINES = 3_000_000_000L;

    private final PrintWriter err;
    private final LongSupplier clock;
    private long shown;
    private boolean started;

    Progress(PrintWriter err, LongSupplier clock) {
        this.err = err;
        this.clock = clock;
    }

    @Override
    public boolean proceed(int iteration, double relativeResidual) {
        long now = clock.getAsLong();
        if (!started) {
            started = true;
            shown = now;
        } else if (now - shown >= NANOS_BETWEEN_LINES) {
            shown = now;
            err.println(format("solving: iteration %d, residual %.1e", iteration, relativeResidual));
        }
        return true;
    }
}
