package org.curlew.gamg.pipeline;

import java.util.function.UnaryOperator;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.Vectors;

/**
 * What is left for the free rows once those with a weak penalty are eliminated.
 *
 * @param block the free rows and columns
 * @param relief how much less force a vector takes because the penalised unknowns give way to it
 */
record SchurComplement(LinearSystem block, UnaryOperator<double[]> relief) implements LinearSystem {
    @Override
    public boolean isComplex() {
        return block.isComplex();
    }

    @Override
    public int size() {
        return block.size();
    }

    @Override
    public void apply(double[] x, double[] y) {
        block.apply(x, y);
        Vectors.addScaled(-1, relief.apply(x), y);
    }

    @Override
    public void residual(double[] b, double[] x, double[] r) {
        block.residual(b, x, r);
        Vectors.addScaled(1, relief.apply(x), r);
    }

    @Override
    public double dot(double[] x, double[] y) {
        return block.dot(x, y);
    }

    @Override
    public double maxNorm(double[] x) {
        return block.maxNorm(x);
    }

    @Override
    public double roundingError(double[] x) {
        return block.roundingError(x);
    }

    @Override
    public double[] rowScales() {
        return block.rowScales();
    }
}
