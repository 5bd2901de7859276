package org.curlew.gamg.pipeline;

import java.util.function.UnaryOperator;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.SummedSystem;
import org.curlew.gamg.ranks.Collective;
import org.curlew.sparse.Vectors;

/** What is left for the free rows once those with a weak penalty are eliminated. */
final class SchurComplement extends SummedSystem {
    private final LinearSystem block;
    private final UnaryOperator<double[]> relief;

    /** {@code relief} gives how much less force a vector takes because the penalised unknowns give way to it. */
    SchurComplement(Collective ranks, LinearSystem block, UnaryOperator<double[]> relief) {
        super(ranks, block.size());
        this.block = block;
        this.relief = relief;
    }

    @Override
    public boolean isComplex() {
        return block.isComplex();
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
    public double roundingError(double[] x) {
        return block.roundingError(x);
    }

    @Override
    public double[] rowScales() {
        return block.rowScales();
    }
}
