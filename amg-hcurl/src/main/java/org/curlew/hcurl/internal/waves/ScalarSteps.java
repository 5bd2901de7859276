package org.curlew.hcurl.internal.waves;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.Arithmetic;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.hcurl.internal.nesting.ScalarBlock;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
/** A step on the scalars of a complex system before and after one on its edges, which keeps it complex symmetric; immutable. */
public final class ScalarSteps {
    private final int[] edges;
    private final int[] scalars;
    private final ScalarBlock block;
    private final CsrMatrix amongScalars;
    private final CsrMatrix fromEdges;
    private final CsrMatrix toEdges;
    private final Complex inversePhase;

    /**
     * Splits a reduced matrix.
     *
     * @param curl the phase of the curl-curl term. The edges' preconditioner is one for A over that, and so is the result
     */
    public ScalarSteps(ComplexMatrix a, int[] edges, ScalarBlock block, Complex curl) {
        this.block = block;
        int[] own = block.unknowns();
        this.edges = inBothParts(edges, a.real().numRows());
        scalars = inBothParts(own, a.real().numRows());
        Complex turn = Complex.ONE.over(curl);
        amongScalars = stacked(a, own, own, turn);
        fromEdges = stacked(a, own, edges, turn);
        toEdges = stacked(a, edges, own, turn);
        double re = 0;
        double im = 0;
        for (int i = 0; i < own.length; i++) {
            re += amongScalars.get(i, i);
            im += amongScalars.get(own.length + i, i);
        }
        double size = Math.hypot(re, im);
        inversePhase = size > 0 ? new Complex(re / size, -im / size) : Complex.ONE;
    }

    /** One thread's preconditioner, from one for the edges. */
    public ApproximateInverse around(ApproximateInverse onEdges) {
        var onScalars = new PartByPart(block.cycle().get(), scalars.length / 2, 2);
        var vectors = new Arithmetic(scalars.length, true, Vectors::dot);
        double[] load = new double[scalars.length];
        double[] step = new double[scalars.length];
        double[] potential = new double[scalars.length];
        double[] edgeLoad = new double[edges.length];
        double[] field = new double[edges.length];
        return (r, z) -> {
            Arrays.setAll(load, k -> r[scalars[k]]);
            onScalars.apply(load, step);
            vectors.combine(inversePhase, step, Complex.ZERO, potential);
            Arrays.setAll(edgeLoad, k -> r[edges[k]]);
            toEdges.residual(edgeLoad, potential, edgeLoad);
            onEdges.apply(edgeLoad, field);
            amongScalars.residual(load, potential, load);
            fromEdges.residual(load, field, load);
            onScalars.apply(load, step);
            vectors.add(inversePhase, step, potential);
            scatter(field, edges, z);
            scatter(potential, scalars, z);
        };
    }

    private static void scatter(double[] values, int[] places, double[] whole) {
        for (int k = 0; k < places.length; k++) {
            whole[places[k]] = values[k];
        }
    }

    private static int[] inBothParts(int[] places, int size) {
        return IntStream.concat(Arrays.stream(places), Arrays.stream(places).map(place -> size + place)).toArray();
    }

    /** A block of A times a factor, as the real matrix that acts on stacked vectors. */
    private static CsrMatrix stacked(ComplexMatrix a, int[] rows, int[] columns, Complex factor) {
        CsrMatrix real = a.real().select(rows, columns);
        CsrMatrix imaginary = a.imaginary().select(rows, columns);
        CsrMatrix re = real.map((i, j, value) -> factor.re() * value).plus(-factor.im(), imaginary);
        CsrMatrix im = real.map((i, j, value) -> factor.im() * value).plus(factor.re(), imaginary);
        CsrMatrix upper = re.beside(im.map((i, j, value) -> -value));
        CsrMatrix lower = im.beside(re);
        return CsrMatrix.fromRows(2 * rows.length, 2 * columns.length, (i, row) -> row.addRow(1, i < rows.length ? upper : lower, i % rows.length))
                .filter((i, j, value) -> value != 0);
    }
}
