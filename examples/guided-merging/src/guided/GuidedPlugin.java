package guided;

import org.curlew.gamg.measures.TwoGrid;
import org.curlew.hcurl.coarsening.EdgeCoarsening.Step;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.hcurl.plugin.Registry;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.sparse.CsrMatrix;

/** Merging, with a Jacobi step on those rows of P where compatible relaxation is slow. */
public final class GuidedPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        registry.coarsening("guided", "merging, with P smoothed where relaxation is slow", p -> {
            double limit = p.number("limit", 0.1);
            return new Merging().andThen("guided", (level, step) -> smoothed(level, step, limit));
        });
    }

    private static Step smoothed(EdgeLevel level, Step step, double limit) {
        CsrMatrix a = level.matrix();
        CsrMatrix p = step.space().prolongation();
        double[] left =
                TwoGrid.of(a, EdgeSmoothers.hybrid().setUp(level), step.space()).leftByCompatibleRelaxation(2);
        double[] sums = a.absoluteRowSums();
        CsrMatrix change = a.times(p).filter((i, j, value) -> left[i] >= limit).map((i, j, value) -> value / sums[i]);
        return step.withProlongation(p.plus(-4.0 / 3, change));
    }
}
