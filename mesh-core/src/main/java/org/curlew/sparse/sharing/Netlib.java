package org.curlew.sparse.sharing;

import com.github.fommil.netlib.LAPACK;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.EVD;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.SymmDenseEVD;

/** Makes netlib-java quiet and safe before MTJ uses it. */
public final class Netlib {
    private static boolean primed;

    private Netlib() {}

    /** Chooses the pure Java back end unless the user chose another; netlib would warn about missing natives. */
    public static void chooseBackEnd() {
        for (String library : new String[] {"BLAS", "LAPACK", "ARPACK"}) {
            String prefix = "com.github.fommil.netlib.";
            System.getProperties()
                    .putIfAbsent(prefix.concat(library), prefix.concat("F2j").concat(library));
        }
    }

    /** Call before dense work: LAPACK's machine constants come out wrong if two threads ask for them first. */
    public static synchronized void prime() {
        if (!primed) {
            chooseBackEnd();
            LAPACK.getInstance().dlamch("E");
            primed = true;
        }
    }

    /** The eigenpairs of a small symmetric matrix. Call {@link #prime} first. */
    public static SymmDenseEVD eigenpairs(Matrix symmetric) {
        try {
            return SymmDenseEVD.factorize(symmetric);
        } catch (NotConvergedException e) {
            throw new IllegalStateException("LAPACK found no eigenvalues of a small symmetric matrix", e);
        }
    }

    /** The eigenvalues and right eigenvectors of any small matrix. */
    public static EVD generalEigenpairs(Matrix square) {
        try {
            return new EVD(square.numRows(), false, true).factor(new DenseMatrix(square));
        } catch (NotConvergedException e) {
            throw new IllegalStateException("LAPACK found no eigenvalues of a small matrix", e);
        }
    }
}
