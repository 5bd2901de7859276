package org.curlew.workbench.catalogue;

import org.curlew.hcurl.CurlSolver;

/**
 * What reports call a method.
 *
 * @param coarsening the coarsening, with its parameters
 * @param smoother the smoother, with its parameters
 */
public record MethodNames(String coarsening, String smoother) {
    /** These names, with {@code auto} replaced by what the solver chose. */
    public MethodNames chosenBy(CurlSolver solver) {
        return new MethodNames(
                coarsening.equals("auto") || coarsening.equals("hiptmair-xu") ? solver.coarseningName() : coarsening,
                smoother.equals("auto") ? solver.smootherName() : smoother);
    }
}
