package org.curlew.gamg.kernels;

import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric matrix in the layouts that a solve runs on, each made on first use. A {@link LowerTriangle} does the
 * work: the plain rows are let go once a solve starts, and made again for whoever asks. Safe to share between threads.
 */
public final class SymmetricMatrix {
    /** The entries in the row of an edge between two quadrilaterals. */
    public static final int LONGEST_PLANE_ROW = 7;
    // A product with a vector that has the same energy in each row is itself rounded by nearly this much.
    private static final double ROUND_OFF = 1e-14;
    // Picked one by one, more rows would cost as much as all.
    private static final double FEW_ROWS = 0.4;

    private final double[] diagonal;
    private final @Nullable Renumbered source;
    private Supplier<@Nullable CsrMatrix> rows = () -> null;
    private @Nullable LowerTriangle triangle;
    private boolean sourceAgrees;
    // Whether the diagonal is no longer the source's.
    private boolean shifted;
    private boolean solving;
    private boolean users;

    public SymmetricMatrix(CsrMatrix a) {
        this(a.diagonal(), null);
        rows = () -> a;
    }

    private SymmetricMatrix(double[] diagonal, @Nullable Renumbered source) {
        this.diagonal = diagonal;
        this.source = source;
    }

    /**
     * Some rows and columns of a user's matrix in a new order, without its stored zeros. The first layout that is made raises
     * an {@link org.curlew.io.InputException} if they are not symmetric.
     *
     * @param diagonal that of these rows
     */
    public static SymmetricMatrix renumbered(CsrMatrix a, int[] order, double[] diagonal) {
        Renumbered source = Renumbered.of(a, order);
        if (source.showsRowOver(LONGEST_PLANE_ROW)) {
            return new SymmetricMatrix(diagonal, source);
        }
        // Short rows cost little to copy, and their coarsening reads them whole.
        var plane = new SymmetricMatrix(diagonal, null);
        CsrMatrix copy = source.rows();
        plane.rows = () -> copy;
        return plane;
    }

    public static SymmetricMatrix users(CsrMatrix a) {
        var matrix = new SymmetricMatrix(a);
        matrix.users = true;
        return matrix;
    }

    /** Whether it is a user's, whose triangle will be needed and whose G holds only -1 and +1. */
    public boolean isUsers() {
        return users || source != null;
    }

    /** This matrix with another diagonal, which has no zeros. */
    public SymmetricMatrix withDiagonal(double[] other) {
        if (source == null) {
            return new SymmetricMatrix(replaceDiagonal(rows(), other));
        }
        var changed = new SymmetricMatrix(other, source);
        changed.triangle = triangle().withDiagonal(other);
        changed.sourceAgrees = agreesWithTriangle();
        changed.shifted = true;
        return changed;
    }

    public int size() {
        return diagonal.length;
    }

    /** Whether it is a user's matrix, of which no plain copy is made unless someone asks. */
    public boolean isReadInPlace() {
        return source != null;
    }

    public synchronized int entryCount() {
        CsrMatrix kept = rows.get();
        return kept == null ? triangle().entryCount : kept.entryCount();
    }

    public double[] diagonal() {
        return diagonal.clone();
    }

    public synchronized CsrMatrix rows() {
        CsrMatrix kept = rows.get();
        if (kept != null) {
            return kept;
        }
        CsrMatrix made = source == null || (triangle != null && triangle.exact)
                ? triangle().toRows()
                : withOwnDiagonal(source.rows());
        rows = solving ? new SoftReference<>(made)::get : () -> made;
        return made;
    }

    /** The wanted rows at least; the others may be empty. For a few, that costs far less than {@link #rows()}. */
    public CsrMatrix rows(IntPredicate wanted) {
        if (source == null || hasRows()) {
            return rows();
        }
        int[] chosen = Indices.where(size(), wanted);
        return chosen.length > FEW_ROWS * size() ? rows() : withOwnDiagonal(source.rows(chosen));
    }

    /** Takes one entry of a row. */
    @FunctionalInterface
    public interface EntryVisitor {
        void visit(int column, double value);
    }

    /** Shows the entries of a row in no order, perhaps with some zeros. */
    public void visit(int row, EntryVisitor visitor) {
        if (source != null) {
            source.visit(row, shifted ? (j, value) -> visitor.visit(j, j == row ? diagonal[row] : value) : visitor);
            return;
        }
        CsrMatrix a = rows();
        for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
            visitor.visit(a.column(k), a.value(k));
        }
    }

    public synchronized LowerTriangle triangle() {
        if (triangle == null && source == null) {
            triangle = new LowerTriangle(Objects.requireNonNull(rows.get()));
        } else if (triangle == null) {
            triangle = new LowerTriangle(new TrianglePacker(Objects.requireNonNull(source)), diagonal);
            sourceAgrees = agreesWith(triangle);
            if (!sourceAgrees) {
                rows(); // Making them refuses a matrix that is not symmetric.
            }
        }
        return triangle;
    }

    /** The system for one solve. */
    public LinearSystem system() {
        letRowsGo();
        return new TunedSystem(this);
    }

    /** From now on the plain rows stay only while others hold them, if they can be made again to the bit. */
    public synchronized void letRowsGo() {
        if (!solving && (source != null || isItsTriangle())) {
            rows = new WeakReference<>(rows.get())::get;
        }
        solving = true;
    }

    /** Whether the triangle is the whole truth. The rows that the user gave may differ from it by rounding. */
    synchronized boolean isItsTriangle() {
        return triangle().exact && triangle().entryCount == entryCount();
    }

    /** Sets r = b - A x, with every entry as it was given. */
    void trueResidual(double[] b, double[] x, double[] r) {
        if (source == null || shifted) {
            rows().residual(b, x, r);
        } else {
            double[] product = source.times(x);
            Arrays.setAll(r, i -> b[i] - product[i]);
        }
    }

    private synchronized boolean hasRows() {
        return rows.get() != null;
    }

    /** Whether a product with the mirrored triangle is as good as one with the entries that were given. */
    public synchronized boolean agreesWithTriangle() {
        LowerTriangle packed = triangle();
        return source == null ? agreesWith(packed) : sourceAgrees;
    }

    private boolean agreesWith(LowerTriangle packed) {
        return packed.exact || mismatch(packed) < ROUND_OFF;
    }

    private double mismatch(LowerTriangle packed) {
        double[] scales = Vectors.invertRoots(diagonal());
        double[] x = Vectors.random(size(), 1);
        Arrays.setAll(x, i -> scales[i] * x[i]);
        double[] mirrored = new double[size()];
        packed.product(Lanes.ONE).accept(x, mirrored);
        double[] difference = new double[size()];
        trueResidual(mirrored, x, difference);
        Arrays.setAll(difference, i -> scales[i] * difference[i]);
        return Vectors.maxNorm(difference);
    }

    private CsrMatrix withOwnDiagonal(CsrMatrix a) {
        return shifted ? replaceDiagonal(a, diagonal) : a;
    }

    private static CsrMatrix replaceDiagonal(CsrMatrix a, double[] diagonal) {
        return a.map((i, j, value) -> i == j ? diagonal[i] : value);
    }
}
