package org.curlew.gamg.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.sharing.Netlib;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Conjugate residuals and flexible GMRES, against dense solves. */
class GeneralMethodsTest {
    private static final int SIZE = 30;
    private static final Stopping RULE = Stopping.standard().withTolerance(1e-11);
    private static final ApproximateInverse IDENTITY = (r, z) -> System.arraycopy(r, 0, z, 0, r.length);

    private static CsrMatrix random(long seed, double diagonal, boolean symmetric) {
        double[] values = Vectors.random(SIZE * SIZE, seed);
        CsrMatrix a = CsrMatrix.fromRows(SIZE, SIZE, (i, row) -> {
            for (int j = 0; j < SIZE; j++) {
                row.add(j, values[i * SIZE + j] + (i != j ? 0 : i % 3 == 0 ? -diagonal : diagonal));
            }
        });
        return symmetric ? a.plus(1, a.transposed()) : a;
    }

    private static double[] dense(CsrMatrix a, double[] b) {
        Netlib.prime();
        return ((DenseVector) new DenseMatrix(a).solve(new DenseVector(b), new DenseVector(b.length))).getData();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void bothSolveIndefiniteAndComplexSymmetricSystems(long seed) {
        var a = new ComplexMatrix(random(seed, 8, true), random(-seed, 2, true));
        double[] b = Vectors.random(2 * SIZE, seed);
        double[] realB = Arrays.copyOf(b, SIZE);
        for (KrylovMethod method : List.of(KrylovMethod.COCR, KrylovMethod.FGMRES, KrylovMethod.flexibleGmres(8))) {
            Solution complex =
                    Iteration.of(LinearSystem.of(a), method, IDENTITY).solve(b, new double[b.length], RULE);
            assertThat(complex.x()).containsExactly(dense(realForm(a), b), within(1e-9));
            assertThat(method.solve(a.real(), IDENTITY, realB, new double[SIZE], RULE)
                            .x())
                    .containsExactly(dense(a.real(), realB), within(1e-9));
        }
    }

    @Test
    void gmresTakesAnUnsymmetricMatrixAndAPreconditionerThatChanges() {
        CsrMatrix a = random(5, 6, false);
        double[] b = Vectors.random(SIZE, 6);
        var noise = new Random(7);
        ApproximateInverse changing = (r, z) -> Arrays.setAll(z, i -> r[i] / a.get(i, i) * (1 + noise.nextDouble()));
        Solution solution = KrylovMethod.FGMRES.solve(a, changing, b, new double[SIZE], RULE);
        assertThat(solution.x()).containsExactly(dense(a, b), within(1e-9));
        assertThat(solution.iterations()).isLessThanOrEqualTo(SIZE + 1);
    }

    @Test
    void gmresGetsPastStepsThatGainNothing() {
        CsrMatrix rotation = CsrMatrix.fromRows(SIZE, SIZE, (i, row) -> row.add((i + 1) % SIZE, 1));
        double[] b = new double[SIZE];
        b[0] = 1;
        Solution solution = KrylovMethod.FGMRES.solve(rotation, IDENTITY, b, new double[SIZE], RULE);
        assertThat(solution.iterations()).isEqualTo(SIZE);
        assertThat(solution.x()[1]).isEqualTo(1);
    }

    @Test
    void conjugateGradientsRefuseAComplexSystem() {
        var a = LinearSystem.of(new ComplexMatrix(CsrMatrix.identity(1), CsrMatrix.identity(1)));
        assertThatThrownBy(() ->
                        Iteration.of(a, KrylovMethod.PCG, IDENTITY).solve(new double[] {1, 0}, new double[2], RULE))
                .hasMessageContaining("COCR");
        assertThatThrownBy(() -> KrylovMethod.flexibleGmres(0)).hasMessageContaining("at least 1");
    }

    /** The real form of a complex matrix, on stacked vectors. */
    private static CsrMatrix realForm(ComplexMatrix a) {
        CsrMatrix upper = a.real().beside(a.imaginary().map((i, j, value) -> -value));
        return upper.transposed()
                .beside(a.imaginary().beside(a.real()).transposed())
                .transposed();
    }
}
