package org.curlew.sparse.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** One matrix and one vector, each saved in many ways. */
final class Samples {
    static final double[][] MATRIX = {{4, -1, 0}, {-1, 2e10, 0.001}, {0, 0.001, 1}};
    static final double[] VECTOR = {1.5, 0, -2, 7, 0.25};
    static final String GENERAL = "%%MatrixMarket matrix coordinate real general\n";
    static final String SYMMETRIC = "%%MatrixMarket matrix coordinate real symmetric\n";
    static final String ARRAY = "%%MatrixMarket matrix array real general\n";
    static final String ENTRIES = "1 1 4\n1 2 -1\n2 1 -1\n2 2 2e10\n2 3 0.001\n3 2 0.001\n3 3 1\n";
    static final String LOWER = "1 1 4\n2 1 -1\n2 2 2e10\n3 2 0.001\n3 3 1\n";

    private Samples() {}

    static List<String> matrices() {
        return List.of(
                GENERAL + "3 3 7\n" + ENTRIES,
                SYMMETRIC + "3 3 5\n" + LOWER,
                SYMMETRIC + "3 3 5\n1 1 4\n1 2 -1\n2 2 2e10\n2 3 0.001\n3 3 1\n",
                SYMMETRIC + "3 3 5\n1 1 4\n1 2 -1\n2 2 2e10\n3 2 0.001\n3 3 1\n",
                SYMMETRIC + "3 3 7\n" + ENTRIES,
                SYMMETRIC.replace(' ', '\u00A0') + "3 3 5\n" + LOWER,
                "%%%MatrixMarket mtx coordinate double symmetric\n3 3 5\n" + LOWER,
                "%%MATRIXMARKET MATRIX COORDINATE REAL SYMMETRIC\n3 3 5\n" + LOWER,
                "\uFEFF\n" + SYMMETRIC
                        + "% note\n\n 3\t3\t5 \n3 3 +1\n% more\n\n2\t2\t2E10\n3 2 1D-3\n1 1 4.\n2 1 -1 % x",
                SYMMETRIC + "3 3 7\n1 1 3\n2 1 -3\n2 2 2e10\n3 2 0.001\n3 3 1\n2 1 2\n1 1 1\n",
                "%%MatrixMarket matrix coordinate complex hermitian\n3 3 5\n" + LOWER.replace("\n", " 0\n"),
                ARRAY + "3 3\n4\n-1\n0\n-1\n2e10\n0.001\n0\n0.001\n1\n",
                "%%MatrixMarket matrix array real symmetric\n3 3\n4\n-1\n0\n2e10\n0.001\n1\n",
                ENTRIES,
                ENTRIES.replaceAll("(?m)^(\\d) (\\d)", "   $1.0000000e+00   $2.0000000e+00") + "3 3 0\n",
                "# name: A\n# type: sparse matrix\n# nnz: 7\n# rows: 3\n# columns: 3\n" + ENTRIES,
                "3 3 7\n" + ENTRIES,
                ENTRIES.replace("\n", " 0\n"),
                "1 3 1 3\n" + ENTRIES,
                "0 2 0 2\n0 0 4\n0 1 -1\n1 1 2e10\n1 0 -1\n1 2 0.001\n2 2 1\n2 1 0.001\n");
    }

    static List<String> vectors() {
        return List.of(
                ARRAY + "5 1\n1.5\n0\n-2\n7\n0.25\n",
                ARRAY + "1 5\n1.5 0 -2 7 0.25",
                "%%MatrixMarket matrix array complex general\n5 1\n1.5 0\n0 0\n-2 0\n7 0\n0.25 -0\n",
                GENERAL + "5 1 4\n5 1 0.25\n1 1 1.5\n3 1 -2\n4 1 7\n",
                GENERAL + "1 5 5\n1 5 0.25\n1 1 1.5\n1 3 -2\n1 4 3\n1 4 4\n",
                "1.5\n0\n-2\n7\n0.25\n",
                "1.5 0 -2 7 0.25\n",
                "1 1 1.5\n3 1 -2\n4 1 7\n5 1 0.25\n5 1 0\n",
                "0 4\n0 1.5\n1 0\n2 -2\n3 7\n4 0.25\n");
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
