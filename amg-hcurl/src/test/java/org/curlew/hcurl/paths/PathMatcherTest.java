package org.curlew.hcurl.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The matchers, against the paper's rule and against a search of all subsets. */
class PathMatcherTest {
    private static final NodalGraph GRAPH = NodalGraph.of(PathCoarseningTest.level(Grids.unit(CellType.TRIANGLE, 4)));

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void eachMatcherKeepsItsPromise(int seed) {
        List<EdgePath> candidates = randomCandidates(seed);
        List<EdgePath> byHand = new ArrayList<>();
        candidates.stream().filter(path -> fits(path, byHand)).forEachOrdered(byHand::add);
        assertThat(PathMatcher.greedy().match(GRAPH, candidates)).isEqualTo(byHand);

        List<EdgePath> most = PathMatcher.maximumCardinality().match(GRAPH, candidates);
        assertThat((double) most.size()).isEqualTo(best(candidates, List.of(), path -> 1));

        List<EdgePath> heaviest =
                PathMatcher.maximumWeight((graph, path) -> path.firstEdge()).match(GRAPH, candidates);
        assertThat(heaviest.stream().mapToDouble(EdgePath::firstEdge).sum())
                .isEqualTo(best(candidates, List.of(), EdgePath::firstEdge));
        for (List<EdgePath> matching : List.of(most, heaviest)) {
            assertThat(matching).extracting(EdgePath::middle).doesNotHaveDuplicates();
            assertThat(matching).extracting(EdgePath::to).doesNotHaveDuplicates();
        }
    }

    @Test
    void aWeightThatIsNotFiniteIsRefused() {
        PathMatcher matcher = PathMatcher.maximumWeight((graph, path) -> Double.NaN);
        assertThatThrownBy(() -> matcher.match(GRAPH, randomCandidates(1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("finite weight");
    }

    // The first edge's number doubles as a weight.
    private static List<EdgePath> randomCandidates(int seed) {
        var random = new Random(seed);
        List<EdgePath> candidates = new ArrayList<>();
        for (int to = 10; to < 16; to++) {
            for (int middle = 1; middle < 7; middle++) {
                if (random.nextInt(3) == 0) {
                    candidates.add(new EdgePath(0, middle, to, 1 + random.nextInt(20), 0));
                }
            }
        }
        return candidates;
    }

    private static boolean fits(EdgePath path, List<EdgePath> taken) {
        return taken.stream().noneMatch(other -> other.middle() == path.middle() || other.to() == path.to());
    }

    private static double best(List<EdgePath> left, List<EdgePath> taken, ToDoubleFunction<EdgePath> weight) {
        if (left.isEmpty()) {
            return taken.stream().mapToDouble(weight).sum();
        }
        List<EdgePath> rest = left.subList(1, left.size());
        List<EdgePath> more = new ArrayList<>(taken);
        more.add(left.get(0));
        return Math.max(best(rest, taken, weight), fits(left.get(0), taken) ? best(rest, more, weight) : 0);
    }
}
