package org.curlew.experiments.paper;

import java.util.Random;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.measures.CommutingDefect;
import org.curlew.problems.gallery.Model;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** The first coarsening of a small problem, with the sparse matrices that the solver itself uses. */
record TwoLevels(CsrMatrix a, CsrMatrix g, Splitting splitting, CsrMatrix p) {
    static TwoLevels of(Model model, double beta, Method method) {
        var problem = Discretisation.of(EdgeSpace.dirichlet(model.mesh()), model.mu(), Coefficient.constant(beta));
        CoarseSpace space = method.levels(problem, 2).hierarchy().coarseSpace(0);
        return new TwoLevels(
                problem.matrix(), problem.gradient(), space.splitting().orElseThrow(), space.prolongation());
    }

    /** The same system with a seeded half of its edges reversed, and the signs of R reversed with them. */
    TwoLevels flipped(long seed) {
        double[] sign = new Random(seed)
                .ints(a.numRows(), 0, 2)
                .mapToDouble(bit -> 2 * bit - 1)
                .toArray();
        return harmonic(
                a.map((i, j, value) -> sign[i] * value * sign[j]),
                g.map((i, j, value) -> sign[i] * value),
                splitting.r().map((i, j, value) -> value * sign[j]));
    }

    /** The counter-example: every row of R is (1, 1) over the square root of 2, whatever G says. */
    TwoLevels unoriented() {
        return harmonic(a, g, splitting.r().map((i, j, value) -> Math.abs(value)));
    }

    /** The largest entries of the defects in RS = 0, S'S = I, RR' = I and RP = I, in that order. */
    double[] identityDefects() {
        CsrMatrix r = splitting.r();
        CsrMatrix s = splitting.s();
        return new double[] {
            largestEntry(r.times(s)),
            distanceFromIdentity(s.transposed().times(s)),
            distanceFromIdentity(r.times(r.transposed())),
            distanceFromIdentity(r.times(p))
        };
    }

    double commutingDefect() {
        return commutingDefect(p);
    }

    /** The relative distance of P G_c from the range of G, where G_c holds the columns of RG that are not zero. */
    double commutingDefect(CsrMatrix interpolation) {
        CsrMatrix rg = splitting.r().times(g);
        double[] columnSums = rg.transposed().absoluteRowSums();
        CsrMatrix coarseGradient = rg.selectColumns(Indices.where(columnSums.length, j -> columnSums[j] > 0));
        return CommutingDefect.of(EdgeLevel.of(a, g), interpolation, coarseGradient)
                .defect()
                .value();
    }

    /** How many of this splitting's paths are not among another's. */
    int pathsNotIn(TwoLevels other) {
        CsrMatrix overlaps = splitting.r().times(other.splitting.r().transposed());
        return splitting.coarseSize()
                - overlaps.filter((i, j, value) -> Math.abs(value) > 0.75).entryCount();
    }

    static double largestEntry(CsrMatrix matrix) {
        return IntStream.range(0, matrix.entryCount())
                .mapToDouble(k -> Math.abs(matrix.value(k)))
                .max()
                .orElse(0);
    }

    private static double distanceFromIdentity(CsrMatrix matrix) {
        return largestEntry(matrix.plus(-1, CsrMatrix.identity(matrix.numRows())));
    }

    static TwoLevels harmonic(CsrMatrix a, CsrMatrix g, CsrMatrix r) {
        Splitting splitting = Splitting.of(r);
        return new TwoLevels(a, g, splitting, Interpolation.harmonic().interpolate(a, splitting));
    }
}
