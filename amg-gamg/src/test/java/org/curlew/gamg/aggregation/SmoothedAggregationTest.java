package org.curlew.gamg.aggregation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.curlew.gamg.AmgSolver;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.krylov.Solution;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;

class SmoothedAggregationTest {
    private static final int SIDE = 48;

    /** Springs along the edges of a triangular grid. Those that leave it on the left are held. */
    private static CsrMatrix truss(boolean held) {
        var a = new Triplets(2 * SIDE * SIDE, 2 * SIDE * SIDE);
        for (int node = 0; node < SIDE * SIDE; node++) {
            for (int[] along : new int[][] {{1, 0}, {0, 1}, {1, 1}}) {
                int other = node + along[0] + SIDE * along[1];
                for (int k = 0; k < 4 && node % SIDE + along[0] < SIDE && other < SIDE * SIDE; k++) {
                    double value = along[k / 2] * along[k % 2];
                    a.add(2 * node + k / 2, 2 * node + k % 2, value)
                            .add(2 * other + k / 2, 2 * other + k % 2, value)
                            .add(2 * node + k / 2, 2 * other + k % 2, -value)
                            .add(2 * other + k / 2, 2 * node + k % 2, -value);
                }
            }
            if (held && node % SIDE == 0) {
                a.add(2 * node, 2 * node, 1).add(2 * node + 1, 2 * node + 1, 1);
            }
        }
        return a.toMatrix();
    }

    private static double[][] rigidMotions() {
        double[][] motions = new double[3][2 * SIDE * SIDE];
        for (int node = 0; node < SIDE * SIDE; node++) {
            motions[0][2 * node] = 1;
            motions[1][2 * node + 1] = 1;
            motions[2][2 * node] = -Math.floorDiv(node, SIDE);
            motions[2][2 * node + 1] = node % SIDE;
        }
        return motions;
    }

    @Test
    void theRigidMotionsMakeElasticityEasy() {
        CsrMatrix a = truss(true);
        double[] exact = Vectors.random(a.numRows(), 1);

        Solution informed = AmgSolver.of(a, rigidMotions()).solve(a.times(exact));

        assertThat(informed.x()).containsExactly(exact, within(1e-4));
        assertThat(informed.iterations())
                .isLessThanOrEqualTo(20)
                .isLessThan(AmgSolver.of(a).solve(a.times(exact)).iterations() / 3);
    }

    @Test
    void theKernelOfAFreeBodyLiesInTheRangeOfP() {
        CsrMatrix p = new SmoothedAggregation()
                .withNearKernel(rigidMotions())
                .coarsen(truss(false))
                .orElseThrow()
                .space()
                .prolongation();
        SparseCholesky gram = SparseCholesky.of(p.transposed().times(p));

        for (double[] motion : rigidMotions()) {
            double[] fit = new double[p.numColumns()];
            gram.apply(p.transposed().times(motion), fit);
            assertThat(p.times(fit)).containsExactly(motion, within(1e-8));
        }
    }

    @Test
    void aVectorThatRepeatsAnotherAddsNothing() {
        double[][] motions = rigidMotions();
        double[][] repeated = {motions[0], motions[1], motions[2], motions[1]};

        assertThat(AmgSolver.of(truss(true), repeated).levelTable().operatorComplexity())
                .isEqualTo(AmgSolver.of(truss(true), motions).levelTable().operatorComplexity());
    }

    @Test
    void badVectorsAreRefusedByNumber() {
        double[][] motions = rigidMotions();
        motions[1][6] = Double.NaN;

        assertThatThrownBy(() -> AmgSolver.of(truss(true), motions)).hasMessageContainingAll("vector 2", "row 7");
        assertThatThrownBy(() -> AmgSolver.of(truss(true), new double[][] {{1, 2}}))
                .hasMessageContainingAll("vector 1", "2 values");
    }
}
