package org.curlew.gamg.aggregation;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.measures.Eigenvalues;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.multigrid.Coarsening;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * The smoothed aggregation of Van&#283;k, Mandel and Brezina; immutable. It suits a matrix whose slow errors are, in each small
 * region, sums of a few known vectors: the <em>near-kernel</em>, such as the rigid motions of an elastic body. Those are cut into
 * aggregates and made orthonormal there, and a Jacobi step lowers their energy.
 */
public final class SmoothedAggregation implements Coarsening {
    // Relaxing makes the vectors obey the boundary conditions.
    private static final int IMPROVING_SWEEPS = 4;
    private static final double DEPENDENT = 1e-8;

    private final double threshold;
    private final double[][] vectors;
    // Below the finest level, the aggregate that each unknown came from. Its unknowns stay together.
    private final int @Nullable [] blocks;

    /** The coarsening in which every coupling is strong, and the near-kernel is the constant. */
    public SmoothedAggregation() {
        this(0);
    }

    /** The same where a coupling is strong at this share, from 0 to 1, of the largest at both of its ends. */
    public SmoothedAggregation(double threshold) {
        this(Stars.checked(threshold), new double[0][], null);
    }

    private SmoothedAggregation(double threshold, double[][] vectors, int @Nullable [] blocks) {
        this.threshold = threshold;
        this.vectors = vectors;
        this.blocks = blocks;
    }

    @Override
    public SmoothedAggregation withNearKernel(double[][] nearKernel) {
        return new SmoothedAggregation(threshold, nearKernel.clone(), null);
    }

    @Override
    public Optional<Step> coarsen(CsrMatrix a) {
        double[][] fine = blocks == null ? improved(a) : vectors;
        int[] labels = aggregates(a, blocks == null ? Indices.identity(a.numRows()) : blocks);
        Groups members = Groups.byLabel(labels, Arrays.stream(labels).max().orElse(-1) + 1);
        var tentative = new Triplets(a.numRows(), members.count() * fine.length);
        var coarseBlocks = new IntArrayList();
        for (int aggregate = 0; aggregate < members.count(); aggregate++) {
            int[] rows = members.membersOf(aggregate);
            for (double[] column : orthonormal(fine, rows)) {
                for (int m = 0; m < rows.length; m++) {
                    tentative.add(rows[m], coarseBlocks.size(), column[m]);
                }
                coarseBlocks.add(aggregate);
            }
        }
        CsrMatrix q = tentative.toMatrix().selectColumns(Indices.identity(coarseBlocks.size()));
        double[][] coarse = Arrays.stream(fine).map(q.transposed()::times).toArray(double[][]::new);
        CoarseSpace space = CoarseSpace.of(a, matrix -> smoothed(matrix, q));
        return Optional.of(new Step(space, new SmoothedAggregation(threshold, coarse, coarseBlocks.toArray())));
    }

    private double[][] improved(CsrMatrix a) {
        double[] zero = new double[a.numRows()];
        double[][] improved = vectors.length > 0
                ? NearKernel.onRows(vectors, a.numRows(), Indices.identity(a.numRows()))
                : new double[][] {Arrays.stream(zero).map(any -> 1).toArray()};
        Smoother sweep = Smoothers.gaussSeidel(a);
        for (int k = 0; k < IMPROVING_SWEEPS * improved.length; k++) {
            sweep.presmooth(zero, improved[k % improved.length]);
            sweep.postsmooth(zero, improved[k % improved.length]);
        }
        return improved;
    }

    /** For each unknown its aggregate, or -1 if it has no couplings. */
    private int[] aggregates(CsrMatrix a, int[] blockOf) {
        double[] inverse = Vectors.invertPositive(a.diagonal());
        CsrMatrix sums = Patterns.ofLabels(blockOf, blockOf[blockOf.length - 1] + 1);
        CsrMatrix ties = a.map((i, j, value) -> value * inverse[i] * value * inverse[j])
                .galerkin(sums)
                .filter((i, j, value) -> i != j)
                .map((i, j, value) -> Math.sqrt(value));
        return Indices.pick(Stars.of(ties, threshold), blockOf);
    }

    /** A basis for what the vectors are on some rows, by Gram and Schmidt. */
    private static List<double[]> orthonormal(double[][] vectors, int[] rows) {
        List<double[]> basis = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] column = Indices.pick(vector, rows);
            double size = Vectors.norm(column);
            for (int k = 0; k < 2 * basis.size(); k++) {
                double[] earlier = basis.get(k % basis.size());
                Vectors.addScaled(-Vectors.dot(earlier, column), earlier, column);
            }
            double rest = Vectors.norm(column);
            if (rest > DEPENDENT * size) {
                Vectors.scale(1 / rest, column);
                basis.add(column);
            }
        }
        return basis;
    }

    /** The damping of 4/3 over the largest eigenvalue lowers the highest energy most. */
    private static CsrMatrix smoothed(CsrMatrix a, CsrMatrix q) {
        double[] inverse = Vectors.invertPositive(a.diagonal());
        double largest = Eigenvalues.largest(a, (r, z) -> Arrays.setAll(z, i -> inverse[i] * r[i]))
                .value();
        return q.plus(-4 / (3 * largest), a.times(q).map((i, j, value) -> value * inverse[i]));
    }
}
