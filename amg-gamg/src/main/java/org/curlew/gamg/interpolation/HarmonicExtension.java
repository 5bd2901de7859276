package org.curlew.gamg.interpolation;

import java.util.Arrays;
import org.curlew.gamg.arithmetic.PackedCholesky;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;

/**
 * P = (I - S_I A_II^-1 S_I' A) Q, block by block. Blocks are factored and solved, never inverted, and no small entry is
 * dropped: blocks can be nearly singular, and either shortcut would spoil what P does to the near-kernel of A.
 */
final class HarmonicExtension {
    private static final int LARGEST_DENSE_BLOCK = 160;
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    private final CsrMatrix a;
    private final Splitting splitting;
    private final InteriorBlocks blocks;
    private final Groups members;
    // Row b lists the coarse variables around block b: the columns of all its rows of P.
    private final CsrMatrix borders;
    private final int[] placeInBlock;
    // The compressed rows of P.
    private final int[] starts;
    private final int[] columns;
    private final double[] values;

    HarmonicExtension(CsrMatrix a, Splitting splitting, double rowLimit) {
        if (!splitting.isDisjoint()) {
            throw new InputException(
                    "the harmonic interpolation needs an R whose rows do not overlap; give P yourself, or take the ideal one");
        }
        this.a = a;
        this.splitting = splitting;
        blocks = InteriorBlocks.of(a, splitting);
        members = blocks.members();
        borders = CsrMatrix.fromRows(members.count(), splitting.coarseSize(), (block, row) -> {
            for (int m = members.start(block); m < members.end(block); m++) {
                int i = members.member(m);
                for (int k = a.rowStart(i), end = a.rowEnd(i); k < end; k++) {
                    int coarse = splitting.coarseVariable(a.column(k));
                    if (coarse >= 0) {
                        row.add(coarse, 1);
                    }
                }
            }
        });
        int n = a.numRows();
        starts = new int[n + 1];
        long entries = 0;
        for (int i = 0; i < n; i++) {
            starts[i + 1] = splitting.isInterior(i) ? borders.rowLength(blocks.blockOf(i)) : 1;
            entries += starts[i + 1];
        }
        if (entries > Math.min(rowLimit * n, LARGEST_ARRAY)) {
            throw new DenseInterpolationException("an interior block holds " + blocks.largestSize() + " of " + n
                    + " unknowns, so P would have " + entries + " entries, past the limit of " + (long) rowLimit
                    + " a row");
        }
        Indices.accumulate(starts);
        columns = new int[starts[n]];
        values = new double[starts[n]];
        placeInBlock = new int[n];
    }

    CsrMatrix build() {
        int n = a.numRows();
        Ranges.over(n).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                if (!splitting.isInterior(i)) {
                    columns[starts[i]] = splitting.coarseVariable(i);
                    values[starts[i]] = splitting.share(i);
                }
            }
        });

        Ranges.over(members.count(), members.count() / 64 + 64).forEachWithScratch(BlockSolver::new);
        return CsrMatrix.wrap(n, splitting.coarseSize(), starts, columns, values);
    }

    /** Writes the rows of P that belong to a range of blocks. */
    private final class BlockSolver implements Ranges.Task {
        private final int[] placeInBorder = new int[splitting.coarseSize()];
        private final double[] triangle = new double[PackedCholesky.length(LARGEST_DENSE_BLOCK)];
        private final int[] rows = new int[LARGEST_DENSE_BLOCK];

        @Override
        public void run(int from, int to) {
            for (int block = from; block < to; block++) {
                if (borders.rowLength(block) == 0) {
                    continue;
                }
                writeRightHandSides(block);
                if (members.size(block) <= LARGEST_DENSE_BLOCK) {
                    solveDensely(block);
                } else {
                    solveSparsely(block);
                }
            }
        }

        // The block's rows of P start out as -A_IE Q, and are solved for in place.
        private void writeRightHandSides(int block) {
            int border = borders.rowStart(block);
            int width = borders.rowLength(block);
            for (int c = 0; c < width; c++) {
                placeInBorder[borders.column(border + c)] = c;
            }
            for (int m = members.start(block); m < members.end(block); m++) {
                int i = members.member(m);
                placeInBlock[i] = m - members.start(block);
                for (int c = 0; c < width; c++) {
                    columns[starts[i] + c] = borders.column(border + c);
                }
                for (int k = a.rowStart(i), end = a.rowEnd(i); k < end; k++) {
                    int j = a.column(k);
                    if (!splitting.isInterior(j)) {
                        values[starts[i] + placeInBorder[splitting.coarseVariable(j)]] -=
                                a.value(k) * splitting.share(j);
                    }
                }
            }
        }

        private void solveDensely(int block) {
            int first = members.start(block);
            int size = members.size(block);
            Arrays.fill(triangle, 0, PackedCholesky.length(size), 0);
            for (int m = 0; m < size; m++) {
                int i = members.member(first + m);
                rows[m] = starts[i];
                for (int k = a.rowStart(i), end = a.rowEnd(i); k < end && a.column(k) <= i; k++) {
                    if (splitting.isInterior(a.column(k))) {
                        triangle[PackedCholesky.length(m) + placeInBlock[a.column(k)]] = a.value(k);
                    }
                }
            }
            PackedCholesky.factor(triangle, 0, size);
            int width = borders.rowLength(block);
            for (int m = 0; m < size; m++) {
                for (int k = 0; k < m; k++) {
                    subtract(triangle[PackedCholesky.length(m) + k], rows[k], rows[m], width);
                }
            }
            for (int m = size - 1; m >= 0; m--) {
                double inverse = triangle[PackedCholesky.length(m) + m];
                for (int c = 0; c < width; c++) {
                    values[rows[m] + c] *= inverse;
                }
                for (int k = m + 1; k < size; k++) {
                    subtract(triangle[PackedCholesky.length(k) + m], rows[k], rows[m], width);
                }
            }
        }

        /** Takes a multiple of one row of P from another. Half of a factor's entries are zero. */
        private void subtract(double factor, int source, int target, int width) {
            for (int c = 0, end = factor == 0 ? 0 : width; c < end; c++) {
                values[target + c] -= factor * values[source + c];
            }
        }

        private void solveSparsely(int block) {
            int[] unknowns = members.membersOf(block);
            SparseCholesky factor = SparseCholesky.of(a.select(unknowns, unknowns));
            double[] solution = new double[unknowns.length];
            for (int c = 0; c < borders.rowLength(block); c++) {
                for (int m = 0; m < unknowns.length; m++) {
                    solution[m] = values[starts[unknowns[m]] + c];
                }
                factor.apply(solution, solution);
                for (int m = 0; m < unknowns.length; m++) {
                    values[starts[unknowns[m]] + c] = solution[m];
                }
            }
        }
    }
}
