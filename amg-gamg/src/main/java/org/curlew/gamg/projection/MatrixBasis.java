package org.curlew.gamg.projection;

import java.util.function.Supplier;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.ranks.Collective;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.sharing.Once;

/** A basis that one rank has whole, perhaps in the inner product of a matrix. */
public class MatrixBasis implements Basis {
    private static final double SHIFT = 1e-12;

    private final CsrMatrix columns;
    private final CsrMatrix adjoint;
    private final double largestRowSum;
    private final double shift;
    // A vector that plainly has no part along the columns does not need it.
    @SuppressWarnings("this-escape") // It runs on first use, long after any constructor.
    private final Supplier<Laplacian> laplacian = new Once<>(this::laplacian);

    private record Laplacian(CsrMatrix matrix, ApproximateInverse cycle) {}

    /** {@code weighted} is the inner product's matrix times the columns, which may or may not be known to be independent. */
    public MatrixBasis(CsrMatrix columns, CsrMatrix weighted, boolean independent) {
        this(columns, weighted.transposed(), Vectors.maxNorm(weighted.absoluteRowSums()), independent ? 0 : SHIFT);
    }

    private MatrixBasis(CsrMatrix columns, CsrMatrix adjoint, double largestRowSum, double shift) {
        this.columns = columns;
        this.adjoint = adjoint;
        this.largestRowSum = largestRowSum;
        this.shift = shift;
    }

    /** The same columns for stacked vectors, in the form of a complex matrix near this inner product's. */
    public Basis stacked(ComplexMatrix mass) {
        CsrMatrix byField = columns.transposed();
        var both = new ComplexMatrix(byField.times(mass.real()), byField.times(mass.imaginary()));
        var products = new ComplexMatrix(
                both.real().symmetricProduct(columns).withDiagonalRaised(shift),
                both.imaginary().symmetricProduct(columns));
        MatrixBasis real = this;
        return new MatrixBasis(Patterns.onParts(columns, 2), adjoint, largestRowSum, shift) {
            @Override
            public void divergence(double[] field, double[] result) {
                System.arraycopy(both.times(ComplexVector.ofStacked(field)).stacked(), 0, result, 0, result.length);
            }

            @Override
            public Iteration laplace() {
                var cycle = new PartByPart(real.laplacian.get().cycle, real.count(), 2);
                return Iteration.of(LinearSystem.of(products), KrylovMethod.COCR, cycle);
            }
        };
    }

    private Laplacian laplacian() {
        CsrMatrix matrix = adjoint.symmetricProduct(columns).withDiagonalRaised(shift);
        // Columns at the end with one entry are basis functions that are themselves gradients.
        CsrMatrix byColumn = columns.transposed();
        int linear = count();
        while (linear > 0 && byColumn.rowLength(linear - 1) == 1) {
            linear--;
        }
        return new Laplacian(matrix, RugeStueben.cycleFor(matrix, linear));
    }

    @Override
    public Collective ranks() {
        return Collective.ALONE;
    }

    @Override
    public int length() {
        return columns.numRows();
    }

    @Override
    public int count() {
        return columns.numColumns();
    }

    @Override
    public double largestRowSum() {
        return largestRowSum;
    }

    @Override
    public void add(double[] coefficients, double[] field) {
        columns.multiplyAdd(coefficients, field);
    }

    @Override
    public void divergence(double[] field, double[] result) {
        adjoint.multiply(field, result);
    }

    @Override
    public Iteration laplace() {
        Laplacian nodal = laplacian.get();
        return Iteration.of(LinearSystem.of(nodal.matrix), KrylovMethod.PCG, nodal.cycle);
    }
}
