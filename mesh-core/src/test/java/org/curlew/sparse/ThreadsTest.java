package org.curlew.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The matrices here are large enough to be cut into many ranges. */
class ThreadsTest {
    private static final int SIZE = 20_011;

    private final int usualCount = Threads.count();
    private final CsrMatrix half = scattered(SIZE, 1);
    private final CsrMatrix a = half.plus(1, half.transposed());
    private final CsrMatrix p = scattered(SIZE / 3, 2);
    private final double[] x = Vectors.random(SIZE, 3);

    @AfterEach
    void restoreCount() {
        Threads.setCount(usualCount);
    }

    @Test
    void resultsHaveTheSameBitsOnAnyNumberOfThreads() {
        double[][] alone = resultsOn(1);

        assertThat(Arrays.deepEquals(resultsOn(2), alone)).isTrue();
        assertThat(Arrays.deepEquals(resultsOn(4), alone)).isTrue();
    }

    @Test
    void productsOfMatricesActLikeTheirFactorsInTurn() {
        Threads.setCount(3);
        double[] y = Vectors.random(p.numColumns(), 4);
        double[] apy = a.times(p.times(y));

        assertThat(a.times(p).times(y)).containsExactly(apy, within(1e-11));
        assertThat(a.galerkin(p).times(y)).containsExactly(p.transposed().times(apy), within(1e-10));
        assertThat(Vectors.dot(x, p.times(y)))
                .isCloseTo(Vectors.dot(p.transposed().times(x), y), within(1e-9));
    }

    @Test
    void refusesACountBelowOne() {
        assertThatIllegalArgumentException().isThrownBy(() -> Threads.setCount(0));
        assertThat(Threads.count()).isEqualTo(usualCount);
    }

    private double[][] resultsOn(int threads) {
        Threads.setCount(threads);
        List<double[]> results = new ArrayList<>(List.of(a.times(x), new double[] {Vectors.dot(x, a.times(x))}));
        for (CsrMatrix m : List.of(
                a.times(p),
                a.galerkin(p),
                p.transposed(),
                a.permuted(OrderingsTest.shuffled(SIZE, 5)),
                a.filter((i, j, value) -> value > 0))) {
            results.add(IntStream.range(0, m.entryCount()).mapToDouble(m::value).toArray());
            results.add(
                    IntStream.range(0, m.entryCount()).mapToDouble(m::column).toArray());
        }
        return results.toArray(double[][]::new);
    }

    private static CsrMatrix scattered(int columns, long seed) {
        var random = new Random(seed);
        var triplets = new Triplets(SIZE, columns);
        for (int k = 0; k < 2 * SIZE; k++) {
            triplets.add(random.nextInt(SIZE), random.nextInt(columns), random.nextGaussian());
        }
        return triplets.toMatrix();
    }
}
