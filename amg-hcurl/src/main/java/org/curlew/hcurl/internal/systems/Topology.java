package org.curlew.hcurl.internal.systems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
import org.curlew.hcurl.internal.nesting.ScalarPotentials;
import org.curlew.hcurl.internal.nesting.Scalars;
import org.curlew.hcurl.internal.nesting.Seams;
import org.curlew.io.InputException;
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
        double[][] edgeVectors,
        @Nullable LowestOrder lowestOrder,
        boolean renumber,
        boolean wholeCells) {
    /** The rows of A whose basis functions may be gradients, and so may be zero. */
    public BitSet mayVanish(int size) {
        if (gradient == null) {
            return new BitSet();
        }
        CsrMatrix g = gradient.numRows() != size && gradient.numColumns() == size ? gradient.transposed() : gradient;
        BitSet rows = ScalarPotentials.declared(g, g.numRows(), size);
        rows.set(0, lowestOrder != null && lowestOrder.isWithin(size) ? size : 0);
        return rows;
    }

    /** Checks and prepares a real, semidefinite matrix, which has so many digits if that is known. */
    public DefiniteSystem prepare(CsrMatrix a, @Nullable Precision precision) {
        RowRoles roles = RowRoles.of(a, mayVanish(a.numRows()), row -> false);
        if (gradient == null) {
            return withoutGradient(a, roles, precision);
        }
        List<Note> repairs = new ArrayList<>();
        int size = a.numRows();
        boolean endsEarly =
                lowestOrder == null && gradient.numRows() < size && gradient.numColumns() < gradient.numRows();
        var rows = new GradientRows(
                endsEarly ? gradient : Preparation.withRowsForEdges(gradient, size, repairs), roles, size);
        if (!endsEarly) {
            return prepare(a, roles, rows, overAllNodes, precision, repairs);
        }
        // The last unknowns may be scalar potentials. If that leads nowhere, the size is the likelier fault.
        InputException misfit = Preparation.misfit(gradient, size);
        if (roles.constrained().length == size - gradient.numRows() || !rows.addedRowsFit(a)) {
            throw misfit;
        }
        try {
            return prepare(
                    a,
                    roles,
                    rows,
                    overAllNodes == null ? null : GradientRows.padded(overAllNodes, size),
                    precision,
                    repairs);
        } catch (InputException refusal) {
            misfit.initCause(refusal);
            throw misfit;
        }
    }

    private DefiniteSystem prepare(
            CsrMatrix a,
            RowRoles roles,
            GradientRows rows,
            @Nullable CsrMatrix full,
            @Nullable Precision precision,
            List<Note> repairs) {
        Optional<Nesting> nesting = Optional.ofNullable(lowestOrder)
                .flatMap(space -> space.nesting(rows))
                .or(() -> Scalars.nesting(a, rows, full))
                .or(() -> HangingNodes.nesting(rows))
                .or(() -> Seams.nesting(a, rows));
        if (nesting.isEmpty()) {
            return new Preparation(a, roles, rows.g, renumber, precision, repairs)
                    .finish(full, coordinates, edgeVectors, wholeCells);
        }
        Nesting found = nesting.get();
        repairs.add(Note.of(Note.Kind.NESTED, found.note()));
        int[] free = freeRows(a, roles);
        var reduction = new Reduction(a, roles, free, null);
        Precision digits = found.precisionInside(a, precision == null ? reduction.precision() : precision);
        DefiniteSystem inner = NestedSystem.inside(
                found,
                () -> innerTopology(found, full, repairs).prepare(found.matrix().apply(a), digits));
        return new NestedSystem(reduction, found, rows.freeGradients(free), inner, repairs);
    }

    /** A symmetric positive semidefinite matrix that comes with no G, such as a Poisson problem's. */
    private PlainSystem withoutGradient(CsrMatrix a, RowRoles roles, @Nullable Precision precision) {
        int[] free = freeRows(a, roles);
        var reduction = new Reduction(a, roles, free, null);
        EdgeLevel level = EdgeLevel.of(reduction.freeBlock().rows());
        var masses = new NodeMasses(level, precision == null ? reduction.precision() : precision);
        Note note = Note.of(
                Note.Kind.WITHOUT_GRADIENT,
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

    private Topology innerTopology(Nesting nesting, @Nullable CsrMatrix full, List<Note> repairs) {
        boolean sameEdges = nesting.kind().keepsEdges()
                || (nesting.kind() == Nesting.Kind.HIGHER_ORDER
                        && full != null
                        && full.numRows() == nesting.gradient().numRows());
        int nodes = nesting.gradient().numColumns();
        boolean placed = coordinates.length > 0
                && (sameEdges || (coordinates[0].length == nodes && nesting.kind() != Nesting.Kind.SEAMS));
        if ((full != null && !sameEdges) || (coordinates.length > 0 && !placed)) {
            repairs.add(Note.of(
                    "the " + (placed || coordinates.length == 0 ? "gradient over all nodes is" : "coordinates are")
                            + " not used in " + nesting.kind().place()));
        }
        return new Topology(
                nesting.gradient(),
                sameEdges ? full : null,
                placed ? coordinates : new double[0][],
                nesting.onInnerEdges(edgeVectors),
                null,
                renumber,
                wholeCells && nesting.kind() != Nesting.Kind.HANGING_NODES);
    }
}
