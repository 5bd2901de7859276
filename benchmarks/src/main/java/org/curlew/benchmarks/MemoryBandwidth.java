package org.curlew.benchmarks;

import org.curlew.sparse.Ranges;
import org.curlew.sparse.Vectors;
import org.openjdk.jmh.annotations.Benchmark;

/** The bandwidth of main memory, on Curlew's threads and on arrays of 256 MB each. */
public class MemoryBandwidth extends Settings {
    private static final int LENGTH = 1 << 25;

    private final double[] x = Vectors.random(LENGTH, 1);
    private final double[] y = Vectors.random(LENGTH, 2);
    private final double[] z = new double[LENGTH];

    /** STREAM's triad, z = x + 3 y. */
    @Benchmark
    public void triad(Traffic traffic) {
        Ranges.over(LENGTH).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                z[i] = x[i] + 3 * y[i];
            }
        });
        traffic.add(3L * Double.BYTES * LENGTH);
    }

    /** Reading alone, as a sparse product mostly does; with two sums, so that the additions are not the limit. */
    @Benchmark
    public double read(Traffic traffic) {
        traffic.add(2L * Double.BYTES * LENGTH);
        return Ranges.sum(LENGTH / 2, (from, to) -> {
            double even = 0;
            double odd = 0;
            for (int i = 2 * from; i < 2 * to; i += 2) {
                even += x[i] * y[i];
                odd += x[i + 1] * y[i + 1];
            }
            return even + odd;
        });
    }
}
