package stars;

import java.util.Arrays;
import java.util.Optional;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;

/** Joins each free node and its free neighbours into a star, and adjacent stars by one coarse edge. */
record StarCoarsening(double damping) implements EdgeCoarsening {
    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        CsrMatrix edgesAt = level.edgesAtNodes();
        int[] star = new int[level.nodeCount() + 1];
        Arrays.fill(star, -1);
        int stars = 0;
        for (int node = 0; node < level.nodeCount(); node++) {
            if (star[node] < 0) {
                star[node] = stars++;
                for (int k = edgesAt.rowStart(node); k < edgesAt.rowEnd(node); k++) {
                    int neighbour = level.otherEnd(edgesAt.column(k), node);
                    star[neighbour] = star[neighbour] < 0 ? star[node] : star[neighbour];
                }
            }
        }
        star[level.ground()] = stars; // The Dirichlet boundary stays apart, as the coarse level's ground.

        // Each entry of this matrix is one coarse edge, from the lower star to the higher.
        var pairs = new Triplets(stars + 1, stars + 1);
        for (int edge = 0; edge < level.edgeCount(); edge++) {
            pairs.add(star[level.tail(edge)], star[level.head(edge)], 1);
            pairs.add(star[level.head(edge)], star[level.tail(edge)], 1);
        }
        CsrMatrix coarse = pairs.toMatrix().filter((from, to, count) -> from < to);
        int[] tails = new int[coarse.entryCount()];
        int[] heads = new int[coarse.entryCount()];
        for (int from = 0; from < stars; from++) {
            Arrays.fill(tails, coarse.rowStart(from), coarse.rowEnd(from), from);
        }
        Arrays.setAll(heads, coarse::column);

        CsrMatrix p0 = CsrMatrix.fromRows(level.edgeCount(), coarse.entryCount(), (edge, row) -> {
            int from = star[level.tail(edge)];
            int to = star[level.head(edge)];
            if (from != to) {
                row.add(coarse.position(Math.min(from, to), Math.max(from, to)), from < to ? 1 : -1);
            }
        });
        CoarseSpace space = damping == 0 ? CoarseSpace.of(p0) : CoarseSpace.of(level.matrix(), a -> smoothed(a, p0));
        return Optional.of(new Step(space, EdgeLevel.incidence(tails, heads, stars), this));
    }

    private CsrMatrix smoothed(CsrMatrix a, CsrMatrix p0) {
        double[] rowSums = a.absoluteRowSums();
        return p0.plus(-damping, a.map((i, j, value) -> value / rowSums[i]).times(p0));
    }
}
