package org.curlew.workbench.league;

import static org.assertj.core.api.Assertions.assertThat;

import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.problems.Problems;
import org.curlew.sparse.CsrMatrix;
import org.junit.jupiter.api.Test;

class WorkTest {
    @Test
    void aSmootherThatClaimsToBeFreeIsNotBelieved() {
        EdgeSmoother free = level -> {
            Smoother step = EdgeSmoothers.hybrid().setUp(level);
            return new Smoother() {
                @Override
                public void presmooth(double[] b, double[] x) {
                    step.presmooth(b, x);
                }

                @Override
                public void postsmooth(double[] b, double[] x) {
                    step.postsmooth(b, x);
                }

                @Override
                public double work(CsrMatrix a) {
                    return a.entryCount() / 1e4;
                }
            };
        };
        CurlSolver solver = CurlSolver.builder(Problems.load("uniform:5").system())
                .smoother(free)
                .build();
        Work stated = Work.of(solver, false);
        Work checked = Work.of(solver, true);
        assertThat(stated.understated()).isEqualTo(1);
        assertThat(checked.understated()).isGreaterThan(100);
        assertThat(checked.eachIteration()).isGreaterThan(stated.eachIteration());
    }
}
