package org.curlew.sparse;

import java.util.Arrays;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Tabulate;

/** Renumberings that bring coupled unknowns close together. */
public final class Orderings {
    private Orderings() {}

    /**
     * The reverse Cuthill-McKee order of a symmetric pattern, for {@link CsrMatrix#permuted}: entry i is the old index
     * of new row i. Each connected part is searched breadth first from a node of least degree, with the neighbours of a
     * node taken by ascending degree.
     */
    public static int[] reverseCuthillMcKee(CsrMatrix pattern) {
        int n = pattern.numRows();
        int[] degree = Tabulate.ints(n, pattern::rowLength);
        int largest = Arrays.stream(degree).max().orElse(0);
        int[] order = new int[n];
        boolean[] seen = new boolean[n];
        int size = 0;
        for (int root : Groups.byLabel(degree, largest + 1).members()) {
            if (seen[root]) {
                continue;
            }
            seen[root] = true;
            order[size++] = root;
            for (int head = size - 1; head < size; head++) {
                int first = size;
                for (int k = pattern.rowStart(order[head]); k < pattern.rowEnd(order[head]); k++) {
                    int node = pattern.column(k);
                    if (!seen[node]) {
                        seen[node] = true;
                        insertByDegree(order, first, size++, node, degree);
                    }
                }
            }
        }
        return Tabulate.ints(n, i -> order[n - 1 - i]);
    }

    private static void insertByDegree(int[] order, int first, int end, int node, int[] degree) {
        int at = end;
        while (at > first && degree[order[at - 1]] > degree[node]) {
            order[at] = order[at - 1];
            at--;
        }
        order[at] = node;
    }
}
