package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.SummedSystem;
import org.curlew.gamg.pipeline.NullSpace;
import org.curlew.gamg.projection.Basis;
import org.curlew.gamg.projection.Projection;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.nullspace.NullBasis;
import org.curlew.hcurl.nullspace.Potentials;
import org.curlew.mpi.internal.algebra.Names;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.algebra.Transfer;
import org.curlew.mpi.internal.levels.ScalarCycle;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.Vectors;

/**
 * Fields that A takes to zero, as columns.
 *
 * @param narrow those of one node each, whose Laplacian gets a cycle
 * @param wide those of a whole conductor or wall, which would couple all ranks and so stay out of it
 * @param roundOff the relative size of the round-off in A
 */
record NullColumns(SharedMatrix narrow, SharedMatrix wide, double roundOff) {
    // A graph that touches nothing else has a singular Laplacian.
    private static final double SHIFT = 1e-8;

    static NullColumns of(Subdomain domain, Potentials potentials, double roundOff) {
        return new NullColumns(
                domain.gradients(node -> potentials.isInAir(node) ? potentials.of(node) : Names.NONE),
                domain.gradients(node -> potentials.isInAir(node) ? Names.NONE : potentials.of(node)),
                roundOff);
    }

    NullSpace space() {
        return new NullSpace(new Projection(new Spanned(this), List.of()), roundOff, NullBasis.GRADIENTS);
    }

    private static final class Spanned implements Basis {
        private final Communicator ranks;
        private final Transfer columns;
        private final double[] field;
        private final double largestRowSum;
        private final Iteration laplace;

        Spanned(NullColumns given) {
            SharedMatrix all = given.narrow.beside(given.wide);
            ranks = all.ranks();
            columns = new Transfer(all, 1, Lanes.ONE);
            field = new double[all.rows()];
            largestRowSum = ranks.max(Vectors.maxNorm(all.local().absoluteRowSums()));
            double[] degrees = all.map((i, j, value) -> value * value).columnSums();
            int narrow = given.narrow.ownColumns();
            var cycle = new PartByPart(
                    ScalarCycle.classical(
                            given.narrow.transposedTimes(given.narrow).withDiagonalRaised(SHIFT)),
                    narrow,
                    1);
            laplace = Iteration.of(laplacian(degrees), KrylovMethod.PCG, (r, z) -> {
                        cycle.apply(r, z);
                        for (int k = narrow; k < degrees.length; k++) {
                            z[k] = r[k] / degrees[k];
                        }
                    })
                    .semidefinite(residual -> {});
        }

        @Override
        public Collective ranks() {
            return ranks;
        }

        @Override
        public int length() {
            return field.length;
        }

        @Override
        public int count() {
            return columns.length();
        }

        @Override
        public double largestRowSum() {
            return largestRowSum;
        }

        @Override
        public void add(double[] coefficients, double[] sum) {
            columns.add(coefficients, sum);
        }

        @Override
        public void divergence(double[] given, double[] result) {
            columns.restrict(given, result);
        }

        @Override
        public Iteration laplace() {
            return laplace;
        }

        private LinearSystem laplacian(double[] degrees) {
            return new SummedSystem(ranks, degrees.length) {
                @Override
                public void apply(double[] x, double[] y) {
                    Arrays.fill(field, 0);
                    add(x, field);
                    divergence(field, y);
                }

                @Override
                public double roundingError(double[] x) {
                    double[] sizes = new double[x.length];
                    Arrays.setAll(sizes, k -> largestRowSum * degrees[k] * x[k]);
                    return Sums.UNIT_ROUND_OFF * ranks.norm(sizes);
                }
            };
        }
    }
}
