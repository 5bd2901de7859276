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
    private final CsrMatrix fields;
    private final CsrMatrix loads;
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
        CsrMatrix t = block.fields();
        int own = t.numColumns();
        this.edges = inBothParts(edges, a.real().numRows());
        Complex turn = Complex.ONE.over(curl);
        CsrMatrix back = t.transposed();
        var rows = new ComplexMatrix(back.times(a.real()), back.times(a.imaginary()));
        var onEdges = new ComplexMatrix(
                rows.real().selectColumns(edges), rows.imaginary().selectColumns(edges));
        fields = stacked(ComplexMatrix.of(t), Complex.ONE);
        loads = fields.transposed();
        amongScalars =
                stacked(new ComplexMatrix(rows.real().times(t), rows.imaginary().times(t)), turn);
        fromEdges = stacked(onEdges, turn);
        toEdges = stacked(
                new ComplexMatrix(
                        onEdges.real().transposed(), onEdges.imaginary().transposed()),
                turn);
        double re = 0;
        double im = 0;
        for (int i = 0; i < own; i++) {
            re += amongScalars.get(i, i);
            im += amongScalars.get(own + i, i);
        }
        double size = Math.hypot(re, im);
        inversePhase = size > 0 ? new Complex(re / size, -im / size) : Complex.ONE;
    }

    /** One thread's preconditioner, from one for the edges. */
    public ApproximateInverse around(ApproximateInverse onEdges) {
        var onScalars = new PartByPart(block.inverse().get(), loads.numRows() / 2, 2);
        var vectors = new Arithmetic(loads.numRows(), true, Vectors::dot);
        double[] load = new double[loads.numRows()];
        double[] step = new double[loads.numRows()];
        double[] potential = new double[loads.numRows()];
        double[] edgeLoad = new double[edges.length];
        double[] field = new double[edges.length];
        return (r, z) -> {
            loads.multiply(r, load);
            onScalars.apply(load, step);
            vectors.combine(inversePhase, step, Complex.ZERO, potential);
            Arrays.setAll(edgeLoad, k -> r[edges[k]]);
            toEdges.residual(edgeLoad, potential, edgeLoad);
            onEdges.apply(edgeLoad, field);
            amongScalars.residual(load, potential, load);
            fromEdges.residual(load, field, load);
            onScalars.apply(load, step);
            vectors.add(inversePhase, step, potential);
            fields.multiply(potential, z);
            for (int k = 0; k < edges.length; k++) {
                z[edges[k]] += field[k];
            }
        };
    }

    private static int[] inBothParts(int[] places, int size) {
        return IntStream.concat(Arrays.stream(places), Arrays.stream(places).map(place -> size + place))
                .toArray();
    }

    /** A matrix times a factor, as the real matrix that acts on stacked vectors. */
    private static CsrMatrix stacked(ComplexMatrix a, Complex factor) {
        CsrMatrix real = a.real();
        CsrMatrix imaginary = a.imaginary();
        int rows = real.numRows();
        CsrMatrix re = real.map((i, j, value) -> factor.re() * value).plus(-factor.im(), imaginary);
        CsrMatrix im = real.map((i, j, value) -> factor.im() * value).plus(factor.re(), imaginary);
        CsrMatrix upper = re.beside(im.map((i, j, value) -> -value));
        CsrMatrix lower = im.beside(re);
        return CsrMatrix.fromRows(
                        2 * rows, 2 * real.numColumns(), (i, row) -> row.addRow(1, i < rows ? upper : lower, i % rows))
                .filter((i, j, value) -> value != 0);
    }
}
