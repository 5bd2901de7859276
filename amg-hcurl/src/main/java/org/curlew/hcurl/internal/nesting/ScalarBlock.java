package org.curlew.hcurl.internal.nesting;

import java.util.function.Supplier;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.sharing.Once;
/**
 * The unknowns of a reduced system that are no edges, with classical multigrid on their block.
 *
 * @param cycle is made on first use
 */
public record ScalarBlock(int[] unknowns, Supplier<ApproximateInverse> cycle) {
    // A piece that floats would leave the block singular.
    private static final double SHIFT = 1e-12;

    public static ScalarBlock of(CsrMatrix a, int[] unknowns) {
        return new ScalarBlock(
                unknowns,
                new Once<>(() -> RugeStueben.cycleFor(a.permuted(unknowns).map((i, j, value) -> i == j ? value * (1 + SHIFT) : value))));
    }

    /** The cycle as a step on the whole system. */
    public Smoother correction(CsrMatrix a) {
        return Smoothers.subspaceCorrection(a, CsrMatrix.identity(a.numRows()).selectColumns(unknowns), block -> cycle.get());
    }
}
