package org.curlew.experiments.cli;

import org.curlew.workbench.report.Json;

/** How long it took to read the input, to set up and to solve. */
record Seconds(double input, double setUp, double solve) {
    String text() {
        return Console.format("input %.3f s, set-up %.3f s, solve %.3f s", input, setUp, solve);
    }

    Json addTo(Json report) {
        return report.put("input_s", input).put("setup_s", setUp).put("solve_s", solve);
    }
}
