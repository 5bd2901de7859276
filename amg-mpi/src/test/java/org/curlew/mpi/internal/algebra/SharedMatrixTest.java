package org.curlew.mpi.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.mpi.ThreadRanks;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedMatrixTest {
    private static CsrMatrix random(int rows, int columns, long seed) {
        var random = new SplittableRandom(seed);
        var entries = new Triplets(rows, columns);
        for (int k = 0; k < 3 * rows; k++) {
            entries.add(random.nextInt(rows), random.nextInt(columns), random.nextDouble());
        }
        // A full row is sorted in another way.
        IntStream.range(0, columns).forEach(j -> entries.add(0, j, 1));
        return entries.toMatrix();
    }

    /** Entry i belongs to rank i modulo their number. */
    private static int[] own(int size, Communicator ranks) {
        return Indices.where(size, i -> i % ranks.count() == ranks.rank());
    }

    private static SharedMatrix shared(CsrMatrix whole, Communicator ranks) {
        int count = ranks.count();
        return SharedMatrix.of(
                ranks,
                whole.select(own(whole.numRows(), ranks), Indices.identity(whole.numColumns())),
                IntStream.range(0, whole.numColumns())
                        .mapToLong(j -> Names.of(j % count, j / count))
                        .toArray(),
                own(whole.numColumns(), ranks).length);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void productsAreThoseOfTheWholeMatrices(int count) {
        CsrMatrix a = random(300, 300, count);
        CsrMatrix p = random(300, 5, -count);
        double[] x = Vectors.random(300, 1);
        double[] y = Vectors.random(5, 2);
        ThreadRanks.run(count, job -> {
            var ranks = new Communicator(job);
            SharedMatrix left = shared(a, ranks);
            SharedMatrix right = shared(p, ranks);
            double[] ownX = Indices.pick(x, own(300, ranks));
            double[] ownY = Indices.pick(y, own(5, ranks));
            BiConsumer<double[], double[]> expect = (found, whole) ->
                    assertThat(found).containsExactly(Indices.pick(whole, own(whole.length, ranks)), within(1e-9));

            expect.accept(
                    left.plus(-2, left.transposed()).times(ownX),
                    a.plus(-2, a.transposed()).times(x));
            expect.accept(left.times(right).times(ownY), a.times(p.times(y)));
            expect.accept(left.galerkin(right).times(ownY), p.transposed().times(a.times(p.times(y))));
            double[] restricted = ownY.clone();
            new Transfer(right, Lanes.ONE).restrict(ownX, restricted);
            expect.accept(restricted, p.transposed().times(x));
            return true;
        });
    }
}
