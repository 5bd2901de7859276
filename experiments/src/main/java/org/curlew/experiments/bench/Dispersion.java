package org.curlew.experiments.bench;

import java.util.stream.DoubleStream;

/** The median and range of repeated measurements; all NaN if there are none. The names are keys of the JSON. */
record Dispersion(double median, double min, double max) {
    static Dispersion of(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        int count = sorted.length;
        if (count == 0) {
            return new Dispersion(Double.NaN, Double.NaN, Double.NaN);
        }
        return new Dispersion((sorted[(count - 1) / 2] + sorted[count / 2]) / 2, sorted[0], sorted[count - 1]);
    }
}
