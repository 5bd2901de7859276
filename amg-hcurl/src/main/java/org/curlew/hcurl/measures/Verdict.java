package org.curlew.hcurl.measures;

import java.util.Locale;
import org.curlew.gamg.measures.Measure;
import org.curlew.hcurl.measures.LevelMeasures.Quantity;

/**
 * What holds a level back, by the factors of its symmetric two-grid cycle. The level is healthy if its own P gives at
 * most {@value #HEALTHY}. If not, the smoother is to blame if the best coarse space of that size is also above that;
 * else the splitting, if its ideal P is; else the interpolation. A method without a splitting has only its P to blame.
 *
 * @param blame the part at fault
 * @param certain false if a factor that decides was left out, or lies within its error of the limit
 * @param reason the argument in plain words, with its figures
 */
public record Verdict(Blame blame, boolean certain, String reason) {
    /** The largest two-grid factor of a healthy level. */
    public static final double HEALTHY = 0.8;

    /** The parts of a method. */
    public enum Blame {
        /** The level is healthy. */
        NONE,
        /** The smoother leaves more slow errors than any coarse space of this size can hold. */
        SMOOTHER,
        /** The coarse variables miss the slow errors, however they are interpolated. */
        SPLITTING,
        /** The sparse P falls short of the ideal one. */
        INTERPOLATION
    }

    /** Judges a level. */
    public static Verdict of(LevelMeasures level) {
        return of(level.get(Quantity.FACTOR), level.get(Quantity.IDEAL_FACTOR), level.get(Quantity.BEST_FACTOR));
    }

    /** Judges by the factors with the level's own P, with the ideal P, and with the best coarse space. */
    public static Verdict of(Measure own, Measure ideal, Measure best) {
        String factor = own.isPresent()
                ? "Its two-grid factor is " + show(own)
                : "Its two-grid factor could not be measured (" + own.note() + ")";
        if (own.value() <= HEALTHY) {
            return new Verdict(Blame.NONE, isClear(own), factor + ", and up to " + HEALTHY + " is healthy.");
        }
        if (!best.isPresent()) {
            return new Verdict(
                    Blame.SMOOTHER, false, factor + ", and the smoother cannot be measured: " + best.note() + ".");
        }
        boolean clear = isClear(own) && isClear(best);
        if (best.value() > HEALTHY) {
            return new Verdict(
                    Blame.SMOOTHER,
                    clear,
                    factor + ", and even the best coarse space of this size would give " + show(best)
                            + ". Take a stronger smoother, or more coarse edges.");
        }
        if (!ideal.isPresent()) {
            return new Verdict(
                    Blame.INTERPOLATION,
                    false,
                    factor + ", while the best coarse space of this size would give " + show(best)
                            + ", so P is at fault. The choice of coarse variables may share the blame; the ideal P"
                            + " would tell, but " + ideal.note() + ".");
        }
        clear &= isClear(ideal);
        return ideal.value() > HEALTHY
                ? new Verdict(
                        Blame.SPLITTING,
                        clear,
                        factor + ", and even the ideal P for these coarse variables would give " + show(ideal)
                                + ", while the best coarse space of this size gives " + show(best)
                                + ". Choose other coarse variables.")
                : new Verdict(
                        Blame.INTERPOLATION,
                        clear,
                        factor + ", but the ideal P for the same coarse variables would give " + show(ideal)
                                + ". Keep the splitting, and bring P closer to the ideal one.");
    }

    private static boolean isClear(Measure factor) {
        return Math.abs(factor.value() - HEALTHY) > factor.error();
    }

    private static String show(Measure factor) {
        String about = factor.basis() == Measure.Basis.ESTIMATE ? "about " : "";
        return about + String.format(Locale.ROOT, "%.2f", factor.value());
    }
}
