package org.curlew.hcurl.merging.steps;

import org.curlew.sparse.indices.DisjointSets;

/**
 * Edges that must carry the same circulation, because the faces between them are stiff. A soft edge follows whatever it
 * is coupled to, but cannot tie two stiff ones: between those runs a flux tube, which a merger would close.
 */
final class Bundles {
    // Couplings within a material are some tenths of the diagonal, so this is a contrast of some tens.
    private static final double FIRM = 0.01;

    private final DisjointSets sets;
    private final double[] stiffness;

    /** Each edge by itself; it takes the array of their diagonal entries over. */
    Bundles(double[] diagonal) {
        sets = new DisjointSets(diagonal.length);
        stiffness = diagonal;
    }

    /** Joins the bundles of two edges if their coupling is firm for the softer, and says whether it did. */
    boolean tie(int edge, int other, double coupling) {
        int one = sets.highest(edge);
        int two = sets.highest(other);
        if (one == two
                || Math.abs(coupling) < FIRM * (stiffness[one] < stiffness[two] ? stiffness[one] : stiffness[two])) {
            return false;
        }
        sets.join(one, two);
        stiffness[Math.max(one, two)] = Math.max(stiffness[one], stiffness[two]);
        return true;
    }

    /** The edge by which a bundle is known. */
    int of(int edge) {
        return sets.highest(edge);
    }
}
