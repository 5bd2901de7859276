package org.curlew.gamg.internal.tuned;

import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.curlew.gamg.internal.reduction.SymmetryCheck;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric matrix in the layouts that a solve runs on. Once a {@link LowerTriangle} holds all of it, the plain rows are
 * let go, and made again for whoever asks. Safe to share between threads.
 */
public final class SymmetricMatrix {
    private final int size;
    private final boolean longRows;
    private Supplier<@Nullable CsrMatrix> rows;
    private @Nullable LowerTriangle triangle;
    private @Nullable Boolean itsTriangle;

    /** A matrix whose rows are long, as in 3D, is worked on as a triangle. */
    public SymmetricMatrix(CsrMatrix a, boolean longRows) {
        size = a.numRows();
        this.longRows = longRows;
        rows = () -> a;
    }

    public int size() {
        return size;
    }

    /** The plain rows. */
    public synchronized CsrMatrix rows() {
        CsrMatrix kept = rows.get();
        if (kept == null) {
            kept = triangle().toRows();
            rows = new SoftReference<>(kept)::get;
        }
        return kept;
    }

    /** A copy of the diagonal. */
    public synchronized double[] diagonal() {
        return triangle == null ? rows().diagonal() : triangle.diagonal.clone();
    }

    public Relaxation gaussSeidel() {
        return longRows ? triangle().gaussSeidel() : new RowSweep(rows());
    }

    /** The system for one solve. */
    public LinearSystem system() {
        isItsTriangle();
        return new TunedSystem(this);
    }

    synchronized LowerTriangle triangle() {
        if (triangle == null) {
            triangle = new LowerTriangle(Objects.requireNonNull(rows.get()));
        }
        return triangle;
    }

    /** Whether the triangle gives the rows back to the bit. If so, they stay only while others hold them. */
    synchronized boolean isItsTriangle() {
        if (itsTriangle == null) {
            CsrMatrix a = rows();
            itsTriangle = longRows && triangle().hasEntryCountOf(a) && SymmetryCheck.isExact(a);
            rows = itsTriangle ? new WeakReference<>(a)::get : rows;
        }
        return itsTriangle;
    }

    BiConsumer<double[], double[]> product(Lanes lanes) {
        if (longRows) {
            return triangle().product(lanes);
        }
        return lanes == Lanes.ONE ? rows()::multiply : Layout.byRows(rows()).times(1, lanes)::set;
    }
}
