package org.curlew.mpi.internal.levels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.mpi.ThreadRanks;
import org.curlew.mpi.internal.algebra.Names;
import org.curlew.mpi.internal.algebra.RowSystem;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalarCycleTest {
    /** The Laplacian of a grid of so many points along each axis, in slabs. */
    private static SharedMatrix laplacian(Communicator ranks, int side) {
        int own = side * side * side / ranks.count();
        int size = own * ranks.count();
        CsrMatrix rows = CsrMatrix.fromRows(own, size, (k, row) -> {
            int i = k + own * ranks.rank();
            row.add(i, 6);
            for (int step = 1; step < size; step *= side) {
                for (int way : new int[] {-1, 1}) {
                    if (Math.floorMod(i / step % side + way, side + 1) < side) {
                        row.add(i + way * step, -1);
                    }
                }
            }
        });
        return SharedMatrix.of(
                ranks,
                rows,
                IntStream.range(0, size)
                        .mapToLong(j -> Names.of(j / own, j % own))
                        .toArray(),
                own);
    }

    @ParameterizedTest
    @CsvSource({"2, true", "8, true", "8, false"})
    void solvesInFewIterationsOnEverFewerRanks(int count, boolean aggregated) {
        ThreadRanks.run(count, job -> {
            SharedMatrix a = laplacian(new Communicator(job), 32);
            ScalarCycle cycle = aggregated ? ScalarCycle.aggregated(a, 0.6, Lanes.ONE) : ScalarCycle.classical(a);
            double[] x = Vectors.random(a.rows(), job.rank());

            Solution found = Iteration.of(new RowSystem(List.of(a)), KrylovMethod.PCG, cycle)
                    .solve(a.times(x), new double[x.length], Stopping.standard());

            assertThat(found.x()).containsExactly(x, within(1e-5));
            assertThat(found.iterations()).isLessThan(18);
            assertThat(cycle.rows().get(0).label()).isEqualTo("ranks: " + count);
            assertThat(cycle.rows().get(cycle.rows().size() - 1).label()).isEqualTo("ranks: 1");
            return true;
        });
    }
}
