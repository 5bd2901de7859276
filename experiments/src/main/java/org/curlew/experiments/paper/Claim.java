package org.curlew.experiments.paper;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.curlew.workbench.report.Page;
import org.curlew.workbench.report.Page.Figure;
import org.curlew.workbench.report.Page.Tone;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;

/**
 * One statement of the paper, in ASCII, with what was computed to test it.
 *
 * @param remark how it was tested, and what was noticed
 * @param failures the cases in which it does not hold
 */
record Claim(String statement, String remark, Table<?> evidence, List<String> failures, List<Figure> figures) {
    static final String DEFECT = "%.1e";

    /** A row of the evidence. */
    interface Named {
        String name();
    }

    static <T extends Named> Claim of(
            String statement, String remark, Table<T> evidence, Predicate<T> holds, Plot... plots) {
        List<String> failures = evidence.items().stream()
                .filter(holds.negate())
                .map(Named::name)
                .toList();
        return new Claim(
                statement,
                remark,
                evidence,
                failures,
                Stream.of(plots).map(plot -> plot.figure("")).toList());
    }

    String verdict() {
        return failures.isEmpty() ? "Holds in every case." : "Fails for " + String.join("; ", failures) + ".";
    }

    String summary() {
        return statement + ". " + verdict();
    }

    String text() {
        return statement + "\n" + verdict() + "\n" + evidence.text() + remark + "\n";
    }

    void addTo(Page page) {
        page.heading(statement)
                .callout(failures.isEmpty() ? Tone.GOOD : Tone.WARNING, verdict(), remark)
                .table(evidence);
        if (!figures.isEmpty()) {
            page.figures(figures);
        }
    }
}
