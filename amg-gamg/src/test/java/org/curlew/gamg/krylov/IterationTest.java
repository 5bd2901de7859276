package org.curlew.gamg.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.gamg.Examples;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.io.Note;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IterationTest {
    private static final CsrMatrix A = Examples.poisson(2000, 1);
    private static final double[] B = Vectors.random(2000, 1);
    private static final double[] ZERO = new double[2000];
    private static final ApproximateInverse NONE = (r, z) -> System.arraycopy(r, 0, z, 0, r.length);
    private static final Iteration SLOW = Iteration.of(LinearSystem.of(A), KrylovMethod.PCG, NONE);

    /** The matrix diag(1, 2, ...), never stored. */
    private record Diagonal(int size) implements LinearSystem {
        @Override
        public void apply(double[] x, double[] y) {
            Arrays.setAll(y, i -> (i + 1) * x[i]);
        }

        @Override
        public double dot(double[] x, double[] y) {
            return Vectors.dot(x, y);
        }

        @Override
        public double roundingError(double[] x) {
            return 1e-16 * size * Vectors.norm(x);
        }
    }

    @Test
    void solvesASystemThatIsNoMatrix() {
        Solution solution = Iteration.of(new Diagonal(4), KrylovMethod.PCG, NONE)
                .solve(new double[] {1, 4, 9, 16}, new double[4], Stopping.standard());

        assertThat(solution.x()).containsExactly(new double[] {1, 2, 3, 4}, within(1e-10));
        assertThat(solution.iterations()).isEqualTo(4);
    }

    @Test
    void aSlowSolveMovesOnToTheFirstFallbackThatIsWillingAndSaysSo() {
        List<Integer> steps = new ArrayList<>();
        Fallback unwilling = new Fallback(() -> "nothing", toGo -> Optional.empty());
        Fallback direct = Fallback.of(() -> "a factor", () -> SparseCholesky.of(A));

        Solution solution = SLOW.withFallbacks(List.of(unwilling, direct))
                .solve(B, ZERO, Stopping.standard().withMonitor((step, residual) -> steps.add(step)));

        assertThat(Vectors.distance(A.times(solution.x()), B)).isLessThan(1e-8 * Vectors.norm(B));
        assertThat(solution.iterations()).isBetween(51, 53);
        assertThat(steps)
                .isEqualTo(
                        IntStream.rangeClosed(1, solution.iterations()).boxed().toList());
        assertThat(solution.notes()).singleElement().asString().contains("after 50 iterations", "a factor");
        assertThat(solution.findings().get(0).kind()).isEqualTo(Note.Kind.FALLBACK);
    }

    @Test
    void aFastSolveAsksForNoFallback() {
        Fallback unwanted = Fallback.of(() -> "nothing", () -> {
            throw new AssertionError("asked for a fallback");
        });

        assertThat(Iteration.of(LinearSystem.of(A), KrylovMethod.PCG, RugeStueben.cycleFor(A))
                        .withFallbacks(List.of(unwanted))
                        .solve(B, ZERO, Stopping.standard())
                        .converged())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 30, 200})
    void aSolveThatIsCutShortReturnsItsBestX(int limit) {
        // A smooth load makes the residual of conjugate gradients rise at first.
        double[] b = new double[B.length];
        Arrays.setAll(b, i -> 1 + B[i]);

        Solution solution = SLOW.solve(b, ZERO, Stopping.standard().withMaxIterations(limit));

        double residual = Vectors.distance(A.times(solution.x()), b) / Vectors.norm(b);
        assertThat(solution.relativeResidual()).isCloseTo(residual, within(1e-9));
        assertThat(residual)
                .isLessThanOrEqualTo(Arrays.stream(solution.residuals()).min().orElseThrow() + 1e-9);
        assertThat(residual).isLessThanOrEqualTo(1);
    }
}
