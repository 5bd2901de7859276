package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import java.util.function.Consumer;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.nullspace.Kernel;
import org.curlew.hcurl.nullspace.NullSpace;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.internal.systems.SharedSystem;
import org.curlew.mpi.messages.Team;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;

/** The projection away from the null gradients N of {@link Massless}, by conjugate gradients on N'N. It takes stacked vectors part by part. */
final class NullGradients {
    private static final double ROUND_OFF = 2e-15;
    private static final double GAIN_PER_ROUND = 1e-9;
    private static final int ROUNDS = 3;
    // A graph that touches nothing else has a singular Laplacian.
    private static final double SHIFT = 1e-8;
    // The largest row sum of N.
    private static final double BASIS_SIZE = 2;

    private final Team team;
    private final double zeroLevel;
    private final Gradients gradients;
    private final Iteration laplace;

    NullGradients(Subdomain domain, Massless massless, long[] edges) {
        team = domain.team();
        zeroLevel = massless.zeroLevel();
        ScalarCycle air = cycleInAir(domain, massless);
        gradients = new Gradients(domain, edges, massless::potential, air.names());
        double[] degrees = gradients.degrees();
        var inAir = new PartByPart(air.cycle(), air.names().length, 1);
        // The potential of a whole conductor or wall would couple all ranks, so it stays out of the cycle.
        laplace = Iteration.of(new Laplacian(), KrylovMethod.PCG, (r, z) -> {
                    inAir.apply(r, z);
                    for (int k = air.names().length; k < degrees.length; k++) {
                        z[k] = r[k] / degrees[k];
                    }
                })
                .semidefinite(residual -> {});
    }

    private static ScalarCycle cycleInAir(Subdomain domain, Massless massless) {
        int[] air = Indices.where(domain.nodes().count(), massless::isInAir);
        int[] number = Indices.positions(air, domain.nodes().count());
        int[] ends = domain.ends();
        Groups stars = Groups.byLabel(ends, number.length);
        return ScalarCycle.of(domain, air, CsrMatrix.fromRows(air.length, air.length, (i, row) -> {
            row.add(i, stars.size(air[i]) * (1 + SHIFT));
            for (int k = stars.start(air[i]); k < stars.end(air[i]); k++) {
                if (number[ends[stars.member(k) ^ 1]] >= 0) {
                    row.add(number[ends[stars.member(k) ^ 1]], -1);
                }
            }
        }));
    }

    /** The null space of vectors of so many parts. */
    Kernel kernel(int parts) {
        return new Kernel() {
            @Override
            public double[] without(double[] v) {
                double[] rest = v.clone();
                remove(rest, parts, ROUND_OFF, ROUND_OFF / 10);
                return rest;
            }

            @Override
            public Consumer<double[]> keeper() {
                return v -> remove(v, parts, NullSpace.HARMLESS, NullSpace.FAR_BELOW_HARMLESS);
            }

            @Override
            public double roundOff() {
                return zeroLevel;
            }

            @Override
            public double norm(double[] v) {
                return team.hypot(Vectors.norm(v));
            }

            @Override
            public String toString() {
                return "gradients where beta = 0";
            }
        };
    }

    /** Brings the null part down to one share of v's norm, if it passes another. */
    private void remove(double[] v, int parts, double tolerated, double aim) {
        double size = BASIS_SIZE * team.hypot(Vectors.norm(v));
        int length = gradients.edgeCount();
        double[] divergence = new double[gradients.count()];
        for (int part = 0; part < parts; part++) {
            double[] piece = Arrays.copyOfRange(v, part * length, (part + 1) * length);
            for (int round = 0; round < ROUNDS; round++) {
                gradients.divergence(piece, divergence);
                double left = team.hypot(Vectors.norm(divergence));
                if (!(left > tolerated * size)) {
                    break;
                }
                Vectors.scale(-1, divergence);
                Stopping rule = Stopping.standard().withTolerance(Math.max(GAIN_PER_ROUND, aim * size / left));
                gradients.add(
                        laplace.solve(divergence, new double[divergence.length], rule)
                                .x(),
                        piece);
            }
            System.arraycopy(piece, 0, v, part * length, length);
        }
    }

    private final class Laplacian extends SharedSystem {
        private final double[] field = new double[gradients.edgeCount()];

        Laplacian() {
            super(NullGradients.this.team, gradients.count());
        }

        @Override
        public void apply(double[] x, double[] y) {
            Arrays.fill(field, 0);
            gradients.add(x, field);
            gradients.divergence(field, y);
        }

        @Override
        public double roundingError(double[] x) {
            double[] sizes = gradients.degrees();
            Arrays.setAll(sizes, k -> BASIS_SIZE * sizes[k] * x[k]);
            return Sums.UNIT_ROUND_OFF * team.hypot(Vectors.norm(sizes));
        }
    }
}
