package org.curlew.workbench.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.curlew.gamg.measures.Measure;
import org.curlew.hcurl.measures.LevelMeasures;
import org.curlew.hcurl.measures.LevelMeasures.Quantity;
import org.curlew.hcurl.measures.Verdict;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Table;
import org.curlew.workbench.report.Words;

/** The measures as tables, with what is estimated or left out marked. */
final class MeasureTables {
    private MeasureTables() {}

    static Table factors(Analysis analysis) {
        String group = "two-grid factor with";
        var table = new Table(
                "",
                List.of(
                        Column.count("level"),
                        Column.count("edges"),
                        Column.count("coarse"),
                        Column.count("this P").in(group),
                        Column.count("ideal P").in(group),
                        Column.count("best space").in(group),
                        Column.text("blame"),
                        Column.text("legal")));
        for (LevelMeasures level : analysis.diagnosis().levels()) {
            int broken = level.violations().size();
            Verdict verdict = Verdict.of(level);
            table.addRow(
                    level.depth(),
                    analysis.solver().levels().get(level.depth()).edgeCount(),
                    analysis.solver().levels().get(level.depth() + 1).edgeCount(),
                    cell(level, Quantity.FACTOR),
                    cell(level, Quantity.IDEAL_FACTOR),
                    cell(level, Quantity.BEST_FACTOR),
                    Words.of(verdict.blame()) + (verdict.certain() ? "" : "?"),
                    broken == 0 ? "yes" : "no (" + broken + ")");
        }
        return table;
    }

    static Table constants(Analysis analysis) {
        List<String> headings = List.of(
                "level", "sharp K", "K(PR)", "1 - 1/K(PR)", "eta", "CR rate", "commuting defect", "largest block");
        var table = new Table("", headings.stream().map(Column::count).toList());
        for (LevelMeasures level : analysis.diagnosis().levels()) {
            int[] blocks = level.blockSizes();
            table.addRow(
                    level.depth(),
                    cell(level, Quantity.SHARP_CONSTANT),
                    cell(level, Quantity.WEAK_APPROXIMATION),
                    cell(level, Quantity.BOUND),
                    cell(level, Quantity.ETA),
                    cell(level, Quantity.COMPATIBLE_RELAXATION),
                    cell(level, Quantity.COMMUTING_DEFECT),
                    blocks.length == 0 ? "-" : blocks[blocks.length - 1]);
        }
        return table;
    }

    /** One level's measures, each with its accuracy and origin. */
    static Table details(LevelMeasures level) {
        var table = new Table(
                "",
                List.of(
                        Column.text("measure"),
                        Column.count("value"),
                        Column.number("error", "%.0e"),
                        Column.text("found")));
        for (Quantity quantity : Quantity.values()) {
            Measure measure = level.get(quantity);
            String found = switch (measure.basis()) {
                case EXACT -> "exactly";
                case LANCZOS -> isOnlyBound(measure) ? "by Lanczos; only a lower bound" : "by Lanczos, from below";
                case ESTIMATE -> "estimated: " + measure.note();
                case LEFT_OUT -> "left out: " + measure.note();
            };
            table.addRow(
                    meaning(quantity),
                    cell(level, quantity),
                    isOnlyBound(measure) ? Double.NaN : measure.error(),
                    found);
        }
        return table;
    }

    /** What the marks in the tables mean. */
    static String key(Analysis analysis) {
        List<LevelMeasures> levels = analysis.diagnosis().levels();
        double error = levels.stream()
                .flatMap(level -> Stream.of(level.get(Quantity.FACTOR), level.get(Quantity.IDEAL_FACTOR)))
                .filter(Measure::isPresent)
                .mapToDouble(Measure::error)
                .max()
                .orElse(0);
        String reasons = levels.stream()
                .flatMap(level -> Arrays.stream(Quantity.values()).map(level::get))
                .filter(measure -> !measure.isPresent())
                .map(Measure::note)
                .distinct()
                .collect(Collectors.joining("; "));
        return String.format(Locale.ROOT, "Factors with this P and the ideal P are accurate to %.0e.", error)
                + " CR is compatible relaxation. A > marks a lower bound, a ~ an estimate"
                + (reasons.isEmpty() ? "." : ", and a - what is left out: " + reasons + ".");
    }

    private static String cell(LevelMeasures level, Quantity quantity) {
        Measure measure = level.get(quantity);
        if (!measure.isPresent()) {
            return "-";
        }
        String format = quantity == Quantity.COMMUTING_DEFECT || measure.value() >= 1000
                ? "%.1e"
                : measure.value() >= 10 ? "%.1f" : "%.3f";
        boolean rough =
                measure.basis() == Measure.Basis.ESTIMATE || measure.error() > Math.max(1, measure.value()) / 10;
        return (isOnlyBound(measure) ? ">" : rough ? "~" : "") + String.format(Locale.ROOT, format, measure.value());
    }

    /** Lanczos approaches from below, so with no limit to its error the value is a lower bound. */
    private static boolean isOnlyBound(Measure measure) {
        return measure.basis() == Measure.Basis.LANCZOS
                && !(measure.error() >= 0 && measure.error() < Double.POSITIVE_INFINITY);
    }

    private static String meaning(Quantity quantity) {
        return switch (quantity) {
            case FACTOR -> "two-grid factor with this P";
            case IDEAL_FACTOR -> "two-grid factor with the ideal P";
            case BEST_FACTOR -> "two-grid factor with the best space of this size";
            case SMOOTHING_FACTOR -> "factor of the symmetrised smoother alone";
            case SHARP_CONSTANT -> "sharp constant: the factor is 1 - 1/this";
            case WEAK_APPROXIMATION -> "weak approximation constant K(PR)";
            case BOUND -> "bound 1 - 1/K(PR) on the factor";
            case ETA -> "approximate-harmonic constant eta";
            case COMPATIBLE_RELAXATION -> "rate of compatible relaxation";
            case COMMUTING_DEFECT -> "commuting defect";
        };
    }
}
