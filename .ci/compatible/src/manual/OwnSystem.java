package manual;

import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.CsrMatrix;

/** A user's system, with only the methods that the release requires. */
record OwnSystem(CsrMatrix a) implements LinearSystem {
    @Override
    public int size() {
        return a.numRows();
    }

    @Override
    public void apply(double[] x, double[] y) {
        System.arraycopy(Expect.product(a, x), 0, y, 0, y.length);
    }

    @Override
    public double dot(double[] x, double[] y) {
        return Expect.dot(x, y);
    }

    @Override
    public double roundingError(double[] x) {
        return 1e-14 * Math.sqrt(dot(x, x));
    }
}
