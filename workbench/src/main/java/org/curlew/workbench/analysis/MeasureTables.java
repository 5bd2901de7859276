package org.curlew.workbench.analysis;

import static org.curlew.workbench.report.Words.format;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.curlew.gamg.measures.Measure;
import org.curlew.hcurl.measures.LevelMeasures;
import org.curlew.hcurl.measures.LevelMeasures.Quantity;
import org.curlew.hcurl.measures.Verdict;
import org.curlew.workbench.report.Table;
import org.curlew.workbench.report.Words;

/** The measures as tables, with what is estimated or left out marked. */
final class MeasureTables {
    private MeasureTables() {}

    static Table<?> factors(Analysis analysis) {
        String group = "two-grid factor with";
        return Table.of("", analysis.diagnosis().levels())
                .count("level", LevelMeasures::depth)
                .count(analysis.unknowns(), level -> analysis.edgeCount(level.depth()))
                .count("coarse", level -> analysis.edgeCount(level.depth() + 1))
                .under(group)
                .count("this P", level -> cell(level, Quantity.FACTOR))
                .count("ideal P", level -> cell(level, Quantity.IDEAL_FACTOR))
                .count("best space", level -> cell(level, Quantity.BEST_FACTOR))
                .under("")
                .label(
                        "blame",
                        level -> Words.of(Verdict.of(level).blame())
                                + (Verdict.of(level).certain() ? "" : "?"))
                .label(
                        "legal",
                        level -> level.violations().isEmpty()
                                ? "yes"
                                : "no (" + level.violations().size() + ")")
                .withoutEmptyColumns();
    }

    static Table<?> constants(Analysis analysis) {
        return Table.of("", analysis.diagnosis().levels())
                .count("level", LevelMeasures::depth)
                .count("sharp K", level -> cell(level, Quantity.SHARP_CONSTANT))
                .count("K(PR)", level -> cell(level, Quantity.WEAK_APPROXIMATION))
                .count("1 - 1/K(PR)", level -> cell(level, Quantity.BOUND))
                .count("eta", level -> cell(level, Quantity.ETA))
                .count("CR rate", level -> cell(level, Quantity.COMPATIBLE_RELAXATION))
                .count(
                        "commuting defect",
                        level -> applies(analysis, Quantity.COMMUTING_DEFECT)
                                ? cell(level, Quantity.COMMUTING_DEFECT)
                                : "-")
                .count("largest block", level -> largest(level.blockSizes()))
                .withoutEmptyColumns();
    }

    private static boolean applies(Analysis analysis, Quantity quantity) {
        return quantity != Quantity.COMMUTING_DEFECT || analysis.problem().hasGradient();
    }

    private static Object largest(int[] ascending) {
        return ascending.length == 0 ? "-" : ascending[ascending.length - 1];
    }

    /** One level's measures, each with its accuracy and origin. */
    static Table<?> details(Analysis analysis, LevelMeasures level) {
        return Table.of(
                        "",
                        Arrays.stream(Quantity.values())
                                .filter(quantity -> applies(analysis, quantity))
                                .toList())
                .label("measure", MeasureTables::meaning)
                .count("value", quantity -> cell(level, quantity))
                .number(
                        "error",
                        "%.0e",
                        q -> isOnlyBound(level.get(q))
                                ? Double.NaN
                                : level.get(q).error())
                .label("found", quantity -> origin(level.get(quantity)));
    }

    private static String origin(Measure measure) {
        return switch (measure.basis()) {
            case EXACT -> "exactly";
            case LANCZOS -> isOnlyBound(measure) ? "by Lanczos; only a lower bound" : "by Lanczos, from below";
            case ESTIMATE -> "estimated: " + measure.note();
            case LEFT_OUT -> "left out: " + measure.note();
        };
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
        Predicate<Quantity> isShown = quantity ->
                levels.stream().anyMatch(level -> level.get(quantity).isPresent());
        return "Factors with this P" + (isShown.test(Quantity.IDEAL_FACTOR) ? " and the ideal P" : "")
                + format(" are accurate to %.0e.", error)
                + (isShown.test(Quantity.COMPATIBLE_RELAXATION) ? " CR is compatible relaxation." : "")
                + " A > marks a lower bound, and a ~ an estimate."
                + (reasons.isEmpty() ? "" : " Some measures are left out: " + reasons + ".");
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
        return (isOnlyBound(measure) ? ">" : rough ? "~" : "") + format(format, measure.value());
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
