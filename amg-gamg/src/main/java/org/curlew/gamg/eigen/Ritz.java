package org.curlew.gamg.eigen;

import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.SymmDenseEVD;
import org.curlew.io.InputException;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Netlib;

/**
 * The eigenvectors of a small dense pencil whose basis may be nearly dependent.
 *
 * @param weights by ascending eigenvalue, the combinations of the basis; they are orthonormal in the mass
 */
record Ritz(double[][] weights) {
    // A direction that is this much smaller than its parts, squared, would be mostly round-off.
    private static final double DEPENDENT = 1e-11;
    private static final double PLAINLY_NEGATIVE = 1e-2;

    /**
     * It takes the largest values of M against K + shift M. Those keep their digits beside directions of far higher energy,
     * as the smallest of K against M would not.
     */
    static Ritz of(double[][] stiffness, double[][] mass, double shift) {
        Netlib.prime();
        int size = mass.length;
        var masses = new DenseMatrix(mass);
        Matrix basis = orthonormal(new DenseMatrix(stiffness).add(shift, masses));
        int rank = basis.numColumns();
        if (rank == 0) {
            return new Ritz(new double[0][]);
        }
        Matrix images = masses.mult(basis, new DenseMatrix(size, rank));
        SymmDenseEVD pairs = Netlib.eigenpairs(basis.transAmult(images, new DenseMatrix(rank, rank)));
        Matrix columns = basis.mult(pairs.getEigenvectors(), new DenseMatrix(size, rank));
        double[] inverses = pairs.getEigenvalues();
        requireDefinite(inverses[0] / inverses[rank - 1]);
        return new Ritz(IntStream.iterate(rank - 1, k -> k >= 0 && inverses[k] > 0, k -> k - 1)
                .mapToObj(k -> Matrices.getColumn(columns, k)
                        .scale(1 / Math.sqrt(inverses[k]))
                        .getData())
                .toArray(double[][]::new));
    }

    /** Combinations that are orthonormal for these inner products, without the dependent ones. */
    private static Matrix orthonormal(Matrix products) {
        int size = products.numRows();
        double[] scales = new double[size];
        Arrays.setAll(scales, i -> products.get(i, i));
        Vectors.invertRoots(scales);
        products.forEach(entry -> entry.set(scales[entry.row()] * entry.get() * scales[entry.column()]));
        SymmDenseEVD overlaps = Netlib.eigenpairs(products);
        double[] sizes = overlaps.getEigenvalues();
        requireDefinite(sizes[0]);
        int[] kept = Indices.where(size, k -> sizes[k] > Math.max(DEPENDENT, -2 * sizes[0]));
        var basis = new DenseMatrix(size, kept.length);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < kept.length; k++) {
                basis.set(i, k, scales[i] * overlaps.getEigenvectors().get(i, kept[k]) / Math.sqrt(sizes[kept[k]]));
            }
        }
        return basis;
    }

    private static void requireDefinite(double lowest) {
        if (lowest < -PLAINLY_NEGATIVE) {
            throw new InputException(
                    "A or M is indefinite; they must be a curl-curl and a mass matrix, with positive coefficients");
        }
    }
}
