package org.curlew.gamg.eigen;

import java.util.List;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/** K and M on one pattern, so that a value that is fetched from a vector serves both products. */
final class MatrixPair {
    private static final int RANGE = 512;

    private final CsrMatrix stiffness;
    private final CsrMatrix mass;

    /** A vector with its two products. */
    record Field(double[] x, double[] kx, double[] mx) {}

    MatrixPair(CsrMatrix k, CsrMatrix m) {
        boolean alike = k.hasPatternOf(m);
        stiffness = alike ? k : k.plus(0, m);
        mass = alike ? m : m.plus(0, k);
    }

    /** All products, range by range, so that the matrices are read from memory once. */
    List<Field> fields(List<double[]> vectors) {
        int size = mass.numRows();
        Field[] fields = new Field[vectors.size()];
        Ranges.over(fields.length, 1)
                .forEach((k, end) -> fields[k] = new Field(vectors.get(k), new double[size], new double[size]));
        int last = fields.length - 1;
        Ranges.over(size, RANGE).forEach((from, to) -> {
            for (int k = 0; k <= last; k += 3) {
                multiply(fields[k], fields[Math.min(k + 1, last)], fields[Math.min(k + 2, last)], from, to);
            }
        });
        return List.of(fields);
    }

    private void multiply(Field a, Field b, Field c, int from, int to) {
        double[] x = a.x;
        double[] y = b.x;
        double[] z = c.x;
        for (int i = from; i < to; i++) {
            double kx = 0;
            double ky = 0;
            double kz = 0;
            double mx = 0;
            double my = 0;
            double mz = 0;
            for (int at = mass.rowStart(i), end = mass.rowEnd(i); at < end; at++) {
                int j = mass.column(at);
                double k = stiffness.value(at);
                double m = mass.value(at);
                kx += k * x[j];
                mx += m * x[j];
                ky += k * y[j];
                my += m * y[j];
                kz += k * z[j];
                mz += m * z[j];
            }
            a.kx[i] = kx;
            a.mx[i] = mx;
            b.kx[i] = ky;
            b.mx[i] = my;
            c.kx[i] = kz;
            c.mx[i] = mz;
        }
    }
}
