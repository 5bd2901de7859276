package org.curlew.gamg.krylov;

import static org.assertj.core.api.Assertions.assertThat;

import org.curlew.gamg.direct.SparseLu;
import org.curlew.io.Note;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;

class LastResortTest {
    private static final int SIZE = 20_000;
    private final CsrMatrix wave = CsrMatrix.fromRows(SIZE, SIZE, (i, row) -> {
        for (int j = Math.max(0, i - 1); j < Math.min(SIZE, i + 2); j++) {
            row.add(j, i == j ? 1.5 : -1);
        }
    });

    private Solution solved(double mostOperations) {
        var lu = new Fallback(
                () -> "LU",
                toGo -> SparseLu.plan(ComplexMatrix.of(wave))
                        .factorWithin(mostOperations)
                        .map(factors -> factors));
        return Iteration.of(LinearSystem.of(wave), KrylovMethod.COCR, (r, z) -> System.arraycopy(r, 0, z, 0, SIZE))
                .withLastResort(lu, Note.of("the cause"))
                .solve(
                        Vectors.random(SIZE, 1),
                        new double[SIZE],
                        Stopping.standard().withMaxIterations(500));
    }

    @Test
    void aFactorisationEndsASlowSolve() {
        Solution solution = solved(1e9);

        assertThat(solution.converged()).isTrue();
        assertThat(solution.iterations()).isLessThan(55);
    }

    @Test
    void withoutOneItStopsEarlyAndSaysWhy() {
        Solution solution = solved(0);

        assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(solution.iterations()).isLessThan(250);
        assertThat(solution.notes()).singleElement().asString().contains("stopped early", "the cause");
    }
}
