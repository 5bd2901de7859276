package org.curlew.gamg.pipeline;

import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.ranks.Rows;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/**
 * The rows of A that impose a value, and their couplings with the free ones; immutable. Their unknowns follow from the
 * free ones, so they are eliminated, and no huge entry of b is left to hide the others. A vector is its real part and
 * any imaginary one, on the user's rows.
 */
public final class Constraints {
    // Each sweep gains the five digits by which a penalty's diagonal dominates.
    private static final int SWEEPS_FOR_PENALTIES = 4;

    final Rows rows;
    final int size;
    final long total;
    final long count;
    final int[] constrained;
    final IdleRows idle;

    /** Whether a penalty is so weak that its unknown follows the free ones by more than rounding. */
    final boolean yields;

    // For each part of A, off the diagonal: the constrained rows and columns.
    private final List<CsrMatrix> couplings;
    private final double[][] diagonals;
    private final int[] beside;
    private final int sweeps;

    /** Those of a rank's rows, given their real part and any imaginary one. */
    public Constraints(List<CsrMatrix> parts, RowRoles roles) {
        rows = roles.rows;
        size = parts.get(0).numRows();
        total = rows.ranks().total(size);
        count = roles.constrainedCount();
        constrained = roles.constrained();
        idle = roles.idle();
        diagonals = parts.stream()
                .map(part -> Arrays.stream(constrained)
                        .mapToDouble(i -> part.get(i, rows.diagonalColumn(i)))
                        .toArray())
                .toArray(double[][]::new);
        couplings = count == 0
                ? List.of()
                : parts.stream()
                        .map(part -> part.filter((i, j, value) -> value != 0
                                && j != rows.diagonalColumn(i)
                                && !(roles.isFree(i) && roles.isFreeColumn(j))))
                        .toList();
        double[] sums = new double[count == 0 ? 0 : size];
        couplings.forEach(part -> Vectors.addScaled(1, part.absoluteRowSums(), sums));
        beside = Indices.where(sums.length, i -> roles.isFree(i) && sums[i] > 0);
        sweeps = rows.ranks().any(Arrays.stream(constrained).anyMatch(i -> sums[i] > 0)) ? SWEEPS_FOR_PENALTIES : 1;
        yields = rows.ranks()
                .any(Arrays.stream(constrained)
                        .anyMatch(i -> sums[i] > Sums.UNIT_ROUND_OFF * Math.abs(roles.diagonal(i))));
    }

    /** 2 for a complex system, and otherwise 1. */
    int parts() {
        return diagonals.length;
    }

    double[][] vector() {
        return new double[parts()][size];
    }

    /** Solves the constrained rows of A x = b for their own unknowns in x. */
    void solve(double[][] b, double[][] x) {
        for (double[] part : x) {
            for (int i : constrained) {
                part[i] = 0;
            }
        }
        for (int sweep = 0; sweep < sweeps && count > 0; sweep++) {
            double[][] columns = onColumns(x);
            for (int k = 0; k < constrained.length; k++) {
                int i = constrained[k];
                double re = b[0][i] - coupled(0, i, columns);
                if (parts() == 1) {
                    x[0][i] = re / diagonals[0][k];
                } else {
                    Complex value = new Complex(re, b[1][i] - coupled(1, i, columns))
                            .over(new Complex(diagonals[0][k], diagonals[1][k]));
                    x[0][i] = value.re();
                    x[1][i] = value.im();
                }
            }
        }
    }

    /** Takes the pull of x's constrained unknowns from the free rows of r. */
    void subtractPull(double[][] x, double[][] r) {
        if (count > 0) {
            double[][] columns = onColumns(x);
            for (int part = 0; part < parts(); part++) {
                for (int i : beside) {
                    r[part][i] -= coupled(part, i, columns);
                }
            }
        }
    }

    private double[][] onColumns(double[][] x) {
        return Arrays.stream(x).map(rows::onColumns).toArray(double[][]::new);
    }

    /** One part of a row's couplings times x. */
    private double coupled(int part, int row, double[][] x) {
        double sum = couplings.get(0).rowTimes(row, x[part]);
        return parts() == 1 ? sum : sum + (2 * part - 1) * couplings.get(1).rowTimes(row, x[1 - part]);
    }
}
