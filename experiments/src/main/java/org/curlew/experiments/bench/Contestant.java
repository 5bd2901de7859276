package org.curlew.experiments.bench;

import static org.curlew.workbench.report.Words.format;

import java.util.Locale;

/** The rows of a comparison. */
enum Contestant {
    /** Warm, on one thread: the figure that the ratios refer to. */
    CURLEW("Curlew"),
    CURLEW_THREADS("Curlew, %d threads"),
    /** Warm, on one thread, with new values on a pattern that is already set up. */
    CURLEW_UPDATE("Curlew, update"),
    /** Warm, on one thread: the share of one in eight right-hand sides that are solved together. */
    CURLEW_BLOCK("Curlew, one of " + CurlewRuns.BLOCK),
    /** {@code curlew solve} in a new process, on one thread. */
    CURLEW_COLD("Curlew, cold"),
    /** {@code curlew solve --ranks 1}, warm. */
    CURLEW_RANK("Curlew, one rank"),
    /** The same on several ranks. */
    CURLEW_RANKS("Curlew, ranks"),
    /** {@code curlew solve --repeat}, timed just as the release is. */
    CURLEW_AS_RELEASE("Curlew, as release"),
    /** An earlier release, warm in a process of its own, on one thread. */
    RELEASE("Release"),
    AMS("AMS"),
    /** AMS on as many, with its setting for one process. */
    AMS_RANKS("AMS, ranks"),
    CHOLMOD("CHOLMOD");

    private final String label;

    Contestant(String label) {
        this.label = label;
    }

    /** Its name in JSON; a peer's is also that of its driver. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isPeer() {
        return this == RELEASE || this == AMS || this == AMS_RANKS || this == CHOLMOD;
    }

    String label(int threads) {
        return format(label, threads);
    }
}
