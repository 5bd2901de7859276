package org.curlew.hcurl.nodal;

import java.util.function.Supplier;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.Vectors;

/**
 * The cycle of a real neighbour, such as K + &omega; M, turned to precondition the complex matrix itself. Edges, potentials and
 * fields are each turned by the phase of their own energy, half on the way in and half on the way out, which keeps the cycle complex
 * symmetric. Unturned, it would leave the gradients at i and the other fields at 1. For one thread, on stacked vectors.
 */
public final class TurnedCycle implements ApproximateInverse {
    private final Supplier<CsrMatrix> matrix;
    private final Smoother smoother;
    private final NodalTransfer transfer;
    private final ApproximateInverse nodal;
    private final HalfPhases ofEdges;
    private final HalfPhases ofNodes;
    private final double[][] b;
    private final double[][] x;
    private final double[][] residual;
    private final double[][] loads;
    private final double[][] values;

    /**
     * Turns a smoother and the nodal cycles. All energies are given in a frame where none is near the negative axis.
     *
     * @param ofEdges the diagonal of the complex matrix
     * @param ofGradients one phase for all potentials; phases that differ would tear those of floating conductors apart
     */
    public TurnedCycle(
            EdgeLevel level, Smoother smoother, NodalCycles cycles, ComplexVector ofEdges, Complex ofGradients) {
        matrix = level::matrix;
        this.smoother = smoother.fork();
        transfer = cycles.transfer;
        nodal = cycles.onNodes();
        this.ofEdges = new HalfPhases(ofEdges.real(), ofEdges.imaginary());
        ofNodes = new HalfPhases(
                transfer.atNodes(ofEdges.real(), ofGradients.re()),
                transfer.atNodes(ofEdges.imaginary(), ofGradients.im()));
        b = new double[2][ofEdges.length()];
        x = new double[2][ofEdges.length()];
        residual = new double[2][ofEdges.length()];
        loads = new double[][] {Lanes.SPATIAL.vector(transfer.nodeCount), Lanes.SPATIAL.vector(transfer.nodeCount)};
        values = new double[][] {loads[0].clone(), loads[0].clone()};
    }

    @Override
    public void apply(double[] r, double[] z) {
        int size = b[0].length;
        for (int part = 0; part < 2; part++) {
            System.arraycopy(r, part * (r.length / 2), b[part], 0, size);
        }
        ofEdges.divide(b);
        for (int part = 0; part < 2; part++) {
            smoother.presmoothFromZero(matrix, b[part], x[part], residual[part]);
        }
        correct(residual);
        for (int part = 0; part < 2; part++) {
            Vectors.addScaled(1, residual[part], x[part]);
            smoother.postsmooth(b[part], x[part]);
        }
        ofEdges.divide(x);
        for (int part = 0; part < 2; part++) {
            System.arraycopy(x[part], 0, z, part * (z.length / 2), size);
        }
    }

    /** Replaces a residual by its correction. The gradients must see it unturned, or the curl-curl term would not cancel. */
    private void correct(double[][] parts) {
        ofEdges.multiply(parts);
        for (int part = 0; part < 2; part++) {
            transfer.restrict(parts[part], loads[part]);
        }
        ofNodes.divide(loads);
        for (int part = 0; part < 2; part++) {
            nodal.apply(loads[part], values[part]);
        }
        ofNodes.divide(values);
        for (int part = 0; part < 2; part++) {
            transfer.prolong(values[part], parts[part]);
        }
        ofEdges.multiply(parts);
    }

    /** The square roots of some numbers' phases; 1 for a zero. */
    private static final class HalfPhases {
        private final double[] cosines;
        private final double[] sines;
        private final Ranges places;
        private final VectorKernel forwards = (from, to, re, im, unused) -> turn(from, to, 1, re, im);
        private final VectorKernel backwards = (from, to, re, im, unused) -> turn(from, to, -1, re, im);

        HalfPhases(double[] re, double[] im) {
            cosines = new double[re.length];
            sines = new double[re.length];
            places = Ranges.over(re.length);
            places.forEach((from, to) -> {
                for (int i = from; i < to; i++) {
                    double largest = Math.max(Math.abs(re[i]), Math.abs(im[i]));
                    double along = largest > 0 ? re[i] / largest : 1;
                    double across = largest > 0 ? im[i] / largest : 0;
                    // The bisector keeps the digits of a small angle, on which the cancellation rests.
                    along += Math.sqrt(along * along + across * across);
                    double length = Math.sqrt(along * along + across * across);
                    cosines[i] = length > 0 ? along / length : 0;
                    sines[i] = length > 0 ? across / length : 1;
                }
            });
        }

        void multiply(double[][] parts) {
            places.run(forwards, parts[0], parts[1], parts[1]);
        }

        void divide(double[][] parts) {
            places.run(backwards, parts[0], parts[1], parts[1]);
        }

        private void turn(int from, int to, double sign, double[] re, double[] im) {
            for (int i = from; i < to; i++) {
                double sine = sign * sines[i];
                double turned = cosines[i] * re[i] - sine * im[i];
                im[i] = sine * re[i] + cosines[i] * im[i];
                re[i] = turned;
            }
        }
    }
}
