package org.curlew.gamg.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import org.curlew.gamg.Examples;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.ranks.Placement;
import org.curlew.gamg.ranks.Rows;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the elimination of constrained rows to a dense solve of the whole matrix. */
class ConstraintsTest {
    private static final int SIZE = 36;
    private static final CsrMatrix PLAIN = Examples.poisson(6, 2);

    /** A penalty of 0 gives a row of the identity, whose column stays. */
    @ParameterizedTest
    @CsvSource({"0, false", "1e7, false", "1e12, false", "1e30, false", "0, true", "1e7, true", "1e30, true"})
    void theFreeRowsGiveTheSolutionOfTheWhole(double penalty, boolean complex) {
        for (int seed = 0; seed < 5; seed++) {
            int wall = seed;
            // One line of the grid, so that penalised rows are coupled to each other too.
            IntPredicate fixed = row -> row / 6 == wall;
            double scale = Math.max(1, penalty);
            CsrMatrix real = PLAIN.map(
                    (i, j, value) -> !fixed.test(i) ? value : i == j ? scale * value : penalty == 0 ? 0 : value);
            CsrMatrix imaginary = real.map((i, j, value) -> !complex ? 0 : i == j ? 0.7 * value : 0.1 * value);
            double[] b = Vectors.random(complex ? 2 * SIZE : SIZE, seed);
            Arrays.setAll(b, k -> fixed.test(k % SIZE) ? scale * b[k] : b[k]);

            Pipeline pipeline = pipeline(new ComplexMatrix(real, imaginary), complex);
            Stopping rule = Stopping.standard().withTolerance(1e-13);
            double[] x = complex
                    ? pipeline.solve(ComplexVector.ofStacked(b), ComplexVector.of(new double[SIZE]), rule)
                            .x()
                            .stacked()
                    : pipeline.solve(b, new double[SIZE], rule).x();

            assertThat(x).containsExactly(dense(real, imaginary, b), within(1e-11));
        }
    }

    private static Pipeline pipeline(ComplexMatrix a, boolean complex) {
        List<CsrMatrix> parts = complex ? List.of(a.real(), a.imaginary()) : List.of(a.real());
        RowRoles roles = RowRoles.of(parts, Rows.WHOLE, new BitSet());
        assertThat(roles.constrained()).hasSize(6);
        int[] free = IntStream.range(0, SIZE)
                .map(k -> 7 * k % SIZE)
                .filter(roles::isFree)
                .toArray();
        var lifting = new Lifting(new Constraints(parts, roles), Placement.of(free));
        LinearSystem block = complex
                ? LinearSystem.of(
                        new ComplexMatrix(a.real().permuted(free), a.imaginary().permuted(free)))
                : LinearSystem.of(a.real().permuted(free));
        Iteration iteration = Iteration.of(
                lifting.systemOf(block), KrylovMethod.FGMRES, (r, z) -> System.arraycopy(r, 0, z, 0, r.length));
        return new Pipeline(lifting, iteration, Optional.empty(), false, false, outcome -> Optional.empty());
    }

    /** By elimination on the real form, with each row over its diagonal. */
    private static double[] dense(CsrMatrix real, CsrMatrix imaginary, double[] b) {
        var matrix = new DenseMatrix(b.length, b.length);
        var load = new DenseVector(b.length);
        for (int i = 0; i < b.length; i++) {
            double diagonal = real.get(i % SIZE, i % SIZE);
            load.set(i, b[i] / diagonal);
            for (int j = 0; j < b.length; j++) {
                double value = i / SIZE == j / SIZE
                        ? real.get(i % SIZE, j % SIZE)
                        : (i < j ? -1 : 1) * imaginary.get(i % SIZE, j % SIZE);
                matrix.set(i, j, value / diagonal);
            }
        }
        return ((DenseVector) matrix.solve(load, new DenseVector(b.length))).getData();
    }
}
