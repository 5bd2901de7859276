package org.curlew.hcurl.internal.nesting;

import java.util.Optional;
import org.curlew.hcurl.checks.EdgeEnds;
import org.curlew.hcurl.smoothing.steps.NestedSteps;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;

/** The lowest-order space inside elements of higher order, as a user gives it. Column j of the interpolation is the function of edge j. */
public record LowestOrder(CsrMatrix interpolation, CsrMatrix gradient) {
    /** Whether A has more unknowns than this space. */
    public boolean isWithin(int size) {
        return Math.min(interpolation.numRows(), interpolation.numColumns()) < size;
    }

    /** The nesting; none if the space is the whole, as it is at degree 1. */
    public Optional<Nesting> nesting(GradientRows rows) {
        int size = rows.g.numRows();
        if (interpolation.numRows() != size && interpolation.numColumns() != size) {
            throw new InputException("P_lowest is a " + interpolation + "; it needs a row for each of the " + size
                    + " rows of A, and a column for each edge");
        }
        CsrMatrix p = EdgeEnds.withoutRoundOff(
                interpolation.numRows() == size ? interpolation : interpolation.transposed(), "P_lowest", 0);
        int edges = p.numColumns();
        if (gradient.numRows() != edges && gradient.numColumns() != edges) {
            throw new InputException(
                    "G_lowest is a " + gradient + "; it needs a row for each of the " + edges + " columns of P_lowest");
        }
        if (edges == size && rows.where(rows::isLong).length == 0) {
            return Optional.empty();
        }
        if (p.entryCount() == 0) {
            throw new InputException("P_lowest is zero throughout; its column j must be the function of edge j");
        }
        return Optional.of(Nesting.galerkin(
                Nesting.Kind.HIGHER_ORDER,
                rows.withoutConstrainedColumns(p),
                gradient.numRows() == edges ? gradient : gradient.transposed(),
                NestedSteps.higherOrder(edges)));
    }
}
