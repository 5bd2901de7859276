package org.curlew.gamg.pipeline;

import java.util.Arrays;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.gamg.arithmetic.Stacking;
import org.curlew.gamg.kernels.Submatrix;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** The lifting of a complex or indefinite matrix. */
public final class HarmonicReduction extends Lifting {
    private final ComplexMatrix matrix;
    private final int freeCount;
    private final Complex[] constrainedDiagonal;

    HarmonicReduction(ComplexMatrix a, RowRoles roles, int[] free, int parts) {
        super(a.real().numRows(), parts, roles.withPenaltyRows(free), roles.constrained(), couplings(a, roles, parts));
        freeCount = free.length;
        int[] unknowns = Arrays.copyOf(active, active.length / parts);
        matrix = new ComplexMatrix(Submatrix.of(a.real(), unknowns), Submatrix.of(a.imaginary(), unknowns));
        constrainedDiagonal =
                Arrays.stream(roles.constrained()).mapToObj(i -> diagonal(a, i)).toArray(Complex[]::new);
    }

    /** The matrix that is iterated on. */
    public ComplexMatrix matrix() {
        return matrix;
    }

    /** That matrix as a system, for one solve. */
    public LinearSystem system() {
        return parts() == 1 ? LinearSystem.of(matrix.real()) : LinearSystem.of(matrix);
    }

    /** Completes a preconditioner that sets only the free unknowns. */
    public ApproximateInverse around(ApproximateInverse onFreeRows) {
        return (r, z) -> {
            onFreeRows.apply(r, z);
            solvePenaltyRows(r, z);
        };
    }

    @Override
    double[] boundaryValues(double[] b) {
        double[] x = new double[b.length];
        for (int k = 0; k < constrainedDiagonal.length; k++) {
            add(valueAt(b, constrained[k]).over(constrainedDiagonal[k]), x, constrained[k]);
        }
        return x;
    }

    @Override
    void solvePenaltyRows(double[] b, double[] y) {
        int length = y.length / parts();
        for (int part = 0; part < parts(); part++) {
            Arrays.fill(y, part * length + freeCount, (part + 1) * length, 0);
        }
        for (int i = freeCount; i < length; i++) {
            relax(i, b, y);
        }
        for (int i = length - 1; i >= freeCount; i--) {
            relax(i, b, y);
        }
    }

    private void relax(int i, double[] b, double[] y) {
        Complex load = valueAt(b, i);
        Complex re = rowTimes(matrix.real(), i, y);
        Complex im = rowTimes(matrix.imaginary(), i, y);
        add(new Complex(load.re() - re.re() + im.im(), load.im() - re.im() - im.re()).over(diagonal(matrix, i)), y, i);
    }

    private Complex rowTimes(CsrMatrix part, int i, double[] y) {
        double im = 0;
        for (int k = part.rowStart(i); parts() == 2 && k < part.rowEnd(i); k++) {
            im += part.value(k) * y[y.length / 2 + part.column(k)];
        }
        return new Complex(part.rowTimes(i, y), im);
    }

    private Complex valueAt(double[] v, int i) {
        return new Complex(v[i], parts() == 2 ? v[v.length / 2 + i] : 0);
    }

    private void add(Complex value, double[] v, int i) {
        v[i] += value.re();
        if (parts() == 2) {
            v[v.length / 2 + i] += value.im();
        }
    }

    private static Complex diagonal(ComplexMatrix a, int i) {
        return new Complex(a.real().get(i, i), a.imaginary().get(i, i));
    }

    private static @Nullable CsrMatrix couplings(ComplexMatrix a, RowRoles roles, int parts) {
        if (roles.constrained().length == 0) {
            return null;
        }
        CsrMatrix real = roles.couplings(a.real());
        return parts == 1 ? real : Stacking.realForm(new ComplexMatrix(real, roles.couplings(a.imaginary())));
    }
}
