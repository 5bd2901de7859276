package org.curlew.hcurl.measures;

import java.util.Locale;
import org.curlew.gamg.measures.Measure;
import org.curlew.hcurl.measures.LevelMeasures.Quantity;

/**
 * What holds a level back, by the factors of its symmetric two-grid cycle. It gives no advice, since a cure may cost more than it gains. The level is healthy if its own P gives at most
 * {@value #HEALTHY}. If not, the smoother is to blame if the best coarse space of that size is also above that. Otherwise two
 * cures are tried, a better P and twice the smoothing, and the part whose cure gains more gets the blame. If neither gains enough,
 * the coarse variables miss the slow errors.
 *
 * @param blame the part at fault
 * @param certain false if a factor that decides was left out, or lies within its error of the limit
 * @param reason the argument in plain words, with its figures
 */
public record Verdict(Blame blame, boolean certain, String reason) {
    /** The largest two-grid factor of a healthy level. */
    public static final double HEALTHY = 0.8;

    // Twice the smoothing at most doubles 1 - factor. From above this, a second doubling cannot make a level healthy
    // either.
    private static final double WITHIN_REACH = 1 - (1 - HEALTHY) / 2;
    // One step of relaxation goes only part of the way to a good P, so this much of a gain in 1 - factor is telling.
    private static final double TELLING_GAIN = 1.25;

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

    public static Verdict of(LevelMeasures level) {
        Verdict verdict = byCures(level);
        return new Verdict(
                verdict.blame,
                verdict.certain,
                verdict.reason + level.whereabouts().map(place -> " " + place).orElse(""));
    }

    private static Verdict byCures(LevelMeasures level) {
        Measure own = level.get(Quantity.FACTOR);
        Measure ideal = level.get(Quantity.IDEAL_FACTOR);
        Measure twice = level.twiceSmoothedFactor();
        Measure relaxed = level.relaxedFactor();
        Verdict plain = of(own, ideal, level.get(Quantity.BEST_FACTOR));
        boolean idealCures = ideal.value() <= Math.min(HEALTHY, twice.value());
        if (plain.blame == Blame.NONE
                || plain.blame == Blame.SMOOTHER
                || idealCures
                || !twice.isPresent()
                || !relaxed.isPresent()) {
            return plain;
        }
        Measure better = ideal.value() < relaxed.value() ? ideal : relaxed;
        String trial = "Its two-grid factor is " + show(own) + ". Twice the smoothing would give " + show(twice)
                + ", and a better P " + show(better) + ". ";
        boolean clear = isClear(own) && Math.abs(twice.value() - better.value()) > twice.error() + better.error();
        double lead = (1 - better.value()) / (1 - twice.value());
        boolean alike = lead < TELLING_GAIN && 1 / lead < TELLING_GAIN;
        trial += alike && twice.value() < 1 - TELLING_GAIN * (1 - own.value()) ? "The two help about alike. " : "";
        // The factors leave over-correction out, which already gains part of what a better P would.
        boolean betterPHelps = 1 - better.value() >= TELLING_GAIN * (1 - own.value());
        if (ideal.isPresent() && !betterPHelps && twice.value() > HEALTHY && !hasSlowGradient(level)) {
            return plain;
        }
        if ((lead < 1 || (alike && level.isOverCorrected())) && twice.value() <= WITHIN_REACH) {
            return new Verdict(Blame.SMOOTHER, clear && !alike, trial.strip());
        }
        if (better.value() <= WITHIN_REACH || (!ideal.isPresent() && betterPHelps)) {
            return new Verdict(Blame.INTERPOLATION, clear && !alike && ideal.isPresent(), trial.strip());
        }
        if (hasSlowGradient(level)) {
            return new Verdict(Blame.SMOOTHER, false, trial + "The slowest error is a gradient.");
        }
        return ideal.isPresent()
                ? plain
                : new Verdict(
                        Blame.SPLITTING,
                        false,
                        trial + "Neither is enough, so the coarse variables miss the slow errors.");
    }

    /** Judges without trying cures, by the factors with the level's own P, with the ideal P, and with the best coarse space. */
    static Verdict of(Measure own, Measure ideal, Measure best) {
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
                    factor + ", and even the best coarse space of this size would give " + show(best) + ".");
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
                                + ".")
                : new Verdict(
                        Blame.INTERPOLATION,
                        clear,
                        factor + ", but the ideal P for the same coarse variables would give " + show(ideal) + ".");
    }

    private static boolean hasSlowGradient(LevelMeasures level) {
        return level.gradientShares().length > 0 && level.gradientShares()[0] > 0.5;
    }

    private static boolean isClear(Measure factor) {
        return Math.abs(factor.value() - HEALTHY) > factor.error();
    }

    private static String show(Measure factor) {
        String about = factor.basis() == Measure.Basis.ESTIMATE ? "about " : "";
        return about + String.format(Locale.ROOT, factor.value() > 0.98 ? "%.3f" : "%.2f", factor.value());
    }
}
