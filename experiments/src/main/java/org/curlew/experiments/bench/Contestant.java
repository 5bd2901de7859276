package org.curlew.experiments.bench;

import java.util.Locale;

/** The rows of a comparison. */
enum Contestant {
    /** Warm, on one thread: the figure that the ratios refer to. */
    CURLEW,
    CURLEW_THREADS,
    /** Warm, on one thread, with new values on a pattern that is already set up. */
    CURLEW_UPDATE,
    /** Warm, on one thread: the share of one in eight right-hand sides that are solved together. */
    CURLEW_BLOCK,
    /** {@code curlew solve} in a new process, on one thread. */
    CURLEW_COLD,
    /** {@code curlew solve --ranks 1}, warm. */
    CURLEW_RANK,
    /** The same on several ranks. */
    CURLEW_RANKS,
    /** {@code curlew solve --repeat}, timed just as the release is. */
    CURLEW_AS_RELEASE,
    /** An earlier release, warm in a process of its own, on one thread. */
    RELEASE,
    AMS,
    /** AMS on as many, with its setting for one process. */
    AMS_RANKS,
    CHOLMOD;

    /** Its name in JSON; a peer's is also that of its driver. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isPeer() {
        return this == RELEASE || this == AMS || this == AMS_RANKS || this == CHOLMOD;
    }

    String label(int threads) {
        return switch (this) {
            case CURLEW -> "Curlew";
            case CURLEW_THREADS -> "Curlew, " + threads + " threads";
            case CURLEW_UPDATE -> "Curlew, update";
            case CURLEW_BLOCK -> "Curlew, one of " + CurlewRuns.BLOCK;
            case CURLEW_COLD -> "Curlew, cold";
            case CURLEW_RANK -> "Curlew, one rank";
            case CURLEW_RANKS -> "Curlew, ranks";
            case CURLEW_AS_RELEASE -> "Curlew, as release";
            case RELEASE -> "Release";
            case AMS_RANKS -> "AMS, ranks";
            case AMS, CHOLMOD -> name();
        };
    }
}
