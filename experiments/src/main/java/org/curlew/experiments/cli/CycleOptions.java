package org.curlew.experiments.cli;

import java.util.Objects;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.hcurl.CurlSolver;
import org.curlew.io.InputException;
import org.curlew.mpi.DistributedSolver;
import org.curlew.sparse.Threads;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a multigrid method other than its coarsening and smoother, for a command to mix in. */
final class CycleOptions {
    enum Shape {
        AUTO,
        V,
        W;

        Cycle cycle() {
            return this == V ? Cycle.V : this == W ? Cycle.W : Cycle.AUTO;
        }
    }

    @Option(
            names = "--cycle",
            paramLabel = "auto|V|W",
            description = "Default: auto, which is W where a level is much cheaper than the one above.")
    private @Nullable Shape cycle;

    @Option(
            names = "--max-levels",
            paramLabel = "N",
            description = "The most levels; 2 gives a two-grid method. Default: 20.")
    private @Nullable Integer maxLevels;

    @Option(
            names = "--coarsest-size",
            paramLabel = "N",
            description = "Solve directly at N unknowns or fewer. Default: 200.")
    private @Nullable Integer coarsestSize;

    @Option(names = "--keep-numbering", description = "Do not renumber by reverse Cuthill-McKee.")
    private boolean keepNumbering;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. Results do not depend on it.")
    private @Nullable Integer threads;

    void useThreads() {
        if (threads == null) {
            return;
        }
        try {
            Threads.setCount(threads);
        } catch (IllegalArgumentException e) {
            throw new InputException("--threads: " + e.getMessage(), e);
        }
    }

    CurlSolver.Builder applyTo(CurlSolver.Builder builder) {
        if (keepNumbering) {
            builder.renumber(false);
        }
        if (cycle != null) {
            builder.cycle(cycle.cycle());
        }
        if (maxLevels != null) {
            builder.maxLevels(maxLevels);
        }
        if (coarsestSize != null) {
            builder.coarsestSize(coarsestSize);
        }
        return builder;
    }

    DistributedSolver.Builder applyOverRanks(DistributedSolver.Builder builder) {
        return builder.cycle(cycle == null ? Cycle.AUTO : cycle.cycle())
                .maxLevels(Objects.requireNonNullElse(maxLevels, CurlSolver.Builder.USUAL_LEVELS))
                .coarsestSize(Objects.requireNonNullElse(coarsestSize, CurlSolver.Builder.USUAL_COARSEST_SIZE));
    }
}
