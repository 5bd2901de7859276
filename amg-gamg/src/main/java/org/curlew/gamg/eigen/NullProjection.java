package org.curlew.gamg.eigen;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.projection.Basis;
import org.curlew.gamg.projection.MatrixBasis;
import org.curlew.gamg.projection.Projection;
import org.curlew.gamg.ranks.Collective;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;

/** Takes null fields N out of a vector, so that N'M x = 0, as every mode has it. With a complex M, that takes complex nodal solves. */
public final class NullProjection implements ObjDoubleConsumer<double[]> {
    private final Projection projection;

    /**
     * The projection for real vectors, or for stacked ones if the search is complex.
     *
     * @param real the fields, in the inner product of a definite matrix near M
     */
    public NullProjection(MatrixBasis real, ComplexMatrix mass, boolean complex) {
        projection = new Projection(complex ? new Stacked(real, mass) : real, List.of());
    }

    /** Brings the null part down to a share of the rest, in place. */
    @Override
    public void accept(double[] x, double share) {
        projection.reduce(x, share);
    }

    private static final class Stacked implements Basis {
        private final MatrixBasis real;
        private final CsrMatrix columns;
        private final ComplexMatrix adjoint;
        private final ComplexMatrix laplacian;

        Stacked(MatrixBasis real, ComplexMatrix mass) {
            this.real = real;
            CsrMatrix fields = real.columns();
            columns = Loss.onBothParts(fields);
            CsrMatrix byField = fields.transposed();
            adjoint = new ComplexMatrix(byField.times(mass.real()), byField.times(mass.imaginary()));
            laplacian = new ComplexMatrix(
                    real.shifted(adjoint.real().symmetricProduct(fields)),
                    adjoint.imaginary().symmetricProduct(fields));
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
            return real.largestRowSum();
        }

        @Override
        public void add(double[] coefficients, double[] field) {
            columns.multiplyAdd(coefficients, field);
        }

        @Override
        public void divergence(double[] field, double[] result) {
            System.arraycopy(adjoint.times(ComplexVector.ofStacked(field)).stacked(), 0, result, 0, result.length);
        }

        @Override
        public Iteration laplace() {
            return Iteration.of(
                    LinearSystem.of(laplacian), KrylovMethod.COCR, new PartByPart(real.cycle(), real.count(), 2));
        }
    }
}
