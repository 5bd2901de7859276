package org.curlew.gamg.aggregation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrices;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StarsTest {
    private static final double THRESHOLD = 0.6;

    private static int[] labels(CsrMatrix ties, IntPredicate held, Stars.Veto veto) {
        return new Stars(ties, THRESHOLD, held, veto).labels();
    }

    @Test
    void aVertexWhoseStrongNeighboursAreAllFreeFormsAStar() {
        assertThat(Stars.of(chain(1, 1, 1, 1, 1, 1), THRESHOLD)).containsExactly(0, 0, 1, 1, 1, 2, 2);
        assertThat(Stars.of(chain(1, 1, 1, 1, 1), THRESHOLD)).containsExactly(0, 0, 1, 1, 1, 1);
    }

    @Test
    void aTieIsStrongOnlyIfItReachesTheThresholdAtBothEnds() {
        assertThat(Stars.of(chain(0.5, 1, 1), 0.5)).containsExactly(0, 0, 1, 1);
        assertThat(Stars.of(chain(0.5, 1, 1), 0.51)).containsExactly(0, 0, 0, 0);
        assertThat(Stars.of(chain(1, 0.1, 0.1, 0.1), THRESHOLD)).containsExactly(0, 0, 1, 1, 1);
    }

    @Test
    void theRestJoinTheirFirmestNeighbour() {
        assertThat(Stars.of(chain(1, 0.3, 0.4, 1), THRESHOLD)).containsExactly(0, 0, 1, 1, 1);
        assertThat(Stars.of(chain(1, 0.4, 0.3, 1), THRESHOLD)).containsExactly(0, 0, 0, 1, 1);
    }

    @Test
    void aVertexWithoutTiesIsInNoStar() {
        assertThat(Stars.of(chain(0, 1, 0, 0, 1), THRESHOLD)).containsExactly(-1, 0, 0, -1, 1, 1);
    }

    @Test
    void aVetoSendsAVertexToItsNextFirmestStarOrLeavesItAlone() {
        CsrMatrix ties = chain(1, 0.3, 0.4, 1);

        assertThat(labels(ties, v -> true, (v, star, so) -> v == 2 && star == 1))
                .containsExactly(0, 0, 0, 1, 1);
        assertThat(labels(ties, v -> true, (v, star, so) -> v == 2)).containsExactly(0, 0, 2, 1, 1);
        assertThat(labels(chain(1), v -> true, (v, star, so) -> true)).containsExactly(0, 1);
    }

    @Test
    void aVertexTiedFirmlyToOneThatIsNotHeldMergesInNoWeakDirection() {
        assertThat(labels(chain(1, 0.3, 1), v -> v != 3, (v, star, so) -> false))
                .containsExactly(0, 0, 1, 2);
        assertThat(labels(chain(1, 0.7, 1), v -> v != 3, (v, star, so) -> false))
                .containsExactly(0, 0, 0, 1);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void inARandomGraphEachStarLiesWithinTwoTiesOfARootAtAnyScale(long seed) {
        int size = 80;
        var random = new Random(seed);
        var entries = new Triplets(size, size);
        for (int k = 0; k < 3 * size; k++) {
            int i = k % size;
            int j = (i + 1 + random.nextInt(size - 1)) % size;
            double tie = 0.1 + random.nextDouble();
            entries.add(i, j, tie).add(j, i, tie);
        }
        CsrMatrix graph = entries.toMatrix();
        double[][] ties = Matrices.getArray(graph);

        int[] labels = Stars.of(graph, THRESHOLD);

        int count = Arrays.stream(labels).max().orElseThrow() + 1;
        assertThat(Arrays.stream(labels).distinct().toArray())
                .isEqualTo(IntStream.range(0, count).toArray());
        assertThat(count).isBetween(size / 10, size / 2);
        for (int star = 0; star < count; star++) {
            int label = star;
            int[] members =
                    IntStream.range(0, size).filter(v -> labels[v] == label).toArray();
            assertThat(Arrays.stream(members))
                    .anyMatch(root -> Arrays.stream(members).allMatch(v -> isWithinTwoTies(ties, members, root, v)));
        }
        assertThat(Stars.of(graph.map((i, j, tie) -> 0x1p-80 * tie), THRESHOLD)).isEqualTo(labels);
    }

    private static boolean isWithinTwoTies(double[][] ties, int[] members, int root, int vertex) {
        return root == vertex
                || ties[root][vertex] > 0
                || Arrays.stream(members).anyMatch(via -> ties[root][via] > 0 && ties[via][vertex] > 0);
    }

    private static CsrMatrix chain(double... ties) {
        var entries = new Triplets(ties.length + 1, ties.length + 1);
        for (int k = 0; k < ties.length; k++) {
            entries.add(k, k + 1, ties[k]).add(k + 1, k, ties[k]);
        }
        return entries.toMatrix().filter((i, j, tie) -> tie > 0);
    }
}
