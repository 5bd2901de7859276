package org.curlew.hcurl.measures;

import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.refinement.RefinementCoarsening;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;

/** The paper's problems on the square. */
final class Squares {
    private Squares() {}

    static Discretisation uniform(int level, double beta) {
        return of(level, Coefficient.constant(1), beta);
    }

    static Discretisation stripes(int level) {
        return of(level, Coefficient.atCentroids(p -> (int) (p[0] * (1 << level) + 0.5) % 2 == 1 ? 10 : 0.1), 0.01);
    }

    static EdgeLevel level(Discretisation problem) {
        return EdgeLevel.of(problem.matrix(), problem.gradient());
    }

    static EdgeCoarsening.Step refStep(Discretisation problem) {
        return RefinementCoarsening.ref(problem).coarsen(level(problem)).orElseThrow();
    }

    private static Discretisation of(int level, Coefficient mu, double beta) {
        return Discretisation.of(
                EdgeSpace.dirichlet(Grids.nested(CellType.TRIANGLE, 2, level - 1)), mu, Coefficient.constant(beta));
    }
}
