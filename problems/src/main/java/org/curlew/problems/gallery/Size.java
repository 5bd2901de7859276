package org.curlew.problems.gallery;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.curlew.io.InputException;

/**
 * How large a problem should be: a level, or a number of unknowns.
 *
 * @param value the level or the number
 * @param isLevel which of the two it is
 */
public record Size(double value, boolean isLevel) {
    private static final Pattern FORM = Pattern.compile("(\\d+)|(\\d+(?:\\.\\d+)?)([km])");
    private static final int SMALLEST_COUNT = 100;
    private static final double MOST_UNKNOWNS = 1e8;

    // For each unknown: the mesh and A alone take more than the first, and a solve less than the second.
    private static final double LEAST_BYTES_EACH = 100;
    private static final double AMPLE_BYTES_EACH = 1500;

    static Size parse(String text) {
        Matcher form = FORM.matcher(text.toLowerCase(Locale.ROOT));
        if (!form.matches()) {
            throw new InputException("after the colon, give a level such as 5, or a number of unknowns such as 200k");
        }
        if (form.group(1) != null) {
            double value = Double.parseDouble(form.group(1));
            return new Size(value, value < SMALLEST_COUNT);
        }
        double count = Double.parseDouble(form.group(2)) * (form.group(3).equals("k") ? 1e3 : 1e6);
        return new Size(Math.max(1, count), false);
    }

    /** The number of unknowns wanted, for a family whose level L has about {@code atLevelZero * 2^(dimension L)}. */
    double unknowns(int dimension, double atLevelZero) {
        double unknowns = isLevel ? atLevelZero * Math.pow(2, dimension * value) : value;
        if (unknowns > MOST_UNKNOWNS) {
            throw new InputException("that is over the limit of 100 million unknowns; a number below " + SMALLEST_COUNT
                    + " is a level, and each level has " + (1 << dimension) + " times the unknowns of the last");
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (LEAST_BYTES_EACH * unknowns > heap) {
            throw new InputException("that would run out of memory in a heap of " + (heap >> 20)
                    + " MB; ask for more, as in JAVA_OPTS=-Xmx"
                    + (long) Math.ceil(AMPLE_BYTES_EACH * unknowns / (1 << 30)) + "g");
        }
        return unknowns;
    }

    /**
     * How many times finer the cells must be than in a mesh with the given unknowns. A level counts as it does for
     * {@code uniform} or {@code cube}.
     */
    double scale(int dimension, double atScaleOne) {
        return scale(dimension, atScaleOne, dimension);
    }

    /** The same where walls or layers make the unknowns grow with another power of the scale, as measured. */
    double scale(int dimension, double atScaleOne, double power) {
        return StrictMath.pow(unknowns(dimension, dimension == 2 ? 3 : 7) / atScaleOne, 1 / power);
    }

    /** The level of such a family that comes nearest. */
    int level(int dimension, double atLevelZero) {
        double doublings = Math.log(unknowns(dimension, atLevelZero) / atLevelZero) / Math.log(2);
        return (int) Math.max(0, Math.round(doublings / dimension));
    }
}
