package org.curlew.workbench.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.gamg.measures.Measure;
import org.curlew.gamg.measures.SlowMode;
import org.curlew.hcurl.measures.LevelMeasures;
import org.curlew.hcurl.measures.Verdict;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;

/** The top of a level's spectrum, in words and as a table. */
final class SpectrumReport {
    // Conjugate gradients removes each outlier in an iteration or two, so this many cost no more than a healthy level
    // does.
    private static final int MOST_OUTLIERS = 10;

    private SpectrumReport() {}

    /** {@code none}, {@code outliers} or {@code cluster}; or {@code unknown}. */
    static String shape(LevelMeasures level) {
        Measure count = level.spectrum().slowCount();
        return !count.isPresent()
                ? "unknown"
                : count.value() == 0 ? "none" : count.value() <= MOST_OUTLIERS ? "outliers" : "cluster";
    }

    static String sentence(Analysis analysis, LevelMeasures level) {
        Measure count = level.spectrum().slowCount();
        if (!count.isPresent()) {
            return "Its spectrum is left out: " + count.note() + ".";
        }
        if (count.value() == 0) {
            return "No error is slower than " + Verdict.HEALTHY + ".";
        }
        String many = (count.basis() == Measure.Basis.EXACT ? "" : "about ") + Math.round(count.value());
        return "Errors slower than " + Verdict.HEALTHY + ": " + many + ". "
                + (count.value() <= MOST_OUTLIERS
                        ? "They are outliers, which cost conjugate gradients a few iterations each."
                        : "They form a cluster, which sets the pace of conjugate gradients.")
                + (analysis.problem().hasGradient() ? gradients(level) : "");
    }

    private static String gradients(LevelMeasures level) {
        int slow = (int) Math.min(level.spectrum().slowCount().value(), level.gradientShares().length);
        long gradients = Arrays.stream(level.gradientShares(), 0, slow)
                .filter(share -> share > 0.5)
                .count();
        if (slow == 1) {
            return gradients == 1 ? " The slowest is a gradient." : " The slowest is no gradient.";
        }
        return " Of the slowest " + slow + ", "
                + (gradients == 0
                        ? "none is a gradient."
                        : gradients == 1 ? "one is a gradient." : gradients + " are gradients.");
    }

    static Table<?> table(Analysis analysis, LevelMeasures level) {
        List<SlowMode> top = level.spectrum().top();
        Table<Integer> table = Table.of("The slowest errors", top.size())
                .count("rank", k -> k + 1)
                .number("factor", "%.4f", k -> top.get(k).rate().value())
                .number("error", "%.0e", k -> top.get(k).rate().error());
        return analysis.problem().hasGradient()
                ? table.number("gradient part of the energy", "%.0f%%", k -> 100 * level.gradientShares()[k])
                : table;
    }

    static Plot plot(List<LevelMeasures> levels) {
        Plot plot = Plot.lines("The top of each spectrum", "rank", "factor");
        for (LevelMeasures level : levels) {
            double[] rates = level.spectrum().top().stream()
                    .mapToDouble(mode -> mode.rate().value())
                    .toArray();
            plot.add(
                    "level " + level.depth(),
                    IntStream.rangeClosed(1, rates.length).asDoubleStream().toArray(),
                    rates);
        }
        return plot;
    }
}
