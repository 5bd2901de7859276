package org.curlew.hcurl.measures;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.gamg.measures.Measure;
import org.curlew.gamg.projection.MatrixBasis;
import org.curlew.gamg.projection.Projection;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * How far P is from carrying coarse gradients to fine ones: the distance of P G_c from the range of G, over the size of
 * P G_c, both in the Frobenius norm. It is 0 if P G_c = G P_n for some P_n, and a harmonic P leaves O(beta).
 *
 * @param defect the relative distance: exact for up to 100 coarse nodes, and else sampled with 8 seeded vectors
 * @param worstEdge the edge with the largest share of it, from 0
 * @param excessEnergy the energy of P G_c for its size, over that of the nearest gradients for theirs
 */
public record CommutingDefect(Measure defect, int worstEdge, double excessEnergy) {
    private static final int EXACT_LIMIT = 100;
    private static final int PROBES = 8;
    private static final double SOLVE_TOLERANCE = 1e-13;

    public static CommutingDefect of(EdgeLevel level, CsrMatrix prolongation, CsrMatrix coarseGradient) {
        int coarseNodes = coarseGradient.numColumns();
        boolean exact = coarseNodes <= EXACT_LIMIT;
        CsrMatrix columns = level.gradient().selectColumns(level.independentNodes());
        var gradients = new Projection(new MatrixBasis(columns, columns, true), List.of());
        double[] byProbe = new double[exact ? coarseNodes : PROBES];
        double[] byEdge = new double[level.edgeCount()];
        double total = 0;
        double energy = 0;
        double gradientEnergy = 0;
        for (int probe = 0; probe < byProbe.length; probe++) {
            double[] field = prolongation.times(coarseGradient.times(potential(coarseNodes, probe, exact)));
            total += Vectors.dot(field, field);
            if (!Double.isFinite(total)) {
                return new CommutingDefect(Measure.leftOut("P or the coarse gradient is not finite"), 0, Double.NaN);
            }
            double[] rest = gradients.without(field, 1);
            byProbe[probe] = Vectors.dot(rest, rest);
            Arrays.setAll(byEdge, edge -> byEdge[edge] + rest[edge] * rest[edge]);
            energy += Vectors.dot(field, level.matrix().times(field));
            Vectors.addScaled(-1, rest, field);
            gradientEnergy += Vectors.dot(field, level.matrix().times(field));
        }
        double sum = Arrays.stream(byProbe).sum();
        double defect = total > 0 ? Math.sqrt(sum / total) : 0;
        double excess = energy / gradientEnergy * (1 - defect * defect);
        int worst = IntStream.range(0, byEdge.length).reduce(0, (e, f) -> byEdge[f] > byEdge[e] ? f : e);
        if (exact) {
            return new CommutingDefect(new Measure(defect, SOLVE_TOLERANCE, Measure.Basis.EXACT, ""), worst, excess);
        }
        double scatter = Arrays.stream(byProbe)
                .map(part -> Math.pow(part - sum / PROBES, 2))
                .sum();
        double twoStandardErrors = sum > 0 ? defect * Math.sqrt(scatter * PROBES / (PROBES - 1)) / sum : 0;
        String note = "from " + PROBES + " random coarse gradients";
        return new CommutingDefect(
                new Measure(defect, twoStandardErrors + SOLVE_TOLERANCE, Measure.Basis.ESTIMATE, note), worst, excess);
    }

    /**
     * Whether the defect is large, and the curl that it brings outweighs the mass term. Where beta is large for the cells, a P of low
     * energy leaves the gradients with good reason.
     */
    public boolean isFault() {
        return defect.value() > 0.5 && !(excessEnergy <= 2);
    }

    private static double[] potential(int nodes, int probe, boolean unit) {
        double[] values = Vectors.random(nodes, probe);
        Arrays.setAll(values, node -> unit ? (node == probe ? 1 : 0) : Math.copySign(1, values[node]));
        return values;
    }
}
