package org.curlew.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;

/** The loops that stream through A once, to be read beside {@link MemoryBandwidth}. */
public class Kernels extends Settings {
    @Benchmark
    public void product(Prepared system, Traffic traffic) {
        system.a.multiply(system.b, system.x);
        traffic.add(system.bytesWith(2));
    }

    @Benchmark
    public void gaussSeidelSweep(Prepared system, Traffic traffic) {
        system.gaussSeidel.presmooth(system.b, system.x);
        traffic.add(system.bytesWith(3));
    }
}
