package org.curlew.gamg.smoothing;

/**
 * Consecutive patches, laid out so that relaxing one takes a few flat loops. A <i>link</i> is an unknown outside a patch
 * with four of its couplings to it; one with more has several links. Among tetrahedra, each edge round a vertex patch
 * has exactly four.
 *
 * @param starts for each patch, where its unknowns, its inverse and its links begin
 * @param unknowns the patches' unknowns
 * @param inverses the patches' inverses, as packed lower triangles
 * @param links for each link, its unknown, and then four places in the patch as the bytes of one number
 * @param couplings for each link, the four entries of A
 */
record PatchRange(int[] starts, int[] unknowns, double[] inverses, int[] links, double[] couplings) {
    static final int LINK_WIDTH = 4;
    static final int SCRATCH_LENGTH = 256;

    /** Solves for one patch's residual, and takes the correction's effect from r. */
    void relax(int patch, double[] x, double[] r, double[] load, double[] correction) {
        int first = starts[3 * patch];
        int size = starts[3 * patch + 3] - first;
        for (int m = 0; m < size; m++) {
            int i = unknowns[first + m];
            load[m] = r[i];
            r[i] = 0;
        }
        multiply(inverses, starts[3 * patch + 1], size, load, correction);
        for (int m = 0; m < size; m++) {
            x[unknowns[first + m]] += correction[m];
        }
        for (int link = starts[3 * patch + 2], end = starts[3 * patch + 5]; link < end; link++) {
            int places = links[2 * link + 1];
            int at = LINK_WIDTH * link;
            r[links[2 * link]] -=
                    (couplings[at] * correction[places & 255] + couplings[at + 1] * correction[(places >> 8) & 255])
                            + (couplings[at + 2] * correction[(places >> 16) & 255]
                                    + couplings[at + 3] * correction[places >>> 24]);
        }
    }

    double work() {
        return 2.0 * inverses.length + couplings.length;
    }

    /** y = S v for a packed symmetric S, two rows at a time. */
    private static void multiply(double[] packed, int offset, int size, double[] v, double[] y) {
        int row = offset;
        int i = size & 1;
        if (i == 1) {
            y[0] = packed[row++] * v[0];
        }
        for (; i < size; row += 2 * i + 3, i += 2) {
            int next = row + i + 1;
            double v0 = v[i];
            double v1 = v[i + 1];
            double sum0 = packed[row + i] * v0 + packed[next + i] * v1;
            double sum1 = packed[next + i] * v0 + packed[next + i + 1] * v1;
            for (int j = 0; j < i; j++) {
                double upper = packed[row + j];
                double lower = packed[next + j];
                double vj = v[j];
                sum0 += upper * vj;
                sum1 += lower * vj;
                y[j] += upper * v0 + lower * v1;
            }
            y[i] = sum0;
            y[i + 1] = sum1;
        }
    }
}
