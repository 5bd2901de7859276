package org.curlew.gamg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BiConsumer;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import org.curlew.sparse.sharing.Netlib;

/** Dense formulas by LAPACK: the truth that the sparse code is held against. */
public final class Dense {
    static {
        Netlib.prime();
    }

    private Dense() {}

    /** The matrix of a linear map, which is given a unit vector and a zero vector to fill. */
    public static Matrix ofMap(int size, BiConsumer<double[], double[]> map) {
        double[][] columns = new double[size][size];
        for (int j = 0; j < size; j++) {
            double[] unit = new double[size];
            unit[j] = 1;
            map.accept(unit, columns[j]);
        }
        return transpose(new DenseMatrix(columns));
    }

    public static Matrix product(Matrix first, Matrix... rest) {
        Matrix product = new DenseMatrix(first);
        for (Matrix factor : rest) {
            product = product.mult(new DenseMatrix(factor), new DenseMatrix(first.numRows(), factor.numColumns()));
        }
        return product;
    }

    public static Matrix transpose(Matrix a) {
        return new DenseMatrix(a).transpose(new DenseMatrix(a.numColumns(), a.numRows()));
    }

    public static Matrix inverse(Matrix a) {
        return new DenseMatrix(a).solve(Matrices.identity(a.numRows()), new DenseMatrix(a.numRows(), a.numRows()));
    }

    public static Matrix identityMinus(Matrix a) {
        return Matrices.identity(a.numRows()).add(-1, a);
    }

    /** I - V (V'AV)^-1 V'A: the error after an exact solve in the range of V. */
    public static Matrix errorAfterSolvingIn(Matrix v, Matrix a) {
        return identityMinus(product(v, inverse(product(transpose(v), a, v)), transpose(v), a));
    }

    public static void assertClose(Matrix actual, Matrix expected) {
        double distance = new DenseMatrix(actual).add(-1, expected).norm(Matrix.Norm.Frobenius);
        assertThat(distance).isLessThan(1e-11 * Math.max(1, expected.norm(Matrix.Norm.Frobenius)));
    }
}
