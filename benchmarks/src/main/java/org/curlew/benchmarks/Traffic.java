package org.curlew.benchmarks;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The bytes that a benchmark must read or write, which JMH reports for each second. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.OPERATIONS)
public class Traffic {
    public double gigabytes;

    void add(long bytes) {
        gigabytes += bytes / 1e9;
    }
}
