package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.SummedSystem;
import org.curlew.gamg.projection.Basis;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.nullspace.Potentials;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;

/** The gradients of the {@link Potentials}, as a basis that is spread over the ranks. */
final class NullGradients implements Basis {
    // A graph that touches nothing else has a singular Laplacian.
    private static final double SHIFT = 1e-8;

    private final Communicator communicator;
    private final Gradients gradients;
    private final Iteration laplace;

    NullGradients(Subdomain domain, Potentials potentials, long[] edges) {
        communicator = domain.ranks();
        ScalarCycle air = cycleInAir(domain, potentials);
        gradients = new Gradients(domain, edges, potentials::of, air.names());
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

    @Override
    public Collective ranks() {
        return communicator;
    }

    @Override
    public int length() {
        return gradients.edgeCount();
    }

    @Override
    public int count() {
        return gradients.count();
    }

    @Override
    public double largestRowSum() {
        return 2;
    }

    @Override
    public void add(double[] coefficients, double[] field) {
        gradients.add(coefficients, field);
    }

    @Override
    public void divergence(double[] field, double[] result) {
        gradients.divergence(field, result);
    }

    @Override
    public Iteration laplace() {
        return laplace;
    }

    private static ScalarCycle cycleInAir(Subdomain domain, Potentials potentials) {
        int[] air = Indices.where(domain.nodes().count(), potentials::isInAir);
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

    private final class Laplacian extends SummedSystem {
        private final double[] field = new double[gradients.edgeCount()];

        Laplacian() {
            super(communicator, gradients.count());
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
            Arrays.setAll(sizes, k -> largestRowSum() * sizes[k] * x[k]);
            return Sums.UNIT_ROUND_OFF * communicator.hypot(Vectors.norm(sizes));
        }
    }
}
