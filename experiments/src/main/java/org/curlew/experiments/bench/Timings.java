package org.curlew.experiments.bench;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * All that was measured on one problem.
 *
 * @param dimension 2 or 3, or 0 without coordinates
 * @param liveHeapMegabytes what A, G, b, the solver and x hold
 * @param sameBits whether all of Curlew's warm solves, on any number of threads, gave the same x
 * @param trials how each peer's setting was chosen
 */
record Timings(
        String name,
        int size,
        int dimension,
        double tolerance,
        Map<Contestant, Series> series,
        double liveHeapMegabytes,
        boolean sameBits,
        Map<Contestant, List<String>> trials) {
    /** It has no runs if the contestant took no part. */
    Series of(Contestant contestant) {
        return series.getOrDefault(contestant, new Series(""));
    }

    /** NaN if the contestant has no such figure. */
    double median(Contestant contestant, ToDoubleFunction<Sample> figure) {
        return of(contestant).spread(figure).median();
    }
}
