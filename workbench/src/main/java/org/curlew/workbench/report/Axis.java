package org.curlew.workbench.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.curlew.sparse.indices.Tabulate;

/** A linear or logarithmic axis that starts and ends on round values. Its ends and step are exponents if logarithmic. */
record Axis(boolean log, double low, double high, double step) {
    private static final int MOST_STEPS = 7;

    static Axis covering(DoubleStream values, boolean log) {
        double[] shown = values.filter(v -> canShow(v, log))
                .map(v -> log ? Math.log10(v) : v)
                .toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(shown.length == 0 ? new double[1] : shown).summaryStatistics();
        double low = range.getMin();
        double high = range.getMax();
        if (high - low <= 1e-6 * Math.max(Math.abs(low), Math.abs(high))) {
            high = low + Math.max(1, log ? 0 : Math.abs(low) / 4);
        }
        double step = roundUp((high - low) / MOST_STEPS);
        if (log || Arrays.stream(shown).allMatch(v -> v == Math.rint(v))) {
            step = Math.max(1, step);
        }
        return new Axis(log, step * Math.floor(low / step + 1e-9), step * Math.ceil(high / step - 1e-9), step);
    }

    boolean shows(double value) {
        return canShow(value, log);
    }

    /** Where a value lies, from 0 to 1. */
    double fraction(double value) {
        return ((log ? Math.log10(value) : value) - low) / (high - low);
    }

    double[] ticks() {
        long first = Math.round(low / step);
        return Tabulate.doubles(
                (int) (Math.round(high / step) - first) + 1,
                k -> log ? Math.pow(10, (first + k) * step) : (first + k) * step);
    }

    private static boolean canShow(double value, boolean log) {
        return Math.abs(value) < 1e250 && (!log || value > 1e-250);
    }

    private static double roundUp(double rough) {
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        return power
                * DoubleStream.of(1, 2, 5)
                        .filter(m -> m * power >= rough)
                        .findFirst()
                        .orElse(10);
    }
}
