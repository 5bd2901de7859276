package org.curlew.workbench.analysis;

import java.util.Optional;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.algebra.JacobiStep;

/** A solver's own coarse edges once more, with each P after the Jacobi step that the verdict tries on two levels. */
record SmoothedReplay(CurlSolver solver, int depth) implements EdgeCoarsening {
    // Each smoothed level is denser than the last; past this, more smoothing could only cost work and memory.
    private static final int MOST_GROWTH = 2;

    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        if (depth + 1 == solver.levels().size()) {
            return Optional.empty();
        }
        CoarseSpace original = solver.hierarchy().coarseSpace(depth);
        CsrMatrix a = level.matrix();
        CsrMatrix p = original.prolongation();
        boolean sparse =
                a.entryCount() / MOST_GROWTH <= solver.hierarchy().matrix(0).entryCount();
        // A smoothed P has no excess of energy to make up for.
        CoarseSpace space =
                sparse ? original.withProlongation(JacobiStep.on(a, p)).withOverCorrection(1) : original;
        return Optional.of(
                new Step(space, solver.levels().get(depth + 1).gradient(), new SmoothedReplay(solver, depth + 1)));
    }
}
