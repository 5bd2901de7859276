package org.curlew.experiments.paper;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.experiments.paper.Study.Series;
import org.curlew.workbench.report.Table;

/** How one series compares with the paper's, level by level. The paper has results for all levels or for none. */
record Agreement(Study study, Series series, List<Integer> levels, List<Result> ours, List<Result> theirs) {
    /** A row for each of the paper's methods, which says how far it reproduces. */
    static Table<?> table(List<Agreement> all) {
        return Table.of("", all.stream().filter(a -> a.series.isInPaper()).toList())
                .label("table", a -> a.study.table() + (a.study.name().endsWith("columns") ? ", columns" : ""))
                .label("method", a -> a.series.label())
                .label("hierarchy", a -> a.differingLevels().isEmpty() ? "equal" : "differs")
                .under("AMG cycles")
                .count(Comparison.OURS, a -> range(a.ours, Result::cycles))
                .count(Comparison.THEIRS, a -> range(a.theirs, Result::cycles))
                .under("PCG iterations")
                .count(Comparison.OURS, a -> range(a.ours, Result::pcgIterations))
                .count(Comparison.THEIRS, a -> range(a.theirs, Result::pcgIterations))
                .under("")
                .label("counts", Agreement::counts);
    }

    String finding() {
        if (theirs.isEmpty()) {
            return series.label() + ": " + range(ours, Result::cycles) + " cycles and "
                    + range(ours, Result::pcgIterations) + " PCG iterations."
                    + (study.isOurs()
                            ? ""
                            : series.heading().equals("Alg")
                                    ? " In this order of the nodes it is not the paper's run."
                                    : " This method is not in the paper.");
        }
        return series.label() + ": " + range(ours, Result::cycles) + " cycles (published: "
                + range(theirs, Result::cycles) + ") and " + range(ours, Result::pcgIterations) + " PCG iterations ("
                + range(theirs, Result::pcgIterations) + "). "
                + (differingLevels().isEmpty()
                        ? "Sizes, levels and complexities equal the published ones to 6 decimals."
                        : "The hierarchy differs from the published one at L = " + differingLevels() + ".");
    }

    private String differingLevels() {
        return IntStream.range(0, ours.size())
                .filter(k -> !ours.get(k).hasHierarchyOf(theirs.get(k)))
                .mapToObj(k -> levels.get(k).toString())
                .collect(Collectors.joining(", "));
    }

    private String counts() {
        boolean cycles = agree(Result::cycles);
        boolean pcg = agree(Result::pcgIterations);
        return cycles && pcg ? "agree" : cycles ? "PCG differs" : pcg ? "cycles differ" : "differ";
    }

    private boolean agree(ToIntFunction<Result> count) {
        return IntStream.range(0, ours.size())
                .allMatch(k -> Math.abs(count.applyAsInt(ours.get(k)) - count.applyAsInt(theirs.get(k)))
                        <= Math.max(2, count.applyAsInt(theirs.get(k)) / 4));
    }

    private static String range(List<Result> results, ToIntFunction<Result> count) {
        IntSummaryStatistics range = results.stream().mapToInt(count).summaryStatistics();
        return range.getMin() + (range.getMin() == range.getMax() ? "" : " to " + range.getMax());
    }
}
