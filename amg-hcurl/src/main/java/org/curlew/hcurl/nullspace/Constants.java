package org.curlew.hcurl.nullspace;

import java.util.Arrays;
import java.util.BitSet;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.algebra.Components;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;

/** The null space of a Poisson-like matrix: a constant on each connected part that has neither a wall nor a mass term. */
final class Constants {
    static final double ROUND_OFF = 1e-14;

    private Constants() {}

    /** A column of ones for each part whose rows all add up to zero. */
    static CsrMatrix of(CsrMatrix a) {
        int n = a.numRows();
        DisjointSets parts = Components.of(a);
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        double[] sums = a.times(ones);
        double[] diagonal = a.diagonal();
        var anchored = new BitSet();
        var members = new Triplets(n, n);
        for (int i = 0; i < n; i++) {
            members.add(i, parts.highest(i), 1);
            if (!(Math.abs(sums[i]) <= ROUND_OFF * diagonal[i])) {
                anchored.set(parts.highest(i));
            }
        }
        return members.toMatrix().selectColumns(Indices.where(n, i -> parts.highest(i) == i && !anchored.get(i)));
    }
}
