package org.curlew.gamg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.curlew.gamg.classical.PointSplitter;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;

class AmgSolverTest {
    private static final int SIDE = 40;

    /** The five-point stencil, with rows of the identity on the boundary. */
    private final CsrMatrix poisson = CsrMatrix.fromRows(SIDE * SIDE, SIDE * SIDE, (i, row) -> {
        row.add(i, isInner(i) ? 4 : 1);
        IntStream.of(-SIDE, -1, 1, SIDE).filter(step -> isInner(i)).forEach(step -> row.add(i + step, -1));
    });

    @Test
    void findsAHarmonicFunctionFromItsBoundaryValues() {
        double[] exact = IntStream.range(0, SIDE * SIDE)
                .mapToDouble(i -> (i % SIDE) * (double) (i / SIDE))
                .toArray();

        Solution solution = AmgSolver.of(poisson).solve(poisson.times(exact));

        assertThat(solution.iterations()).isLessThan(12);
        assertThat(solution.x()).containsExactly(exact, within(1e-4));
    }

    @Test
    void takesOtherCoarsePoints() {
        PointSplitter everyOther = (a, strong) -> {
            boolean[] coarse = new boolean[a.numRows()];
            IntStream.range(0, coarse.length).forEach(i -> coarse[i] = i % 2 == 0);
            return coarse;
        };

        AmgSolver solver = AmgSolver.of(poisson, new RugeStueben().withSplitter(everyOther), Smoothers::l1Jacobi);

        assertThat(solver.multigrid().hierarchy().matrix(2).numRows()).isEqualTo(38 * 38 / 4);
        assertThat(solver.solve(Vectors.random(SIDE * SIDE, 1)).converged()).isTrue();
    }

    @Test
    void refusesAMatrixThatIsNotSymmetric() {
        assertThatThrownBy(() -> AmgSolver.of(poisson.map((i, j, value) -> j == i + 1 ? value / 2 : value)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("symmetric");
    }

    private static boolean isInner(int i) {
        return i % SIDE % (SIDE - 1) != 0 && i / SIDE % (SIDE - 1) != 0;
    }
}
