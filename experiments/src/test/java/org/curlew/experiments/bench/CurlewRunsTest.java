package org.curlew.experiments.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.curlew.problems.Problem;
import org.curlew.problems.gallery.Gallery;
import org.junit.jupiter.api.Test;

class CurlewRunsTest {
    @Test
    void theLiveHeapIsAFewTimesTheMatrix() {
        Problem problem = Problem.of("uniform", Gallery.build("uniform:7"));
        double matrix = 12.0 * problem.matrix().entryCount() / (1 << 20);

        assertThat(new CurlewRuns(problem).liveHeapMegabytes()).isBetween(matrix, 20 * matrix);
    }
}
