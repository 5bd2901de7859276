package org.curlew.hcurl;

import java.util.stream.IntStream;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;

/**
 * Edge elements of any degree on the unit square, with natural walls, as products of Lagrange polynomials across an edge
 * and discontinuous ones along it.
 */
record HigherOrder(CsrMatrix curlCurl, CsrMatrix mass, CsrMatrix g, CsrMatrix lowest, CsrMatrix lowestGradient) {
    private static final double[] POINTS = {
        0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263
    };
    private static final double[] WEIGHTS = {
        0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269
    };

    /** The degree is at most 3. */
    static HigherOrder of(int degree, int cells) {
        var line = new Line(degree, cells);
        var first = new Line(1, cells);
        CsrMatrix nodes = CsrMatrix.identity(line.nodeMass.numRows());
        CsrMatrix along = CsrMatrix.identity(line.edgeMass.numRows());
        CsrMatrix curl =
                product(along, line.derivative).map((i, j, value) -> -value).beside(product(line.derivative, along));
        CsrMatrix hats = CsrMatrix.fromRows(nodes.numRows(), cells + 1, (i, row) -> {
            row.add(i / degree, 1 - (double) (i % degree) / degree);
            row.add(Math.min(cells, i / degree + 1), (double) (i % degree) / degree);
        });
        CsrMatrix constants = CsrMatrix.fromRows(along.numRows(), cells, (i, row) -> row.add(i / degree, 1));
        return new HigherOrder(
                product(line.edgeMass, line.edgeMass).galerkin(curl),
                Constrained.blocks(product(line.edgeMass, line.nodeMass), product(line.nodeMass, line.edgeMass)),
                line.gradient(),
                Constrained.blocks(product(constants, hats), product(hats, constants)),
                first.gradient());
    }

    EdgeSystem.Builder system(ComplexMatrix a) {
        return EdgeSystem.builder(a, g).lowestOrder(lowest, lowestGradient);
    }

    private static CsrMatrix product(CsrMatrix x, CsrMatrix y) {
        var all = new Triplets(x.numRows() * y.numRows(), x.numColumns() * y.numColumns());
        x.forEach(p -> y.forEach(q ->
                all.add(p.row() * y.numRows() + q.row(), p.column() * y.numColumns() + q.column(), p.get() * q.get())));
        return all.toMatrix();
    }

    /** The matrices of one dimension. The discontinuous unknowns are values at evenly spread points, times a cell's width. */
    private static final class Line {
        final CsrMatrix nodeMass;
        final CsrMatrix edgeMass;
        final CsrMatrix derivative;

        Line(int degree, int cells) {
            double[] nodes = IntStream.rangeClosed(0, degree)
                    .mapToDouble(k -> (double) k / degree)
                    .toArray();
            double[] inner = IntStream.range(0, degree)
                    .mapToDouble(k -> (k + 0.4) / degree)
                    .toArray();
            nodeMass = mass(nodes, degree, cells, 1.0 / cells);
            edgeMass = mass(inner, degree, cells, cells);
            derivative = CsrMatrix.fromRows(degree * cells, degree * cells + 1, (i, row) -> {
                for (int k = 0; k <= degree; k++) {
                    row.add(i / degree * degree + k, slope(nodes, k, inner[i % degree]));
                }
            });
        }

        CsrMatrix gradient() {
            CsrMatrix same = CsrMatrix.identity(derivative.numColumns());
            return product(derivative, same)
                    .transposed()
                    .beside(product(same, derivative).transposed())
                    .transposed();
        }

        private static CsrMatrix mass(double[] points, int degree, int cells, double factor) {
            int size = degree * (cells - 1) + points.length;
            var mass = new Triplets(size, size);
            for (int first = 0; first < degree * cells; first += degree) {
                for (int k = 0; k < points.length * points.length; k++) {
                    int i = k / points.length;
                    int j = k % points.length;
                    mass.add(
                            first + i,
                            first + j,
                            factor
                                    * IntStream.range(0, POINTS.length)
                                            .mapToDouble(q -> WEIGHTS[q]
                                                    * (lagrange(points, i, -1, POINTS[q])
                                                            * lagrange(points, j, -1, POINTS[q])))
                                            .sum());
                }
            }
            return mass.toMatrix();
        }

        private static double lagrange(double[] points, int k, int leftOut, double x) {
            return IntStream.range(0, points.length)
                    .filter(m -> m != k)
                    .mapToDouble(m -> (m == leftOut ? 1 : x - points[m]) / (points[k] - points[m]))
                    .reduce(1, (u, v) -> u * v);
        }

        private static double slope(double[] points, int k, double x) {
            return IntStream.range(0, points.length)
                    .filter(m -> m != k)
                    .mapToDouble(m -> lagrange(points, k, m, x))
                    .sum();
        }
    }
}
