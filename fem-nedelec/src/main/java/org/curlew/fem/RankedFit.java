package org.curlew.fem;

import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.SymmDenseEVD;
import no.uib.cipr.matrix.Vector;
import org.curlew.sparse.sharing.Netlib;

/**
 * A few weights, fitted to one aim after another: each aim has only the freedom that the earlier ones left. The last weight stays 1. An aim
 * is a matrix Q with entries of order 1, and asks for the least w'Qw. Immutable.
 */
record RankedFit(Vector weights, List<Vector> freedom) {
    // These are mean squares, and leave room for rounded coordinates.
    private static final double FLAT = 1e-8;
    private static final double MET = 1e-6;

    static RankedFit free(int count) {
        Netlib.prime();
        List<Vector> units = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            units.add(Matrices.getColumn(Matrices.identity(count), k));
        }
        return new RankedFit(units.get(count - 1), units.subList(0, count - 1));
    }

    double weight(int k) {
        return weights.get(k);
    }

    boolean meets(Matrix aim) {
        return weights.dot(times(aim, weights)) <= MET;
    }

    RankedFit fittedTo(Matrix aim) {
        if (freedom.isEmpty()) {
            return this;
        }
        var basis = new DenseMatrix(freedom.toArray(Vector[]::new));
        Matrix images = aim.mult(basis, new DenseMatrix(basis.numRows(), freedom.size()));
        SymmDenseEVD axes =
                Netlib.eigenpairs(basis.transAmult(images, new DenseMatrix(freedom.size(), freedom.size())));
        Vector slope = times(aim, weights);
        Vector fitted = weights.copy();
        List<Vector> left = new ArrayList<>();
        for (int k = 0; k < freedom.size(); k++) {
            Vector axis = times(basis, Matrices.getColumn(axes.getEigenvectors(), k));
            if (axes.getEigenvalues()[k] > FLAT) {
                fitted.add(-axis.dot(slope) / axes.getEigenvalues()[k], axis);
            } else {
                left.add(axis);
            }
        }
        return new RankedFit(fitted, left);
    }

    private static Vector times(Matrix matrix, Vector vector) {
        return matrix.mult(vector, new DenseVector(matrix.numRows()));
    }
}
