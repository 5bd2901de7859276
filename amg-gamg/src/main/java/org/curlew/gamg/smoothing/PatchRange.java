package org.curlew.gamg.smoothing;

/**
 * Consecutive patches, laid out so that relaxing one takes a few short loops. A <i>link</i> is an unknown outside a patch
 * with four of its couplings to it; one with more has several links. Among tetrahedra, each edge round a vertex patch
 * has exactly four.
 *
 * @param starts for each patch, where its unknowns, its panels, its factor and its links begin
 * @param unknowns the patches' unknowns
 * @param reaches for each {@linkplain Panels panel}, its first column
 * @param factors the panels' entries
 * @param links for each link, its unknown, and then four places in the patch as the bytes of one number
 * @param couplings for each link, the four entries of A
 */
record PatchRange(int[] starts, int[] unknowns, byte[] reaches, double[] factors, int[] links, double[] couplings) {
    /** The length of both scratch arrays. A mask by their own length less one spares the check of an index. */
    static final int PLACES = 256;

    private static final int VALUES_IN_CACHE_LINE = 8;

    /** Solves for one patch's residual, and takes the correction's effect from r. */
    void correct(int patch, double[] x, double[] r, double[] load, double[] solved) {
        int size = starts[4 * patch + 4] - starts[4 * patch];
        int first = Panels.firstPlace(size);
        int offset = starts[4 * patch] - first;
        Panels.clearPadding(load);
        for (int m = first; m < first + size; m++) {
            int i = unknowns[offset + m];
            load[m] = r[i];
            r[i] = 0;
        }
        Panels.solve(reaches, starts[4 * patch + 1], factors, starts[4 * patch + 2], size, load, solved);
        for (int m = first; m < first + size; m++) {
            x[unknowns[offset + m]] += solved[m];
        }
        int mask = solved.length - 1;
        for (int link = starts[4 * patch + 3], end = starts[4 * patch + 7]; link < end; link++) {
            int places = links[2 * link + 1];
            int at = 4 * link;
            r[links[2 * link]] -=
                    (couplings[at] * solved[places & mask] + couplings[at + 1] * solved[(places >> 8) & mask])
                            + (couplings[at + 2] * solved[(places >> 16) & mask]
                                    + couplings[at + 3] * solved[(places >> 24) & mask]);
        }
    }

    /** Solves for one patch's values outright, which needs no residual. It reads from the end, as a backward sweep does. */
    void replace(int patch, double[] b, double[] x, double[] load, double[] solved) {
        int size = starts[4 * patch + 4] - starts[4 * patch];
        int first = Panels.firstPlace(size);
        int offset = starts[4 * patch] - first;
        Panels.clearPadding(load);
        for (int m = first + size - 1; m >= first; m--) {
            load[m] = b[unknowns[offset + m]];
        }
        int mask = load.length - 1;
        for (int link = starts[4 * patch + 7] - 1, end = starts[4 * patch + 3]; link >= end; link--) {
            int places = links[2 * link + 1];
            int at = 4 * link;
            double outside = x[links[2 * link]];
            load[places & mask] -= couplings[at] * outside;
            load[(places >> 8) & mask] -= couplings[at + 1] * outside;
            load[(places >> 16) & mask] -= couplings[at + 2] * outside;
            load[(places >> 24) & mask] -= couplings[at + 3] * outside;
        }
        solved[mask] = touchFactorFromItsEnd(patch);
        Panels.solve(reaches, starts[4 * patch + 1], factors, starts[4 * patch + 2], size, load, solved);
        for (int m = first; m < first + size; m++) {
            x[unknowns[offset + m]] = solved[m];
        }
    }

    double work() {
        return 2.0 * factors.length + couplings.length;
    }

    /** The processor fetches ahead only along one direction, and a solve begins at its factor's start. */
    private double touchFactorFromItsEnd(int patch) {
        long bits = 0;
        for (int k = starts[4 * patch + 6] - 1, end = starts[4 * patch + 2]; k >= end; k -= VALUES_IN_CACHE_LINE) {
            bits |= Double.doubleToRawLongBits(factors[k]);
        }
        return Double.longBitsToDouble(bits);
    }
}
