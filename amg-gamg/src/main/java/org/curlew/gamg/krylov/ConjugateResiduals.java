package org.curlew.gamg.krylov;

import org.curlew.gamg.arithmetic.Arithmetic;
import org.curlew.gamg.arithmetic.Complex;
import org.jspecify.annotations.Nullable;

/** Conjugate residuals in the bilinear form x'y, which for a complex matrix is the COCR of Sogabe and Zhang. */
final class ConjugateResiduals implements KrylovMethod.Steps {
    private final LinearSystem system;
    private final ApproximateInverse preconditioner;
    private final Arithmetic vectors;
    // B r, kept by its own recurrence.
    private final double[] z;
    private final double[] p;
    private final double[] ap;
    private final double[] scratch;
    private @Nullable Complex energy;

    ConjugateResiduals(LinearSystem system, ApproximateInverse preconditioner) {
        this.system = system;
        this.preconditioner = preconditioner;
        vectors = new Arithmetic(system.size(), system.isComplex(), system::dot);
        z = new double[system.size()];
        p = z.clone();
        ap = z.clone();
        scratch = z.clone();
    }

    @Override
    public double advance(double[] x, double[] r) {
        Complex previous = energy;
        if (previous == null) {
            preconditioner.apply(r, z);
        }
        system.apply(z, scratch);
        Complex present = vectors.bilinear(z, scratch);
        energy = present;
        Complex beta = previous == null ? Complex.ZERO : present.over(previous);
        vectors.combine(Complex.ONE, z, beta, p);
        vectors.combine(Complex.ONE, scratch, beta, ap);
        preconditioner.apply(ap, scratch);
        Complex alpha = present.over(vectors.bilinear(ap, scratch));
        if (!alpha.isFinite()) {
            return Double.NaN;
        }
        vectors.add(alpha, p, x);
        vectors.add(alpha.times(-1), scratch, z);
        vectors.add(alpha.times(-1), ap, r);
        return vectors.norm(r);
    }
}
