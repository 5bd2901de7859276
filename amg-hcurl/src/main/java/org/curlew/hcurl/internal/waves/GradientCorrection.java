package org.curlew.hcurl.internal.waves;

import org.curlew.gamg.arithmetic.Arithmetic;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.composite.Chebyshev;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * Brings the gradients of a wave problem to the same side of the spectrum as its other fields; immutable.
 *
 * <p>A definite preconditioner leaves the gradients of K - k<sup>2</sup> M near -1, and all else near +1 but for the
 * resonances below k. A Krylov method takes far longer on two sides of the origin than on one. So 2 G (G'AG)<sup>-1</sup> G'
 * is added, which moves the gradients to +1 and leaves the rest alone.
 */
public final class GradientCorrection {
    private static final double SHIFT = 1e-12;
    // Real cycles leave the spread of the phases, which so many steps bring down to a tenth.
    private static final double ANGLE_FOR_EACH_STEP = Math.toRadians(12);
    private static final int PROBES = 12;
    // This many cycles over the root of their lowest eigenvalue leave a tenth of the error.
    private static final double CYCLES_BY_CONDITION = 1.5;
    private static final int MOST_CYCLES = 12;

    private final CsrMatrix gradients;
    private final CsrMatrix divergence;
    private final int parts;
    // G'AG over its middle phase.
    private final ComplexMatrix nodal;
    private final Multigrid cycle;
    private final double lowestOfCycle;
    private final double halfAngle;
    private final Complex factor;

    /** The gradients' energies lie within {@code halfAngle} of the phase {@code middle}. */
    GradientCorrection(ComplexMatrix a, CsrMatrix g, int parts, Complex curl, Complex middle, double halfAngle) {
        this.parts = parts;
        this.halfAngle = halfAngle;
        gradients = Patterns.onParts(g, parts);
        divergence = gradients.transposed();
        CsrMatrix re = a.real().galerkin(g);
        CsrMatrix im = a.imaginary().galerkin(g);
        nodal = new ComplexMatrix(
                re.map((i, j, value) -> middle.re() * value)
                        .plus(middle.im(), im)
                        .withDiagonalRaised(SHIFT),
                re.map((i, j, value) -> -middle.im() * value).plus(middle.re(), im));
        cycle = RugeStueben.cycleFor(nodal.real());
        lowestOfCycle = 1 - contraction(nodal.real(), cycle);
        factor = curl.over(middle).times(2);
    }

    /** The cycle's factor on its slowest error, by power iteration in the energy norm. */
    private static double contraction(CsrMatrix a, Multigrid cycle) {
        double[] error = Vectors.random(a.numRows(), 1);
        double[] step = new double[error.length];
        double factor = 0;
        for (int k = 0; k < PROBES; k++) {
            double[] image = a.times(error);
            double energy = Vectors.dot(error, image);
            cycle.apply(image, step);
            double left = 1 - Vectors.dot(step, image) / energy;
            // An exact solve leaves only round-off to iterate on.
            if (!(left > 1e-3 && left < 1)) {
                break;
            }
            factor = left;
            Vectors.addScaled(-1, step, error);
            Vectors.scale(1 / Math.sqrt(energy), error);
        }
        return factor;
    }

    /** One thread's preconditioner, from a definite one. */
    public ApproximateInverse around(ApproximateInverse definite) {
        int size = nodal.real().numRows();
        LinearSystem real = LinearSystem.of(nodal.real());
        LinearSystem whole = parts == 1 ? real : LinearSystem.of(nodal);
        int cycles = (int) Math.min(MOST_CYCLES, Math.round(CYCLES_BY_CONDITION / Math.sqrt(lowestOfCycle)));
        var onParts = new PartByPart(new Chebyshev(real, cycle, lowestOfCycle, 1, cycles), size, parts);
        double loss = StrictMath.tan(halfAngle);
        var inverse = new Chebyshev(
                whole,
                onParts,
                new Complex(1, -loss),
                new Complex(1, loss),
                1 + (int) (halfAngle / ANGLE_FOR_EACH_STEP));
        var vectors = new Arithmetic(whole.size(), whole.isComplex(), whole::dot);
        double[] load = new double[parts * size];
        double[] potential = new double[parts * size];
        return (r, z) -> {
            definite.apply(r, z);
            divergence.multiply(r, load);
            inverse.apply(load, potential);
            vectors.combine(factor, potential, Complex.ZERO, load);
            gradients.multiplyAdd(load, z);
        };
    }
}
