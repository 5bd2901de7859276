package org.curlew.fem;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;

/**
 * Adds element matrices straight into compressed rows, so that memory is that of the result. The matrix is symmetric
 * to the bit, and stores every pair of unknowns that share a cell, even where the value is 0.
 */
final class Assembly {
    private final Mesh mesh;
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
     * @param functions how many basis functions a cell has
     * @param items the edge or node of a cell's k-th function
     */
    Assembly(Mesh mesh, Unknowns numbering, ToIntFunction<CellType> functions, IntBinaryOperator items) {
        this.mesh = mesh;
        signs = (cell, k) -> numbering.sign(items.applyAsInt(cell, k));
        size = numbering.size();
        IntUnaryOperator count = cell -> functions.applyAsInt(mesh.cellType(cell));
        stride = IntStream.range(0, mesh.cellCount()).map(count).max().orElse(0);
        unknowns = Indices.filled(mesh.cellCount() * stride, -1);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int k = 0; k < count.applyAsInt(cell); k++) {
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
        var basis = new CellBasis(mesh);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Integrand integrand = form.apply(cell);
            basis.setCell(cell);
            Arrays.fill(local, 0);
            for (int point = 0; point < basis.pointCount(); point++) {
                basis.setPoint(point);
                for (int p = 0; p < stride; p++) {
                    for (int q = 0; q <= p; q++) {
                        local[stride * p + q] += basis.weight() * integrand.at(basis, p, q);
                    }
                }
            }
            scatter(cell, local, values);
        }
        return CsrMatrix.wrap(size, size, starts, columns, values);
    }

    private void scatter(int cell, double[] local, double[] values) {
        for (int p = 0; p < stride; p++) {
            int i = unknowns[stride * cell + p];
            int sign = i < 0 ? 0 : signs.applyAsInt(cell, p);
            for (int q = 0; i >= 0 && q < stride; q++) {
                int j = unknowns[stride * cell + q];
                if (j >= 0) {
                    values[Arrays.binarySearch(columns, starts[i], starts[i + 1], j)] +=
                            sign * signs.applyAsInt(cell, q) * local[stride * Math.max(p, q) + Math.min(p, q)];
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
