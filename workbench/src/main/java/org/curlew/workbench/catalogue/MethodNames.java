package org.curlew.workbench.catalogue;

import java.util.Set;
import org.curlew.hcurl.EdgeSolver;

/** What reports call a method: its coarsening and smoother, with their parameters. */
public record MethodNames(String coarsening, String smoother) {
    private static final Set<String> DECIDED_AT_SET_UP = Set.of("auto", "hiptmair-xu");

    /** These names, with {@code auto} replaced by what the solver chose. */
    public MethodNames chosenBy(EdgeSolver solver) {
        return chosen(solver.coarseningName(), solver.smootherName());
    }

    /** The same, given the names of what it chose. */
    public MethodNames chosen(String ownCoarsening, String ownSmoother) {
        return new MethodNames(
                DECIDED_AT_SET_UP.contains(coarsening) ? ownCoarsening : coarsening,
                DECIDED_AT_SET_UP.contains(smoother) ? ownSmoother : smoother);
    }
}
