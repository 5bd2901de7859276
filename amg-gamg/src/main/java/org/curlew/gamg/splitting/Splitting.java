package org.curlew.gamg.splitting;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.jspecify.annotations.Nullable;

/**
 * An R/S splitting: the coarse variables are u<sub>c</sub> = R u, and the orthonormal columns of S = [S_I S_E] span
 * the rest, with RS = 0.
 *
 * <p>The rows of R have disjoint supports. An unknown in no row is <em>interior</em>, and S_I holds its unit vector;
 * the others are <em>exterior</em>, and S_E holds what each row leaves of them. The <em>tentative</em> interpolation Q
 * has the pattern of R' and gives RQ = I; it is R' where R has orthonormal rows.
 *
 * <p>Where rows do {@linkplain #overlapping overlap}, as paths must in 3D, S is only some basis of the kernel of R, and the harmonic
 * interpolation does not apply.
 */
public final class Splitting {
    private static final double UNIT_TOLERANCE = 1e-8;
    private static final double IDENTITY_TOLERANCE = 1e-6;
    private static final double ROUND_OFF = 1e-14;

    private final int coarseSize;
    private final int[] coarseVariable;
    private final double[] weights;
    private final double[] shares;
    private final @Nullable Supplier<CsrMatrix> overlaps;

    private Splitting(
            int coarseSize,
            int[] coarseVariable,
            double[] weights,
            double[] shares,
            @Nullable Supplier<CsrMatrix> overlaps) {
        this.overlaps = overlaps;
        this.coarseSize = coarseSize;
        this.coarseVariable = coarseVariable;
        this.weights = weights;
        this.shares = shares;
    }

    /**
     * The splitting with the given R, and Q = R'(RR')<sup>-1</sup>.
     *
     * @throws InputException if two rows overlap or one is empty
     */
    public static Splitting of(CsrMatrix r) {
        int[] coarseVariable = Indices.filled(r.numColumns(), -1);
        double[] weights = new double[r.numColumns()];
        double[] squares = new double[r.numRows()];
        for (int c = 0; c < r.numRows(); c++) {
            for (int k = r.rowStart(c); k < r.rowEnd(c); k++) {
                int i = r.column(k);
                if (r.value(k) == 0) {
                    continue;
                }
                if (coarseVariable[i] >= 0) {
                    throw new InputException("rows " + (coarseVariable[i] + 1) + " and " + (c + 1)
                            + " of R overlap in unknown " + (i + 1) + "; give each unknown to one row at most");
                }
                coarseVariable[i] = c;
                weights[i] = r.value(k);
                squares[c] += weights[i] * weights[i];
            }
        }
        double[] shares = Tabulate.doubles(
                weights.length, i -> coarseVariable[i] < 0 ? 0 : weights[i] / squares[coarseVariable[i]]);
        return new Splitting(r.numRows(), coarseVariable, weights, shares, null).checked();
    }

    /**
     * A splitting given unknown by unknown. The arrays are copied.
     *
     * @param coarseSize the number of rows of R
     * @param coarseVariable for each unknown, the row of R that holds it, or -1 if it is interior
     * @param weights each unknown's entry in R
     * @param shares each unknown's entry in Q
     * @throws InputException unless RQ = I
     */
    public static Splitting of(int coarseSize, int[] coarseVariable, double[] weights, double[] shares) {
        if (weights.length != coarseVariable.length || shares.length != coarseVariable.length) {
            throw new InputException(
                    "a splitting needs a weight and a share for each of its " + coarseVariable.length + " unknowns");
        }
        return new Splitting(coarseSize, coarseVariable.clone(), weights.clone(), shares.clone(), null).checked();
    }

    /**
     * The splitting with an R whose rows may share unknowns. Each row needs one of its own, and Q lies on those. A shared unknown counts
     * as part of its first row.
     */
    public static Splitting overlapping(CsrMatrix r) {
        CsrMatrix holders = r.withoutZeros().transposed();
        if (IntStream.range(0, holders.numRows()).allMatch(i -> holders.rowLength(i) < 2)) {
            return of(r);
        }
        CsrMatrix own = r.filter((c, i, value) -> value != 0 && holders.rowLength(i) == 1);
        for (int c : Indices.where(own.numRows(), row -> own.rowLength(row) == 0)) {
            throw new InputException(
                    "row " + (c + 1) + " of R has no unknown of its own; give each row one that is in no other");
        }
        Splitting split = of(own);
        for (int i : Indices.where(split.size(), unknown -> holders.rowLength(unknown) > 1)) {
            split.coarseVariable[i] = holders.column(holders.rowStart(i));
            split.weights[i] = holders.value(holders.rowStart(i));
        }
        return split.withOverlaps(() -> r);
    }

    /** The same Q under an R whose rows overlap. That is made when asked for, and must give RQ = I too. */
    public Splitting withOverlaps(Supplier<CsrMatrix> r) {
        return new Splitting(coarseSize, coarseVariable, weights, shares, r);
    }

