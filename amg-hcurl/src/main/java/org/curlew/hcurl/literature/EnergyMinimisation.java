package org.curlew.hcurl.literature;

import java.util.stream.IntStream;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.hcurl.aggregation.CoarseGraph;
import org.curlew.hcurl.aggregation.EdgeProlongation;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;

/**
 * A prolongation of low energy that keeps P G_c = G P_n exactly, for any P_n: after Tuminaro and Glusa's structure-preserving
 * multigrid. A fine edge takes its value from the coarse edges among the aggregates that P_n gives its two ends. On that
 * pattern, damped Jacobi lowers trace(P'AP), and each step is projected back onto the constraint.
 *
 * @param steps the steps of Jacobi; with none, P is the nearest to the tentative one that commutes
 * @param damping the factor on a step, which is scaled by A's absolute row sums; above 0, and at most 2
 */
public record EnergyMinimisation(int steps, double damping) implements EdgeProlongation {
    // Away from the ground, the constraints of one edge add up to zero.
    private static final double SHIFT = 1e-13;
    private static final double TOLERANCE = 1e-8;

    public EnergyMinimisation {
        if (steps < 0 || !(damping > 0 && damping <= 2)) {
            throw new IllegalArgumentException("the steps must be 0 or more, and the damping above 0 and at most 2");
        }
    }

    @Override
    public CsrMatrix prolongation(CsrMatrix a, CoarseGraph graph) {
        CsrMatrix gc = graph.gradient();
        CsrMatrix target = graph.fineGradient().times(graph.nodalProlongation());
        CsrMatrix pattern = target.map((e, node, value) -> 1)
                .times(gc.transposed().map((node, c, value) -> 1))
                .filter((e, c, ends) -> ends == gc.rowLength(c));
        // Takes the entries of P to those of P G_c. It is block diagonal, with a block for each fine edge.
        var entries = new Triplets(target.entryCount(), pattern.entryCount());
        for (int e = 0; e < pattern.numRows(); e++) {
            for (int k = pattern.rowStart(e); k < pattern.rowEnd(e); k++) {
                for (int m = gc.rowStart(pattern.column(k)); m < gc.rowEnd(pattern.column(k)); m++) {
                    entries.add(target.position(e, gc.column(m)), k, gc.value(m));
                }
            }
        }
        CsrMatrix constraint = entries.toMatrix();
        CsrMatrix back = constraint.transposed();
        var normal = SparseCholesky.of(constraint.times(back).plus(SHIFT, CsrMatrix.identity(target.entryCount())));

        double[] rowSums = a.absoluteRowSums();
        double[] defect = new double[target.entryCount()];
        double[] multipliers = new double[defect.length];
        CsrMatrix p = graph.tentative();
        for (int step = 0; step <= steps; step++) {
            CsrMatrix moved = step == 0 ? p : p.plus(-damping, a.times(p).map((e, c, value) -> value / rowSums[e]));
            double[] values = values(pattern.map((e, c, ends) -> moved.get(e, c)));
            constraint.residual(values(target), values, defect);
            normal.apply(defect, multipliers);
            back.multiplyAdd(multipliers, values);
            p = pattern.map((e, c, ends) -> values[pattern.position(e, c)]);
        }
        if (Vectors.maxNorm(values(p.times(gc).plus(-1, target))) > TOLERANCE) {
            throw new InputException(
                    "no P on these coarse edges commutes with P_n; join the aggregates that P_n gives to one edge's ends (edges=overlapping), and let its rows add up to 1 away from the walls");
        }
        return p;
    }

    private static double[] values(CsrMatrix matrix) {
        return IntStream.range(0, matrix.entryCount())
                .mapToDouble(matrix::value)
                .toArray();
    }
}
