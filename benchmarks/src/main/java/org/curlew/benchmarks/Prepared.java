package org.curlew.benchmarks;

import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.CurlSolver;
import org.curlew.problems.Problem;
import org.curlew.problems.Problems;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A problem with its default solver, and the finest level in the solver's numbering. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter, and then calls prepare.
public class Prepared {
    /** Any INPUT of the command line. */
    @Param({"unstructured:1000k", "cube:1000k"})
    public String problem;

    Problem given;
    CurlSolver solver;
    CsrMatrix a;
    CsrMatrix p;
    Smoother gaussSeidel;
    double[] b;
    double[] x;

    @Setup
    public void prepare() {
        given = Problems.load(problem);
        solver = CurlSolver.of(given.matrix(), given.gradient());
        a = solver.hierarchy().matrix(0);
        p = solver.hierarchy().coarseSpace(0).prolongation();
        gaussSeidel = Smoothers.gaussSeidel(a);
        b = Vectors.random(a.numRows(), 1);
        x = new double[b.length];
    }

    /** The bytes of A and of some vectors. */
    long bytesWith(int vectors) {
        return (long) (Double.BYTES + Integer.BYTES) * a.entryCount()
                + (long) (Integer.BYTES + vectors * Double.BYTES) * a.numRows();
    }
}
