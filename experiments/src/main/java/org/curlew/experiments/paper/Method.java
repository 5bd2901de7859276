package org.curlew.experiments.paper;

import org.curlew.fem.Discretisation;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.paths.PathCoarsening;
import org.curlew.hcurl.refinement.RefinementCoarsening;
import org.curlew.workbench.report.Words;

/** The coarsenings as the paper runs them: in the mesh's own numbering, and with its rules for the coarsest level. */
enum Method {
    GEO,
    REF,
    ALG,
    INJECTION,
    AGGLOMERATION;

    static final int MOST_LEVELS = 20;
    private static final int ALGEBRAIC_COARSEST_SIZE = 32;
    // On the largest Delaunay mesh with shuffled nodes, one block holds nearly all of the second level.
    private static final int ROW_LIMIT = 2000;

    String label() {
        return name().charAt(0) + Words.of(this).substring(1);
    }

    EdgeHierarchy levels(Discretisation problem, int mostLevels) {
        EdgeCoarsening coarsening = switch (this) {
            case GEO -> RefinementCoarsening.geo(problem.space());
            case REF -> RefinementCoarsening.ref(problem);
            case ALG -> PathCoarsening.paper().withRowLimit(ROW_LIMIT);
            case INJECTION -> RefinementCoarsening.injection(problem.space());
            case AGGLOMERATION -> new Agglomeration();
        };
        int coarsestSize = this == ALG || this == AGGLOMERATION ? ALGEBRAIC_COARSEST_SIZE : 1;
        return EdgeHierarchy.build(
                EdgeLevel.of(problem.matrix(), problem.gradient()), coarsening, coarsestSize, mostLevels);
    }
}
