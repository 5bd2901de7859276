package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.hcurl.internal.nesting.GradientRows;
import org.curlew.hcurl.internal.nesting.HangingNodes;
import org.curlew.hcurl.internal.nesting.LowestOrder;
import org.curlew.hcurl.internal.nesting.Nesting;
import org.curlew.hcurl.internal.nesting.Scalars;
import org.curlew.hcurl.internal.nesting.Seams;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Orderings;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a system but its values.
 *
 * @param gradient null if the unknowns are no edges
 * @param lowestOrder the space inside elements of higher order
 * @param wholeCells whether a row of A holds just the edges of some cells
 */
record Topology(
        @Nullable CsrMatrix gradient,
        @Nullable CsrMatrix overAllNodes,
        double[][] coordinates,
        @Nullable LowestOrder lowestOrder,
        boolean renumber,
        boolean wholeCells) {
    /** Checks and prepares a real, semidefinite matrix, which has so many digits if that is known. */
    DefiniteSystem prepare(CsrMatrix a, @Nullable Precision precision) {
        RowRoles roles = RowRoles.of(a);
        if (gradient == null) {
            return WithoutGradient.prepare(a, roles, renumber, precision);
        }
        List<String> repairs = new ArrayList<>();
        var rows = new GradientRows(Preparation.withRowsForEdges(gradient, a.numRows(), repairs), roles);
        Optional<Nesting> nesting = Optional.ofNullable(lowestOrder)
                .flatMap(space -> space.nesting(rows))
                .or(() -> Scalars.nesting(a, rows, overAllNodes))
                .or(() -> HangingNodes.nesting(rows))
                .or(() -> Seams.nesting(a, rows));
        if (nesting.isEmpty()) {
            return new Preparation(a, roles, gradient, renumber, precision)
                    .finish(overAllNodes, coordinates, wholeCells);
        }
        Nesting found = nesting.get();
        repairs.add(found.note());
        int[] free = roles.free();
        if (renumber) {
            free = Arrays.stream(Orderings.reverseCuthillMcKee(a))
                    .filter(roles::isFree)
                    .toArray();
        }
        var reduction = new Reduction(a, roles, free, null);
        Precision digits = precision == null ? reduction.precision() : precision;
        DefiniteSystem inner = NestedSystem.inside(
                found,
                () -> innerTopology(found, repairs).prepare(found.matrix().apply(a), digits));
        return new NestedSystem(reduction, found, rows.freeGradients(free), inner, repairs);
    }

    private Topology innerTopology(Nesting nesting, List<String> repairs) {
        boolean sameEdges = nesting.kind() == Nesting.Kind.SCALARS;
        int nodes = nesting.gradient().numColumns();
        boolean placed = coordinates.length > 0
                && (sameEdges || (coordinates[0].length == nodes && nesting.kind() != Nesting.Kind.SEAMS));
        if ((overAllNodes != null && !sameEdges) || (coordinates.length > 0 && !placed)) {
            repairs.add("the " + (placed || coordinates.length == 0 ? "gradient over all nodes is" : "coordinates are")
                    + " not used in " + nesting.kind().place());
        }
        return new Topology(
                nesting.gradient(),
                sameEdges ? overAllNodes : null,
                placed ? coordinates : new double[0][],
                null,
                renumber,
                wholeCells && nesting.kind() != Nesting.Kind.HANGING_NODES);
    }
}
