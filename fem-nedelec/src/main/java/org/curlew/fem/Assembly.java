package org.curlew.fem;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;

/**
 * Adds element matrices straight into compressed rows, so that memory is that of the result. The matrix is symmetric
 * to the bit, and stores every pair of unknowns that share a cell, even where the value is 0.
 */
final class Assembly {
    /** A cell with this form is passed over. */
    static final Integrand ZERO = (basis, p, q) -> 0;

    private final Mesh mesh;
    private final EdgeFunctions functions;
    private final IntUnaryOperator count;
    private final int size;
    private final int stride;
    private final int[] unknowns;
    private final IntBinaryOperator signs;
    private final int[] starts;
    private final int[] columns;

    /** A form's value for the p-th and q-th basis functions, at the cell's current point. */
    interface Integrand {
        double at(CellBasis basis, int p, int q);
    }

    /**
     * Finds the pattern.
     *
     * @param count how many basis functions a cell has
     * @param items the number of a cell's k-th function
     */
    Assembly(EdgeFunctions functions, Unknowns numbering, IntUnaryOperator count, IntBinaryOperator items) {
        this.functions = functions;
        this.count = count;
        mesh = functions.mesh;
        signs = (cell, k) -> numbering.sign(items.applyAsInt(cell, k));
        size = numbering.size();

        stride = IntStream.range(0, mesh.cellCount()).map(count).max().orElse(0);
        unknowns = Indices.filled(Math.multiplyExact(mesh.cellCount(), stride), -1);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int k = count.applyAsInt(cell) - 1; k >= 0; k--) {
                unknowns[stride * cell + k] = numbering.unknown(items.applyAsInt(cell, k));
            }
        }
        Groups slotsOfRow = Groups.byLabel(unknowns, size);
        starts = new int[size + 1];
        int[] seenBy = Indices.filled(size, -1);
        int[] row = new int[size];
        for (int i = 0; i < size; i++) {
            starts[i + 1] = Math.addExact(starts[i], listNeighbours(i, slotsOfRow, seenBy, row, 0));
        }
        columns = new int[starts[size]];
        Arrays.fill(seenBy, -1);
        for (int i = 0; i < size; i++) {
            listNeighbours(i, slotsOfRow, seenBy, columns, starts[i]);
            Indices.sort(columns, starts[i], starts[i + 1]);
        }
    }

    /** The matrix of a symmetric bilinear form, which is given cell by cell. */
    CsrMatrix matrix(IntFunction<Integrand> form) {
        double[] values = new double[columns.length];
        double[] local = new double[stride * stride];
        int[] ownSigns = new int[stride];
        var basis = new CellBasis(functions);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Integrand integrand = form.apply(cell);
            if (integrand.equals(ZERO)) {
                continue;
            }
            int own = count.applyAsInt(cell);
            basis.setCell(cell);
            Arrays.fill(local, 0, stride * own, 0);
            for (int point = 0; point < basis.pointCount(); point++) {
                basis.setPoint(point);
                double weight = basis.weight();
                for (int p = 0; p < own; p++) {
                    for (int q = 0; q <= p; q++) {
                        local[stride * p + q] += weight * integrand.at(basis, p, q);
                    }
                }
            }
            for (int p = 0; p < own; p++) {
                ownSigns[p] = unknowns[stride * cell + p] < 0 ? 0 : signs.applyAsInt(cell, p);
            }
            scatter(cell, own, ownSigns, local, values);
        }
        return CsrMatrix.wrap(size, size, starts, columns, values);
    }

    private void scatter(int cell, int own, int[] ownSigns, double[] local, double[] values) {
        for (int p = 0; p < own; p++) {
            int i = unknowns[stride * cell + p];
            for (int q = 0; i >= 0 && q < own; q++) {
                int j = unknowns[stride * cell + q];
                double value = local[stride * Math.max(p, q) + Math.min(p, q)];
                if (j >= 0 && value != 0) {
                    values[Arrays.binarySearch(columns, starts[i], starts[i + 1], j)] +=
                            ownSigns[p] * ownSigns[q] * value;
                }
            }
        }
    }

    private int listNeighbours(int i, Groups slotsOfRow, int[] seenBy, int[] list, int offset) {
        int count = 0;
        for (int k = slotsOfRow.start(i); k < slotsOfRow.end(i); k++) {
            int first = slotsOfRow.member(k) / stride * stride;
            for (int slot = first; slot < first + stride; slot++) {
                int j = unknowns[slot];
                if (j >= 0 && seenBy[j] != i) {
                    seenBy[j] = i;
                    list[offset + count++] = j;
                }
            }
        }
        return count;
    }
}
