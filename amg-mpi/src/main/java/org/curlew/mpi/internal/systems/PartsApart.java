package org.curlew.mpi.internal.systems;

import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.mpi.messages.Team;
import org.curlew.sparse.ComplexVector;

/** A real system on both parts of a complex vector at once. */
public final class PartsApart extends SharedSystem {
    private final LinearSystem real;
    private final PartByPart product;

    public PartsApart(Team team, LinearSystem real) {
        super(team, 2 * real.size());
        this.real = real;
        product = new PartByPart(real::apply, real.size(), 2);
    }

    @Override
    public void apply(double[] x, double[] y) {
        product.apply(x, y);
    }

    @Override
    public double roundingError(double[] x) {
        ComplexVector parts = ComplexVector.ofStacked(x);
        return Math.hypot(real.roundingError(parts.real()), real.roundingError(parts.imaginary()));
    }

    @Override
    public double[] rowScales() {
        double[] scales = real.rowScales();
        return new ComplexVector(scales, scales).stacked();
    }
}
