package org.curlew.gamg.classical;

import java.util.Arrays;
import java.util.Optional;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.composite.BetweenSweeps;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.multigrid.Coarsening;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * The classical coarsening of Ruge and St&uuml;ben. Unknown i depends strongly on j if -a<sub>ij</sub> reaches a share
 * of the row's largest such value. Coarse points are picked greedily by how many depend on them, R injects them, and
 * each other point is interpolated from the coarse points on which it depends strongly.
 */
public final class RugeStueben implements Coarsening {
    private static final double USUAL_THRESHOLD = 0.25;
    private static final int COARSEST_SIZE = 100;
    private static final int MAX_LEVELS = 30;

    private final double threshold;
    private final PointSplitter splitter;

    /** The coarsening with the usual threshold of 0.25. */
    public RugeStueben() {
        this(USUAL_THRESHOLD);
    }

    /** The coarsening with a threshold for strength from 0 to 1. */
    public RugeStueben(double threshold) {
        this(threshold, PointSplitter.firstPass());
    }

    private RugeStueben(double threshold, PointSplitter splitter) {
        if (!(threshold >= 0 && threshold <= 1)) {
            throw new IllegalArgumentException("the threshold must be from 0 to 1, not " + threshold);
        }
        this.threshold = threshold;
        this.splitter = splitter;
    }

    /** This coarsening with another choice of coarse points. */
    public RugeStueben withSplitter(PointSplitter other) {
        return new RugeStueben(threshold, other);
    }

    /** A ready V-cycle with Gauss-Seidel smoothing, to precondition conjugate gradients on a Poisson-like matrix. */
    public static Multigrid cycleFor(CsrMatrix a) {
        Hierarchy hierarchy = levelsFor(a);
        return Multigrid.of(hierarchy, hierarchy::gaussSeidel, Cycle.V);
    }

    /** The levels of that cycle. */
    public static Hierarchy levelsFor(CsrMatrix a) {
        return Hierarchy.build(a, new RugeStueben(), COARSEST_SIZE, MAX_LEVELS);
    }

    /** The cycle in a hierarchical basis, whose first so many functions are the linear ones. Only their block is coarsened: a sweep
     * removes the error in the others, which each belong to a few cells.
     */
    public static ApproximateInverse cycleFor(CsrMatrix a, int linear) {
        if (linear == 0 || linear == a.numRows()) {
            return cycleFor(a);
        }
        Multigrid cycle = cycleFor(a.permuted(Indices.identity(linear)));
        return new BetweenSweeps(new SymmetricMatrix(a), Smoothers.gaussSeidel(a), (r, z) -> {
            double[] step = cycle.times(Arrays.copyOf(r, linear));
            Arrays.fill(z, 0);
            System.arraycopy(step, 0, z, 0, linear);
        });
    }

    @Override
    public Optional<Step> coarsen(CsrMatrix a) {
        CsrMatrix strong = strongCouplings(a);
        boolean[] coarse = splitter.coarsePoints(a, strong);
        if (coarse.length != a.numRows()) {
            throw new InputException("the point splitter returned " + coarse.length
                    + " values; return one for each of the " + a.numRows() + " unknowns");
        }
        Splitting splitting = Splitting.ofCoarsePoints(coarse);
        return Optional.of(new Step(CoarseSpace.of(a, splitting, new ClassicalInterpolation(strong)), this));
    }

    /** P for a splitting that others have made, as ranks do. This is not for users. */
    public static CsrMatrix interpolate(CsrMatrix a, CsrMatrix strong, Splitting splitting) {
        return new ClassicalInterpolation(strong).interpolate(a, splitting);
    }

    /**
     * Whether a point has to be coarse itself: interpolated, it would couple its coarse neighbours in more pairs than
     * the whole level has strong couplings. This is not for users.
     */
    public static boolean isHub(CsrMatrix strong, boolean[] coarse, int point) {
        long sources = 0;
        for (int k = strong.rowStart(point); k < strong.rowEnd(point); k++) {
            sources += coarse[strong.column(k)] ? 1 : 0;
        }
        return sources * (sources - 1) > strong.entryCount();
    }

    /** Row i holds the couplings on which unknown i depends strongly. */
    public CsrMatrix strongCouplings(CsrMatrix a) {
        double[] largest = Patterns.largestInRows(a, (i, j, value) -> i == j ? 0 : -value);
        return a.filter((i, j, value) -> i != j && value < 0 && -value >= threshold * largest[i]);
    }
}
