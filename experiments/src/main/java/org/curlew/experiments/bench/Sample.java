package org.curlew.experiments.bench;

import static org.curlew.workbench.report.Words.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;

/**
 * One timed run. Times are in seconds, and what was not measured is NaN.
 *
 * @param process from the start of the process until it had x, reading included
 * @param peakMegabytes the most that the process had resident
 */
record Sample(double setup, double solve, int iterations, double residual, double process, double peakMegabytes) {
    /** Reads the line of JSON that a driver or {@code curlew solve} printed. */
    static Sample parse(String line, double process, double peakMegabytes) throws RunFailure {
        try {
            JsonObject json = JsonParser.parseString(line).getAsJsonObject();
            return new Sample(
                    number(json, "setup_s", Double.NaN),
                    number(json, "solve_s", Double.NaN),
                    (int) number(json, "iterations", 0),
                    number(json, "relative_residual", Double.NaN),
                    process,
                    number(json, "peak_rss_mb", peakMegabytes));
        } catch (JsonParseException | IllegalStateException | NumberFormatException e) {
            throw new RunFailure("printed no result");
        }
    }

    double total() {
        return setup + solve;
    }

    /** Without the figures of the whole process, where that did more than this run. */
    Sample withoutProcess() {
        return new Sample(setup, solve, iterations, residual, Double.NaN, Double.NaN);
    }

    /** A time counts only with a solution that is good enough. */
    Sample meeting(double tolerance) throws RunFailure {
        if (!(residual <= tolerance)) {
            throw new RunFailure(format("missed the tolerance: %.1e after %d iterations", residual, iterations));
        }
        return this;
    }

    private static double number(JsonObject json, String key, double absent) {
        JsonElement value = json.get(key);
        return value == null || !value.isJsonPrimitive() ? absent : value.getAsDouble();
    }
}
