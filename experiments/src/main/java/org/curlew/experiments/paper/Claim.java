package org.curlew.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Page;
import org.curlew.workbench.report.Page.Figure;
import org.curlew.workbench.report.Page.Tone;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;

/**
 * One statement of the paper, with what was computed to test it.
 *
 * @param statement what the paper says, in ASCII
 * @param remark how it was tested, and what was noticed
 * @param evidence a row for each case
 * @param failures the cases in which it does not hold
 * @param figures plots of the evidence
 */
record Claim(String statement, String remark, Table evidence, List<String> failures, List<Figure> figures) {
    /** A claim that has no cases yet. The first column names them. */
    Claim(String statement, String remark, Column... columns) {
        this(statement, remark, new Table("", List.of(columns)), new ArrayList<>(), new ArrayList<>());
    }

    /** Adds a case, by its name and its figures. */
    void add(boolean holds, Object... row) {
        evidence.addRow(row);
        if (!holds) {
            failures.add(row[0].toString());
        }
    }

    Claim with(Plot plot) {
        figures.add(new Figure(plot.svg(), ""));
        return this;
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
