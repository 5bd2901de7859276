package org.curlew.gamg.interpolation;

import java.util.Arrays;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** The connected components of A_II, numbered by their first unknowns. The harmonic extension solves each alone. */
public final class InteriorBlocks {
    private final int[] blockOf;
    private final Groups members;

    private InteriorBlocks(int[] blockOf, int count) {
        this.blockOf = blockOf;
        this.members = Groups.byLabel(blockOf, count);
    }

    /** Finds the blocks that a splitting leaves in a matrix with a symmetric pattern. */
    public static InteriorBlocks of(CsrMatrix a, Splitting splitting) {
        int n = a.numRows();
        int[] blockOf = Indices.filled(n, -1);
        int[] stack = new int[n];
        int count = 0;
        for (int seed = 0; seed < n; seed++) {
            if (blockOf[seed] >= 0 || !splitting.isInterior(seed)) {
                continue;
            }
            blockOf[seed] = count;
            stack[0] = seed;
            for (int depth = 1; depth > 0; ) {
                int i = stack[--depth];
                for (int k = a.rowStart(i), end = a.rowEnd(i); k < end; k++) {
                    int j = a.column(k);
                    if (blockOf[j] < 0 && splitting.isInterior(j)) {
                        blockOf[j] = count;
                        stack[depth++] = j;
                    }
                }
            }
            count++;
        }
        return new InteriorBlocks(blockOf, count);
    }

    /** The number of blocks. */
    public int count() {
        return members.count();
    }

    /** The block of an unknown, or -1 if it is exterior. */
    public int blockOf(int unknown) {
        return blockOf[unknown];
    }

    /** The number of unknowns in each block. */
    public int[] sizes() {
        return Tabulate.ints(count(), members::size);
    }

    /** The size of the largest block, or 0 if there is none. */
    public int largestSize() {
        return Arrays.stream(sizes()).max().orElse(0);
    }

    Groups members() {
        return members;
    }
}
