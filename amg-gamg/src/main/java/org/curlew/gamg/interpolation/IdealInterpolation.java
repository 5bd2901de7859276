package org.curlew.gamg.interpolation;

import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.sparse.CsrMatrix;

/** P = (I - S (S'AS)^-1 S'A) Q, one column at a time. */
final class IdealInterpolation {
    private static final long ENTRY_LIMIT = 20_000_000;

    private IdealInterpolation() {}

    static CsrMatrix build(CsrMatrix a, Splitting splitting) {
        int n = splitting.size();
        if ((long) n * splitting.coarseSize() > ENTRY_LIMIT) {
            throw new DenseInterpolationException("the ideal interpolation is dense, and " + n + " x "
                    + splitting.coarseSize() + " is past its limit of " + ENTRY_LIMIT
                    + " entries; take a smaller problem or a sparse interpolation");
        }
        CsrMatrix s = splitting.s();
        CsrMatrix tentative = splitting.tentative().transposed();
        CsrMatrix couplings = tentative.times(a).times(s);
        SparseCholesky complement = SparseCholesky.of(a.galerkin(s));
        return CsrMatrix.fromRows(splitting.coarseSize(), n, (c, column) -> {
                    double[] y = new double[s.numColumns()];
                    couplings.addRowTo(c, 1, y);
                    complement.apply(y, y);
                    for (int i = 0; i < n; i++) {
                        column.add(i, -s.rowTimes(i, y));
                    }
                    column.addRow(1, tentative, c);
                })
                .transposed();
    }
}
