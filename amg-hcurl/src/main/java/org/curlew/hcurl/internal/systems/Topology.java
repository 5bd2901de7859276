package org.curlew.hcurl.internal.systems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.internal.nesting.GradientRows;
import org.curlew.hcurl.internal.nesting.HangingNodes;
import org.curlew.hcurl.internal.nesting.LowestOrder;
import org.curlew.hcurl.internal.nesting.Nesting;
import org.curlew.hcurl.internal.nesting.Scalars;
import org.curlew.hcurl.internal.nesting.Seams;
import org.curlew.io.Note;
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
public record Topology(
        @Nullable CsrMatrix gradient,
        @Nullable CsrMatrix overAllNodes,
        double[][] coordinates,
        @Nullable LowestOrder lowestOrder,
        boolean renumber,
        boolean wholeCells) {
    /** Checks and prepares a real, semidefinite matrix, which has so many digits if that is known. */
    public DefiniteSystem prepare(CsrMatrix a, @Nullable Precision precision) {
        RowRoles roles = RowRoles.of(a);
        if (gradient == null) {
            return withoutGradient(a, roles, precision);
        }
        List<Note> repairs = new ArrayList<>();
        var rows = new GradientRows(Preparation.withRowsForEdges(gradient, a.numRows(), repairs), roles);
        Optional<Nesting> nesting = Optional.ofNullable(lowestOrder)
                .flatMap(space -> space.nesting(rows))
                .or(() -> Scalars.nesting(a, rows, overAllNodes))
                .or(() -> HangingNodes.nesting(rows))
                .or(() -> Seams.nesting(a, rows));
        if (nesting.isEmpty()) {
            return new Preparation(a, roles, rows.g, renumber, precision, repairs)
                    .finish(overAllNodes, coordinates, wholeCells);
        }
        Nesting found = nesting.get();
        repairs.add(Note.of(found.note()));
        int[] free = freeRows(a, roles);
        var reduction = new Reduction(a, roles, free, null);
        Precision digits = precision == null ? reduction.precision() : precision;
        DefiniteSystem inner = NestedSystem.inside(
                found,
                () -> innerTopology(found, repairs).prepare(found.matrix().apply(a), digits));
        return new NestedSystem(reduction, found, rows.freeGradients(free), inner, repairs);
    }

    /** A symmetric positive semidefinite matrix that comes with no G, such as a Poisson problem's. */
    private PlainSystem withoutGradient(CsrMatrix a, RowRoles roles, @Nullable Precision precision) {
        int[] free = freeRows(a, roles);
        var reduction = new Reduction(a, roles, free, null);
        EdgeLevel level = EdgeLevel.of(reduction.freeBlock().rows());
        var masses = new NodeMasses(level, precision == null ? reduction.precision() : precision);
        Note note = Note.of(
                "there is no G, so A is taken for a Poisson-like matrix; edge elements need their discrete gradient");
        return PlainSystem.of(reduction, new Renumbering(free, new int[0]), level, masses, false, List.of(note));
    }

    private int[] freeRows(CsrMatrix a, RowRoles roles) {
        return renumber
                ? Arrays.stream(Orderings.reverseCuthillMcKee(a))
                        .filter(roles::isFree)
                        .toArray()
                : roles.free();
    }

    private Topology innerTopology(Nesting nesting, List<Note> repairs) {
        boolean sameEdges = nesting.kind() == Nesting.Kind.SCALARS;
        int nodes = nesting.gradient().numColumns();
        boolean placed = coordinates.length > 0
                && (sameEdges || (coordinates[0].length == nodes && nesting.kind() != Nesting.Kind.SEAMS));
        if ((overAllNodes != null && !sameEdges) || (coordinates.length > 0 && !placed)) {
            repairs.add(Note.of(
                    "the " + (placed || coordinates.length == 0 ? "gradient over all nodes is" : "coordinates are")
                            + " not used in " + nesting.kind().place()));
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
