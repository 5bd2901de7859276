package org.curlew.gamg.projection;

import java.util.function.Supplier;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.ranks.Collective;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.sharing.Once;

/** A basis that one rank has whole, perhaps in the inner product of a matrix. */
public final class MatrixBasis implements Basis {
    private static final double SHIFT = 1e-12;

    private final CsrMatrix columns;
    private final CsrMatrix adjoint;
    private final double largestRowSum;
    private final double shift;
    // A vector that plainly has no part along the columns does not need it.
    private final Supplier<Laplacian> laplacian;

    private record Laplacian(CsrMatrix matrix, ApproximateInverse cycle) {}

    /**
     * The basis of columns that may or may not be known to be independent.
     *
     * @param weighted the inner product's matrix times the columns
     */
    public MatrixBasis(CsrMatrix columns, CsrMatrix weighted, boolean independent) {
        this.columns = columns;
        adjoint = weighted.transposed();
        largestRowSum = Vectors.maxNorm(weighted.absoluteRowSums());
        shift = independent ? 0 : SHIFT;
        laplacian = new Once<>(this::laplacian);
    }

    public CsrMatrix columns() {
        return columns;
    }

    /** A matrix of the columns' products, made definite if they may depend on each other. */
    public CsrMatrix shifted(CsrMatrix products) {
        return products.withDiagonalRaised(shift);
    }

    /** A cycle for that of this basis. */
    public ApproximateInverse cycle() {
        return laplacian.get().cycle;
    }

    private Laplacian laplacian() {
        CsrMatrix matrix = shifted(adjoint.symmetricProduct(columns));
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
