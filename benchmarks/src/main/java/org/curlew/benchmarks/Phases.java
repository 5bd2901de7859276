package org.curlew.benchmarks;

import java.util.concurrent.TimeUnit;
import org.curlew.hcurl.CurlSolver;
import org.curlew.sparse.CsrMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;

/** The larger steps of the default solver, with the product with A as their unit of work. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class Phases extends Settings {
    @Benchmark
    public void product(Prepared system) {
        system.a.multiply(system.b, system.x);
    }

    @Benchmark
    public void cycle(Prepared system) {
        system.solver.multigrid().apply(system.b, system.x);
    }

    @Benchmark
    public CsrMatrix galerkinProduct(Prepared system) {
        return system.a.galerkin(system.p);
    }

    @Benchmark
    public CurlSolver setUp(Prepared system) {
        return CurlSolver.of(system.given.matrix(), system.given.gradient());
    }
}
