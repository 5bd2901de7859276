package org.curlew.hcurl.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.curlew.fem.Discretisation;
import org.curlew.hcurl.RandomMeshes;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.measures.CommutingDefect;
import org.curlew.hcurl.measures.Legality;
import org.curlew.sparse.CsrMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongPathsTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void pathsAreLegalAndCommuteUnderEveryMatcher(int distance) {
        Discretisation problem = RandomMeshes.dirichlet(RandomMeshes.triangles(24, distance), 1e-6);
        EdgeLevel level = EdgeLevel.of(problem.matrix(), problem.gradient());
        int papers = PathCoarsening.paper()
                .coarsen(level)
                .orElseThrow()
                .coarseGradient()
                .numRows();

        for (PathMatcher matcher :
                List.of(PathMatcher.greedy(), PathMatcher.maximumCardinality(), PathMatcher.maximumWeight())) {
            EdgeCoarsening.Step step = PathCoarsening.of(NodalSplitter.structural(), matcher)
                    .withDistance(distance)
                    .coarsen(level)
                    .orElseThrow();
            CsrMatrix r = step.space().splitting().orElseThrow().r();

            assertThat(r.numRows()).isLessThan(papers);
            assertThat(IntStream.range(0, r.numRows()).map(r::rowLength))
                    .allMatch(length -> length >= distance && length <= 2 * distance);
            assertThat(Legality.of(level).ofCoarsening(step.space(), step.coarseGradient()))
                    .isEmpty();
            assertThat(CommutingDefect.of(level, step.space().prolongation(), step.coarseGradient())
                            .defect()
                            .value())
                    .isLessThan(1e-6);
        }
    }
}
