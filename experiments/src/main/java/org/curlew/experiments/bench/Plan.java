package org.curlew.experiments.bench;

import static org.curlew.experiments.host.Arguments.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.curlew.experiments.host.Arguments;
import org.curlew.experiments.host.Mpirun;
import org.curlew.workbench.report.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a benchmark measures, and how long it may take. */
public final class Plan {
    private static final int MOST_THREADS = 1024;
    private static final double LONGEST_TIME = 1e6;

    enum Part {
        AMS,
        CHOLMOD,
        /** CHOLMOD on 3D problems, where it takes minutes and gigabytes. */
        CHOLMOD_3D,
        /** Curlew in a new process. */
        COLD,
        /** Several right-hand sides together. */
        BLOCK;

        @Override
        public String toString() {
            return Words.of(this);
        }
    }

    @Option(names = "--repeat", paramLabel = "K", description = "Timed runs of each solver. Default: 5.")
    int repeat = 5;

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            description = "Stop repeating a solver on a problem once it has used this long. Default: 60.")
    double budget = 60;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Give up a peer's set-up and solve after this long. Default: 300.")
    double limit = 300;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "Untimed runs of Curlew on each problem, after one that is always made. Default: 3.")
    double warmUp = 3;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Time Curlew on N threads as well as on one. Default: 2.")
    int threads = 2;

    @Option(
            names = "--ranks",
            paramLabel = "N",
            description = "Time Curlew and AMS on N MPI ranks too, and Curlew on one.")
    int ranks = 1;

    @Option(
            names = "--skip",
            split = ",",
            paramLabel = "PART",
            description = "Leave out any of ams, cholmod, cholmod-3d, cold and block.")
    List<Part> skipped = new ArrayList<>();

    @Option(
            names = "--ams-setting",
            paramLabel = "SETTING",
            description = "AMS's cycle, aggressive levels and numbering, as in 13,1,renumbered or 1,1+0,original."
                    + " Default: the fastest in a trial.")
    @Nullable
    String amsSetting;

    @Option(
            names = "--remember",
            paramLabel = "FILE",
            description = "Keep the peers' fastest settings there, and reuse them for problems whose names differ"
                    + " only in a size at the end.")
    @Nullable
    Path settingsFile;

    @Option(
            names = "--drivers",
            paramLabel = "DIR",
            description = "A folder with the programs ams and cholmod. Default: they are compiled for this run.")
    @Nullable
    Path drivers;

    @Option(
            names = "--release",
            paramLabel = "PATH",
            description = "Time an earlier release too: its launcher, or its unpacked archive or checkout.")
    @Nullable
    Path release;

    /** Refuses what cannot be meant, and ranks without a launcher. */
    public void check(Arguments given) {
        require(repeat >= 1, "--repeat must be at least 1");
        require(threads >= 1 && threads <= MOST_THREADS, "--threads must be from 1 to " + MOST_THREADS);
        require(ranks >= 1 && ranks <= MOST_THREADS, "--ranks must be from 1 to " + MOST_THREADS);
        require(limit >= 0.001 && limit <= LONGEST_TIME, "--time-limit must be from 0.001 to a million seconds");
        require(budget >= 0 && warmUp >= 0, "--budget and --warm-up must be 0 or more seconds");
        if (skipped.contains(Part.AMS)) {
            given.refuseIdle("with --skip ams", "--ams-setting");
        }
        if (skipped.containsAll(List.of(Part.AMS, Part.CHOLMOD))) {
            given.refuseIdle("with --skip ams,cholmod", "--drivers", "--remember");
        }
        if (ranks > 1) {
            Mpirun.find();
        }
    }
}
