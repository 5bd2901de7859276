package org.curlew.experiments.paper;

import org.curlew.fem.Discretisation;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.paths.PathCoarsening;
import org.curlew.hcurl.refinement.RefinementCoarsening;
import org.curlew.workbench.catalogue.Protocol;
import org.curlew.workbench.report.Words;

/** The levels that the claims and the figures look into. Unlike a solver's, they are built on A as it is, even if that is singular. */
enum Method {
    GEO,
    REF,
    ALG,

    AGGLOMERATION;

    String label() {
        return name().charAt(0) + Words.of(this).substring(1);
    }

    EdgeHierarchy levels(Discretisation problem, int mostLevels) {
        EdgeCoarsening coarsening = switch (this) {
            case GEO -> RefinementCoarsening.geo(problem.space());
            case REF -> RefinementCoarsening.ref(problem);
            case ALG -> PathCoarsening.paper().withRowLimit(Protocol.ROW_LIMIT);

            case AGGLOMERATION -> new Agglomeration();
        };
        int coarsestSize = this == ALG || this == AGGLOMERATION ? Protocol.COARSEST_SIZE : 1;
        return EdgeHierarchy.build(
                EdgeLevel.of(problem.matrix(), problem.gradient()), coarsening, coarsestSize, mostLevels);
    }
}
