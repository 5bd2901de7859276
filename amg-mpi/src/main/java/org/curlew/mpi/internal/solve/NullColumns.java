package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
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
import org.curlew.sparse.indices.Tabulate;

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
        SharedMatrix all = narrow.beside(wide);
        Communicator ranks = all.ranks();
        var columns = new Transfer(all, Lanes.ONE);
        double largestRowSum = ranks.max(Vectors.maxNorm(all.local().absoluteRowSums()));
        double[] degrees = all.map((i, j, value) -> value * value).columnSums();
        double[] field = new double[all.rows()];
        var laplacian = new SummedSystem(ranks, degrees.length) {
            @Override
            public void apply(double[] x, double[] y) {
                Arrays.fill(field, 0);
                columns.add(x, field);
                columns.restrict(field, y);
            }

            @Override
            public double roundingError(double[] x) {
                double[] sizes = Tabulate.doubles(x.length, k -> largestRowSum * degrees[k] * x[k]);
                return Sums.UNIT_ROUND_OFF * ranks.norm(sizes);
            }
        };
        int count = narrow.ownColumns();
        var cycle = new PartByPart(
                ScalarCycle.classical(narrow.transposedTimes(narrow).withDiagonalRaised(SHIFT)), count, 1);
        ApproximateInverse inverse = (r, z) -> {
            cycle.apply(r, z);
            for (int k = count; k < degrees.length; k++) {
                z[k] = r[k] / degrees[k];
            }
        };
        Iteration laplace = Iteration.of(laplacian, KrylovMethod.PCG, inverse).semidefinite(residual -> {});
        var basis = new Spanned(ranks, field.length, degrees.length, largestRowSum, columns, laplace);
        return new NullSpace(new Projection(basis, List.of()), roundOff, NullBasis.GRADIENTS);
    }

    private record Spanned(
            Collective ranks, int length, int count, double largestRowSum, Transfer columns, Iteration laplace)
            implements Basis {
        @Override
        public void add(double[] coefficients, double[] sum) {
            columns.add(coefficients, sum);
        }

        @Override
        public void divergence(double[] given, double[] result) {
            columns.restrict(given, result);
        }
    }
}
