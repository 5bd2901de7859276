package org.curlew.gamg.pipeline;

import java.util.function.Consumer;
import org.curlew.gamg.arithmetic.Stacking;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The projection away from the columns of a sparse matrix N, whose N'N is close to a graph's Laplacian. It is orthogonal,
 * perhaps in the inner product of a matrix.
 */
public final class Projection {
    private static final double ROUND_OFF = 2e-15;
    private static final double GAIN_PER_ROUND = 1e-9;
    private static final int ROUNDS = 3;
    private static final double SLACK = 4;
    private static final double SHIFT = 1e-12;

    private final CsrMatrix basis;
    private final CsrMatrix adjoint;
    private final double basisSize;
    private final boolean independent;
    private @Nullable Laplacian laplacian;

    private record Laplacian(CsrMatrix matrix, ApproximateInverse cycle) {}

    /** The projection for columns that may or may not be known to be independent. */
    public Projection(CsrMatrix basis, boolean independent) {
        this(basis, basis, independent);
    }

    private Projection(CsrMatrix basis, CsrMatrix weighted, boolean independent) {
        this.basis = basis;
        this.independent = independent;
        adjoint = weighted.transposed();
        basisSize = Vectors.maxNorm(weighted.absoluteRowSums());
    }

    /** This projection in the inner product of M. */
    public Projection weightedBy(CsrMatrix m) {
        return new Projection(basis, m.times(basis), independent);
    }

    /** The orthogonal projection in each part of stacked vectors, whose parts have the given length. */
    public Projection stacked(int length, int parts) {
        return new Projection(Stacking.repeated(basis, length, parts), independent);
    }

    /** N. */
    public CsrMatrix basis() {
        return basis;
    }

    /** Brings the part of v along the columns down to about a share of the rest, in place. */
    public void reduce(double[] v, double share) {
        double left = 1;
        for (int round = 0; round < ROUNDS && left > SLACK * share; round++) {
            double before = Vectors.norm(v);
            double gain = Math.max(GAIN_PER_ROUND, share / left);
            subtract(v, adjoint.times(v), gain);
            left *= gain * before / Vectors.norm(v);
        }
    }

    /** v less its part along the columns, to round-off. */
    public double[] without(double[] v) {
        double[] rest = v.clone();
        // The round-off of a tiny v would underflow.
        double scale = Math.scalb(1.0, -Math.getExponent(Vectors.maxNorm(v)));
        Vectors.scale(scale, rest);
        remover(ROUND_OFF, ROUND_OFF / 10).accept(rest);
        Vectors.scale(1 / scale, rest);
        return rest;
    }

    /**
     * For one thread: takes that part from a vector, in place, if it passes a share of the vector's norm. Where it does
     * not, that costs one product with N', and allocates nothing.
     *
     * @param tolerated the share that may stay
     * @param aim the share to bring it down to
     */
    public Consumer<double[]> remover(double tolerated, double aim) {
        double[] divergence = new double[basis.numColumns()];
        LinearSystem whole = LinearSystem.of(basis);
        LinearSystem parts = LinearSystem.of(adjoint);
        return v -> {
            double size = norm(whole, v) * basisSize;
            for (int round = 0; round < ROUNDS; round++) {
                adjoint.multiply(v, divergence);
                double left = norm(parts, divergence);
                if (!(left > tolerated * size)) {
                    break;
                }
                subtract(v, divergence, Math.max(GAIN_PER_ROUND, aim * size / left));
            }
        };
    }

    private void subtract(double[] v, double[] divergence, double tolerance) {
        Laplacian nodal = laplacian();
        Stopping rule = Stopping.standard().withTolerance(tolerance);
        double[] zero = new double[divergence.length];
        basis.residual(
                v,
                KrylovMethod.PCG
                        .solve(nodal.matrix, nodal.cycle, divergence, zero, rule)
                        .x(),
                v);
    }

    private static double norm(LinearSystem space, double[] v) {
        double plain = Math.sqrt(space.dot(v, v));
        return plain > 1e-100 && plain < 1e100 ? plain : Vectors.norm(v);
    }

    /** N'N is set up on first use, since a vector that plainly has no such part does not need it. */
    private synchronized Laplacian laplacian() {
        if (laplacian == null) {
            CsrMatrix product = adjoint.symmetricProduct(basis);
            CsrMatrix matrix =
                    independent ? product : product.map((i, j, value) -> i == j ? value * (1 + SHIFT) : value);
            laplacian = new Laplacian(matrix, RugeStueben.cycleFor(matrix));
        }
        return laplacian;
    }
}