    /** Whether no two rows of R share an unknown. */
    public boolean isDisjoint() {
        return overlaps == null;
    }

    /** The classical C/F splitting: R injects the unknowns marked as coarse. */
    public static Splitting ofCoarsePoints(boolean[] coarse) {
        int[] points = Indices.where(coarse);
        double[] ones = new double[coarse.length];
        Arrays.fill(ones, 1);
        return new Splitting(points.length, Indices.positions(points, coarse.length), ones, ones, null);
    }

    /** The number of unknowns. */
    public int size() {
        return coarseVariable.length;
    }

    /** The number of coarse variables. */
    public int coarseSize() {
        return coarseSize;
    }

    /** Whether an unknown lies in no row of R. */
    public boolean isInterior(int unknown) {
        return coarseVariable[unknown] < 0;
    }

    /** The row of R that holds an unknown, or -1 if it is interior. */
    public int coarseVariable(int unknown) {
        return coarseVariable[unknown];
    }

    /** That of each unknown. */
    public int[] coarseVariables() {
        return coarseVariable.clone();
    }

    /** An exterior unknown's one entry in Q. */
    public double share(int unknown) {
        return shares[unknown];
    }

    /** Builds R. */
    public CsrMatrix r() {
        return overlaps == null ? byUnknown(weights).transposed() : overlaps.get();
    }

    /** Whether RP is the identity. */
    public boolean isInterpolatedBy(CsrMatrix p) {
        return p.numRows() == size()
                && p.numColumns() == coarseSize
                && Vectors.maxNorm(r().times(p)
                                .plus(-1, CsrMatrix.identity(coarseSize))
                                .absoluteRowSums())
                        <= IDENTITY_TOLERANCE;
    }

    /** Builds the tentative interpolation Q. */
    public CsrMatrix tentative() {
        return byUnknown(shares);
    }

    /** Builds S_I, the unit vectors of the interior unknowns in ascending order. */
    public CsrMatrix sInterior() {
        return CsrMatrix.identity(size()).selectColumns(Indices.where(size(), this::isInterior));
    }

    /** Builds S_E. For a row (1, 1)/&radic;2 of R, its column is (1, -1)/&radic;2. */
    public CsrMatrix sExterior() {
        CsrMatrix r = byUnknown(weights).transposed();
        var s = new Triplets(size(), r.entryCount() - coarseSize);
        for (int row = 0; row < coarseSize; row++) {
            // Each column repeats the row's first entries and cancels them with the next one, so all are orthogonal.
            double head = 0;
            for (int last = r.rowStart(row) + 1; last < r.rowEnd(row); last++) {
                int column = last - row - 1;
                head = Math.hypot(head, r.value(last - 1));
                double whole = Math.hypot(head, r.value(last));
                for (int k = r.rowStart(row); k < last; k++) {
                    s.add(r.column(k), column, r.value(k) * r.value(last) / (head * whole));
                }
                s.add(r.column(last), column, -head / whole);
            }
        }
        return s.toMatrix();
    }

    /** Builds S = [S_I S_E]; where rows overlap, (I - QR) times that. */
    public CsrMatrix s() {
        CsrMatrix s = sInterior().beside(sExterior());
        return overlaps == null
                ? s
                : s.plus(
                        -1,
                        tentative()
                                .times(overlaps.get().times(s).filter((c, j, value) -> Math.abs(value) > ROUND_OFF)));
    }

    private Splitting checked() {
        double[] products = new double[coarseSize];
        for (int i = 0; i < size(); i++) {
            if (coarseVariable[i] >= coarseSize) {
                throw new InputException("unknown " + (i + 1) + " is given the coarse variable " + coarseVariable[i]
                        + "; they run from 0 to " + (coarseSize - 1));
            }
            if (!isInterior(i)) {
                products[coarseVariable[i]] += weights[i] * shares[i];
            }
        }
        for (int c = 0; c < coarseSize; c++) {
            if (!(Math.abs(products[c] - 1) <= UNIT_TOLERANCE)) {
                throw new InputException("row " + (c + 1) + " of R gives RQ = " + products[c]
                        + " and not 1; each row needs an unknown, and weights times shares must add up to 1");
            }
        }
        return this;
    }

    private CsrMatrix byUnknown(double[] entries) {
        int[] starts = new int[size() + 1];
        for (int i = 0; i < size(); i++) {
            starts[i + 1] = starts[i] + (isInterior(i) ? 0 : 1);
        }
        int[] columns = new int[starts[size()]];
        double[] values = new double[columns.length];
        for (int i = 0; i < size(); i++) {
            if (!isInterior(i)) {
                columns[starts[i]] = coarseVariable[i];
                values[starts[i]] = entries[i];
            }
        }
        return CsrMatrix.wrap(size(), coarseSize, starts, columns, values);
    }
}
