package org.curlew.workbench.report;

import static org.curlew.workbench.report.Words.format;

/** How long it took to read the input, to set up and to solve. */
public record Seconds(double input, double setUp, double solve) {

    public String text() {
        return format("input %.3f s, set-up %.3f s, solve %.3f s", input, setUp, solve);
    }

    public Json addTo(Json report) {
        return report.put("input_s", input).put("setup_s", setUp).put("solve_s", solve);
    }
}
