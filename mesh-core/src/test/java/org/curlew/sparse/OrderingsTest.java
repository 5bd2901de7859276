package org.curlew.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.MatrixEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderingsTest {
    @ParameterizedTest
    @CsvSource({"1, 200", "4, 100", "12, 60", "30, 30"})
    void recoversTheBandOfAShuffledGrid(int width, int height) {
        int n = width * height;
        var edges = new Triplets(n, n);
        for (int i = 0; i < n; i++) {
            edges.add(i, i % width > 0 ? i - 1 : i, 1).add(i, i >= width ? i - width : i, 1);
        }
        CsrMatrix half = edges.toMatrix();
        CsrMatrix grid = half.plus(1, half.transposed()).plus(1, CsrMatrix.identity(n));
        CsrMatrix shuffled = grid.permuted(shuffled(n, width));

        assertThat(bandwidth(shuffled)).isGreaterThan(n / 2);
        assertThat(bandwidth(shuffled.permuted(Orderings.reverseCuthillMcKee(shuffled))))
                .isBetween(width, width + 1);
    }

    @Test
    void listsEveryNodeOfADisconnectedGraphOnce() {
        var random = new Random(1);
        var edges = new Triplets(300, 300);
        for (int k = 0; k < 120; k++) {
            edges.add(random.nextInt(300), random.nextInt(300), 1);
        }
        CsrMatrix half = edges.toMatrix();

        assertThat(Orderings.reverseCuthillMcKee(half.plus(1, half.transposed())))
                .containsExactlyInAnyOrder(IntStream.range(0, 300).toArray());
        assertThat(Orderings.reverseCuthillMcKee(CsrMatrix.identity(0))).isEmpty();
    }

    static int[] shuffled(int size, long seed) {
        var order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        return order.stream().mapToInt(i -> i).toArray();
    }

    private static int bandwidth(CsrMatrix a) {
        int width = 0;
        for (MatrixEntry entry : a) {
            width = Math.max(width, Math.abs(entry.row() - entry.column()));
        }
        return width;
    }
}
