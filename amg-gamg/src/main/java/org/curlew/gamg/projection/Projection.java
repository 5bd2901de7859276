package org.curlew.gamg.projection;

import java.util.List;
import java.util.function.Consumer;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.sparse.Vectors;

/**
 * The orthogonal projection away from a subspace, by solves with its Laplacian. It takes stacked vectors part by part.
 *
 * @param basis spans the subspace
 * @param units further directions in it: orthonormal, and at right angles to the basis
 */
public record Projection(Basis basis, List<double[]> units) {
    private static final double ROUND_OFF = 2e-15;
    private static final double GAIN_PER_ROUND = 1e-9;
    private static final int ROUNDS = 3;
    private static final double SLACK = 4;

    /** Brings the part of a real v along the basis down to about a share of the rest, in place. */
    public void reduce(double[] v, double share) {
        double[] divergence = new double[basis.count()];
        double left = 1;
        for (int round = 0; round < ROUNDS && left > SLACK * share; round++) {
            double before = basis.ranks().norm(v);
            double gain = Math.max(GAIN_PER_ROUND, share / left);
            basis.divergence(v, divergence);
            subtract(v, divergence, gain);
            left *= gain * before / basis.ranks().norm(v);
        }
    }

    /** A vector of so many parts, less its part in the subspace, to round-off. */
    public double[] without(double[] v, int parts) {
        double[] rest = v.clone();
        // The round-off of a tiny v would underflow.
        double scale = Math.scalb(1.0, -Math.getExponent(basis.ranks().max(Vectors.maxNorm(v))));
        Vectors.scale(scale, rest);
        remover(parts, ROUND_OFF, ROUND_OFF / 10).accept(rest);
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
    public Consumer<double[]> remover(int parts, double tolerated, double aim) {
        int length = basis.length();
        double[] divergence = new double[basis.count()];
        double[] copy = new double[parts == 1 ? 0 : length];
        var onFields = new Sums(parts * length);
        var onColumns = new Sums(divergence.length);
        return v -> {
            double size = norm(onFields, v) * basis.largestRowSum();
            for (int part = 0; part < parts; part++) {
                double[] piece = parts == 1 ? v : copy;
                System.arraycopy(v, part * length, copy, 0, copy.length);
                for (int round = 0; round < ROUNDS; round++) {
                    basis.divergence(piece, divergence);
                    double left = norm(onColumns, divergence);
                    if (!(left > tolerated * size)) {
                        break;
                    }
                    subtract(piece, divergence, Math.max(GAIN_PER_ROUND, aim * size / left));
                }
                for (int k = 0; k < units.size(); k++) {
                    Vectors.addScaled(-basis.ranks().sum(Vectors.dot(units.get(k), piece)), units.get(k), piece);
                }
                System.arraycopy(copy, 0, v, part * length, copy.length);
            }
        };
    }

    private void subtract(double[] v, double[] divergence, double tolerance) {
        Vectors.scale(-1, divergence);
        basis.add(
                basis.laplace()
                        .solve(
                                divergence,
                                new double[divergence.length],
                                Stopping.standard().withTolerance(tolerance))
                        .x(),
                v);
    }

    private double norm(Sums sums, double[] v) {
        double plain = Math.sqrt(sums.dot(v, v));
        return basis.ranks().hypot(plain > 1e-100 && plain < 1e100 ? plain : Vectors.norm(v));
    }
}
