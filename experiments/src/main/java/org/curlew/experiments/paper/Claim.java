package org.curlew.experiments.paper;

import java.util.List;
import org.curlew.workbench.report.Page;
import org.curlew.workbench.report.Page.Figure;
import org.curlew.workbench.report.Page.Tone;
import org.curlew.workbench.report.Table;

/**
 * One statement of the paper, with what was computed to test it.
 *
 * @param statement what the paper says, in ASCII
 * @param failures the cases in which it does not hold
 * @param evidence the figures
 * @param remark how it was tested, and what was noticed
 * @param figures plots of the evidence
 */
record Claim(String statement, List<String> failures, Table evidence, String remark, List<Figure> figures) {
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
