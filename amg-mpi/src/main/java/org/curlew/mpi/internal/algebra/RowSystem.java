package org.curlew.mpi.internal.algebra;

import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.krylov.SummedSystem;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Tabulate;

/** A real or complex matrix as it is, as a system to iterate on. */
public final class RowSystem extends SummedSystem {
    private final List<SharedMatrix> parts;

    /** The system of a real part, and any imaginary one. */
    public RowSystem(List<SharedMatrix> parts) {
        super(parts.get(0).ranks(), parts.size() * parts.get(0).rows());
        this.parts = parts;
    }

    @Override
    public boolean isComplex() {
        return parts.size() == 2;
    }

    @Override
    public void apply(double[] x, double[] y) {
        if (!isComplex()) {
            parts.get(0).local().multiply(parts.get(0).onColumns(x), y);
            return;
        }
        ComplexVector given = ComplexVector.ofStacked(x);
        double[] real = parts.get(0).times(given.real());
        double[] imaginary = parts.get(0).times(given.imaginary());
        Vectors.addScaled(-1, parts.get(1).times(given.imaginary()), real);
        Vectors.addScaled(1, parts.get(1).times(given.real()), imaginary);
        System.arraycopy(real, 0, y, 0, real.length);
        System.arraycopy(imaginary, 0, y, real.length, real.length);
    }

    @Override
    public double[] rowScales() {
        int rows = parts.get(0).rows();
        double[] scales = new double[size()];
        for (SharedMatrix part : parts) {
            double[] diagonal = part.local().diagonal();
            Arrays.setAll(scales, i -> scales[i] + Math.abs(diagonal[i % rows]));
        }
        return scales;
    }

    @Override
    public double roundingError(double[] x) {
        int rows = parts.get(0).rows();
        double[] sizes = Tabulate.doubles(rows, i -> isComplex() ? Math.hypot(x[i], x[rows + i]) : x[i]);
        double[] sums = new double[rows];
        for (SharedMatrix part : parts) {
            double[] wide = part.onColumns(sizes);
            Vectors.addScaled(
                    1, part.local().map((i, j, value) -> value * wide[j]).absoluteRowSums(), sums);
        }
        return Sums.UNIT_ROUND_OFF * parts.get(0).ranks().norm(sums);
    }
}
