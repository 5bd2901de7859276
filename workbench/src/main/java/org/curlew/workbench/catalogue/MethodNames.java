package org.curlew.workbench.catalogue;

import java.util.Set;
import org.curlew.hcurl.CurlSolver;

/**
 * What reports call a method.
 *
 * @param coarsening the coarsening, with its parameters
 * @param smoother the smoother, with its parameters
 */
public record MethodNames(String coarsening, String smoother) {
    private static final Set<String> DECIDED_AT_SET_UP = Set.of("auto", "hiptmair-xu");

    /** These names, with {@code auto} replaced by what the solver chose. */
    public MethodNames chosenBy(CurlSolver solver) {
        return new MethodNames(
                DECIDED_AT_SET_UP.contains(coarsening) ? solver.coarseningName() : coarsening,
                DECIDED_AT_SET_UP.contains(smoother) ? solver.smootherName() : smoother);
    }
}
