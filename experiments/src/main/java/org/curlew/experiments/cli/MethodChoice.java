package org.curlew.experiments.cli;

import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.problems.Problem;
import org.curlew.workbench.catalogue.CoarseningChoice;
import org.curlew.workbench.catalogue.MethodNames;

/** The multigrid method that the user chose, whose names have been checked. What they did not choose keeps the library's default. */
record MethodChoice(MethodNames names, CoarseningChoice coarsening, EdgeSmoother smoother, CycleOptions cycle) {
    static MethodChoice of(Catalogue catalogue, MethodNames names, CycleOptions cycle) {
        return new MethodChoice(
                names, CoarseningChoice.of(catalogue, names.coarsening()), catalogue.smoother(names.smoother()), cycle);
    }

    CurlSolver.Builder builder(Problem problem) {
        return applyTo(CurlSolver.builder(problem.system()), problem);
    }

    /** Makes these choices on a solver that others have started. */
    CurlSolver.Builder applyTo(CurlSolver.Builder builder, Problem problem) {
        return cycle.applyTo(
                builder.coarsening(coarsening.factory().apply(problem)).smoother(smoother));
    }
}
