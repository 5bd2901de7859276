package org.curlew.gamg.multigrid;

import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.sparse.Vectors;

/** One cycle from a zero start: the order in which it visits its levels, wherever they lie. It serves one thread, and is not for users. */
public final class Recursion implements ApproximateInverse {
    private final List<? extends Level> levels;
    private final int[] visits;
    private final ApproximateInverse coarsest;
    private final double[] factors;
    private final double[][] rightHandSides;
    private final double[][] solutions;

    /** The way down through a level, and up again. */
    public interface Level {
        /** The length of a vector on the level below. */
        int coarseLength();

        /** The factor that its coarse corrections ask for. */
        double overCorrection();

        /** Smooths from zero or from x, and sets the coarse right-hand side. */
        void descend(boolean fromZero, double[] b, double[] x, double[] coarseB);

        /** Adds the coarse solution, and smooths. */
        void ascend(double[] b, double[] x, double[] coarseX);
    }

    /**
     * The cycle on all levels but the coarsest, each with its number of visits to the next. The coarsest solve stands
     * for all visits to it.
     */
    public Recursion(List<? extends Level> levels, int[] visits, ApproximateInverse coarsest) {
        this.levels = levels;
        this.visits = visits;
        this.coarsest = coarsest;
        factors = new double[visits.length];
        Arrays.setAll(
                factors,
                depth -> Math.min(levels.get(depth).overCorrection(), CheapVisits.safeOverCorrection(visits, depth)));
        rightHandSides =
                levels.stream().map(level -> new double[level.coarseLength()]).toArray(double[][]::new);
        solutions = Arrays.stream(rightHandSides).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public void apply(double[] r, double[] z) {
        solve(0, r, z, 1);
    }

    private void solve(int depth, double[] b, double[] x, int cycles) {
        if (depth == visits.length) {
            coarsest.apply(b, x);
            return;
        }
        for (int cycle = 0; cycle < cycles; cycle++) {
            levels.get(depth).descend(cycle == 0, b, x, rightHandSides[depth]);
            solve(depth + 1, rightHandSides[depth], solutions[depth], visits[depth]);
            Vectors.scale(factors[depth], solutions[depth]);
            levels.get(depth).ascend(b, x, solutions[depth]);
        }
    }
}
