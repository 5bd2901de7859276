package org.curlew.gamg.krylov;

import java.util.ArrayList;
import java.util.List;
import org.curlew.gamg.arithmetic.Arithmetic;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.sparse.Vectors;

/**
 * Flexible GMRES in the adaptive simpler form of Jir&aacute;nek and Rozlo&#382;n&iacute;k, which has x and r after every
 * step. It keeps directions whose images under A are orthonormal.
 */
final class FlexibleGmres implements KrylovMethod.Steps {
    // A residual that fell less than this is nearly the last one, and would give nearly the same direction.
    private static final double PROGRESS = 0.9;

    private final LinearSystem system;
    private final ApproximateInverse preconditioner;
    private final int restart;
    private final Arithmetic vectors;
    private final List<double[]> directions = new ArrayList<>();
    private final List<double[]> images = new ArrayList<>();
    private int count;
    private boolean stalled;

    FlexibleGmres(LinearSystem system, ApproximateInverse preconditioner, int restart) {
        this.system = system;
        this.preconditioner = preconditioner;
        this.restart = restart;
        vectors = new Arithmetic(system.size(), system.isComplex(), system::dot);
    }

    @Override
    public double advance(double[] x, double[] r) {
        count %= restart;
        if (count == directions.size()) {
            directions.add(new double[r.length]);
            images.add(new double[r.length]);
        }
        double[] p = directions.get(count);
        double[] ap = images.get(count);
        preconditioner.apply(stalled && count > 0 ? images.get(count - 1) : r, p);
        system.apply(p, ap);
        for (int k = 0; k < count; k++) {
            Complex overlap = vectors.inner(images.get(k), ap).times(-1);
            vectors.add(overlap, images.get(k), ap);
            vectors.add(overlap, directions.get(k), p);
        }
        double scale = 1 / vectors.norm(ap);
        if (!(scale > 0 && Double.isFinite(scale))) {
            return Double.NaN;
        }
        Vectors.scale(scale, p);
        Vectors.scale(scale, ap);
        count++;
        Complex alpha = vectors.inner(ap, r);
        vectors.add(alpha, p, x);
        vectors.add(alpha.times(-1), ap, r);
        double residual = vectors.norm(r);
        stalled = residual > PROGRESS * Math.hypot(residual, alpha.abs());
        return residual;
    }
}
