package org.curlew.hcurl.agglomeration.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * Finds the faces of a 2D mesh in the pattern of A. Two coupled edges share a face, and its other edges are those
 * coupled to both that do not touch their common node.
 */
public final class FaceRecovery {
    private static final int LARGEST_FACE = 4;
    private static final int LONGEST_ROW = 2 * LARGEST_FACE - 1;

    private final EdgeLevel level;
    private final CsrMatrix a;
    private final IntToLongFunction userRow;
    private final int[] sides;
    private final int[] face = new int[LONGEST_ROW];
    private int count;

    private FaceRecovery(EdgeLevel level, IntToLongFunction userRow) {
        this.level = level;
        this.userRow = userRow;
        a = level.matrix();
        sides = Indices.filled(2 * level.edgeCount(), Faces.NONE);
    }

    public static Faces recover(EdgeLevel level, IntToLongFunction userRow) {
        CsrMatrix a = level.matrix();
        for (int e = 0; e < a.numRows(); e++) {
            if (a.rowLength(e) > LONGEST_ROW) {
                throw notTwoDimensional(
                        userRow.applyAsLong(e),
                        "has " + a.rowLength(e) + " entries, and an edge in 2D has " + LONGEST_ROW + " at most");
            }
        }
        return new FaceRecovery(level, userRow).run();
    }

    private Faces run() {
        List<int[]> undecided = new ArrayList<>();
        for (int e = 0; e < a.numRows(); e++) {
            for (int k = a.rowStart(e), end = a.rowEnd(e); k < end; k++) {
                // Two quadrilaterals that share two edges look like one large face; another pair finds each.
                if (a.column(k) > e && !shareFace(e, a.column(k)) && !addFaceOf(e, a.column(k))) {
                    undecided.add(new int[] {e, a.column(k)});
                }
            }
        }
        for (int[] pair : undecided) {
            if (!shareFace(pair[0], pair[1])) {
                throw notTwoDimensional(userRow.applyAsLong(pair[0]), "lies in a cell of more than four edges");
            }
        }
        // Beyond an edge from wall to wall lies a face with no other free edge, or none. It would stay exterior for
        // ever.
        for (int e = 0; e < a.numRows(); e++) {
            if (sides[2 * e + 1] == Faces.NONE && level.tail(e) == level.head(e)) {
                sides[2 * e + 1] = sides[2 * e];
            }
        }
        return new Faces(count, sides, Indices.filled(a.numRows(), 1));
    }

    private boolean shareFace(int e, int f) {
        int first = sides[2 * e];
        int second = sides[2 * e + 1];
        return (first != Faces.NONE && (first == sides[2 * f] || first == sides[2 * f + 1]))
                || (second != Faces.NONE && (second == sides[2 * f] || second == sides[2 * f + 1]));
    }

    private boolean addFaceOf(int e, int f) {
        int common = touches(f, level.tail(e)) ? level.tail(e) : touches(f, level.head(e)) ? level.head(e) : -1;
        int size = 0;
        for (int k = a.rowStart(e), q = a.rowStart(f); k < a.rowEnd(e) && q < a.rowEnd(f); ) {
            int g = a.column(k);
            int h = a.column(q);
            if (g == h && (g == e || g == f || !touches(g, common))) {
                face[size++] = g;
            }
            k += g <= h ? 1 : 0;
            q += g >= h ? 1 : 0;
        }
        if (size > LARGEST_FACE) {
            return false;
        }
        for (int m = 0; m < size; m++) {
            int side = 2 * face[m] + (sides[2 * face[m]] == Faces.NONE ? 0 : 1);
            if (sides[side] != Faces.NONE) {
                throw notTwoDimensional(userRow.applyAsLong(face[m]), "lies in more than two faces");
            }
            sides[side] = count;
        }
        count++;
        return true;
    }

    private boolean touches(int edge, int node) {
        return node != level.ground() && (level.tail(edge) == node || level.head(edge) == node);
    }

    private static InputException notTwoDimensional(long row, String reason) {
        return new InputException("agglomeration cannot recover the faces of a 2D mesh: row " + (row + 1) + " of A "
                + reason + "; use the coarsening auto or merging");
    }
}
