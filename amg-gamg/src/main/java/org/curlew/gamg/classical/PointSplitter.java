package org.curlew.gamg.classical;

import org.curlew.sparse.CsrMatrix;

/** Chooses the coarse points of a classical C/F splitting. A fine point is interpolated from those on which it depends strongly. */
@FunctionalInterface
public interface PointSplitter {
    /**
     * For each unknown, whether it is coarse.
     *
     * @param a the level's matrix
     * @param strong its strong couplings: row i holds those on which unknown i depends
     */
    boolean[] coarsePoints(CsrMatrix a, CsrMatrix strong);

    /** The first pass of Ruge and St&uuml;ben: the next coarse point is the one on which most others depend. */
    static PointSplitter firstPass() {
        return (a, strong) -> CoarsePoints.choose(strong);
    }
}
