package org.curlew.mpi.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.curlew.gamg.composite.BetweenSweeps;
import org.curlew.gamg.composite.Chebyshev;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.SymmetryCheck;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.pipeline.IdleRows;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.hcurl.checks.EdgeEnds;
import org.curlew.hcurl.smoothing.steps.NestedSteps;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.Names;
import org.curlew.mpi.internal.algebra.RowSystem;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.algebra.Transfer;
import org.curlew.mpi.internal.cycle.SharedChoices;
import org.curlew.mpi.internal.cycle.SharedCycle;
import org.curlew.mpi.internal.input.CheckedRows;
import org.curlew.mpi.internal.input.Finest;
import org.curlew.mpi.internal.input.Given;
import org.curlew.mpi.internal.smoothing.SharedSmoother;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.mpi.messages.Spans;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** A system of higher order over ranks. The lowest-order system inside it is set up as any other, and each row then moves beside one of its edges. */
final class HigherOrderSetUp {
    private static final String INSIDE = "in the lowest-order space";

    private final CheckedRows rows;
    private final Communicator ranks;
    private final Prepared.Plain inner;
    private final Move placed;
    private final List<SharedMatrix> parts;
    private final SharedMatrix a;
    private final SharedMatrix transfer;
    private final SharedMatrix gradients;
    private final double[] idle;
    private final long edgeCount;

    HigherOrderSetUp(CheckedRows rows, Given given, SharedChoices choices) {
        Given.LowestSpace lowest = given.lowest().orElseThrow();
        this.rows = rows;
        ranks = rows.ranks();
        ranks.check(() -> {
            rows.requireSameRows(given.g(), "G");
            rows.requireSameRows(lowest.interpolation(), "P_lowest");
        });
        Spans edges =
                Spans.of(ranks, lowest.gradient().first(), lowest.gradient().size(), "rows of G_lowest");
        edgeCount = edges.total();
        IdleRows zero = rows.roles.idle();
        double[] isIdle = Tabulate.doubles(rows.a.size(), i -> zero.contains(i) ? 1 : 0);
        SharedMatrix definite = held(CheckedRows.definite(rows.a.parts(), rows.signs), isIdle, zero.diagonal());
        SharedMatrix p = grounded(shared(
                withoutRoundOff(lowest.interpolation(), "P_lowest"),
                lowest.interpolation().columns(),
                edges));
        SharedMatrix galerkin = definite.galerkin(p);
        try {
            var edgeRows = new CheckedRows(ranks, withDirichletRows(galerkin, edges), false);
            Precision precision = precision(definite, p, galerkin);
            inner = Prepared.plain(edgeRows, given.inside(), Optional.of(precision), choices.nested());
        } catch (InputException e) {
            throw e.within(INSIDE);
        }
        SharedMatrix toInner = p.withColumnsMoved(inner.prepared().rows());
        placed = besideEdges(definite, toInner);
        a = definite.moved(placed, placed);
        parts = rows.signs.length == 1
                ? List.of(a)
                : List.of(
                        held(rows.a.parts().get(0), isIdle, rows.signs[0] * zero.diagonal())
                                .moved(placed, placed),
                        held(rows.a.parts().get(1), isIdle, 0).moved(placed, placed));
        transfer = toInner.moved(placed, Move.none(ranks, toInner.ownColumns()));
        idle = placed.carry(ranks, isIdle);
        double[] numbers = placed.carry(ranks, Tabulate.doubles(isIdle.length, i -> (double) rows.roles.number(i)));
        parts.forEach(part -> requireSymmetric(part, numbers));
        gradients = gradients(given.g());
    }

    Prepared prepared() {
        Prepared lowest = inner.prepared();
        double[] sizes = a.galerkinScales(gradients);
        double[] energies = a.galerkin(gradients).local().diagonal();
        double zero = lowest.nullColumns()
                .map(columns -> Math.max(NestedSteps.NO_MASS, columns.roundOff()))
                .orElse(-1.0);
        IntPredicate isNull = field -> zero >= 0 && energies[field] <= zero * sizes[field];
        SharedMatrix units = Move.keeping(ranks, a.rows(), row -> idle[row] > 0).back(ranks);
        boolean anyIdle = ranks.any(units.ownColumns() > 0);
        Optional<NullColumns> nullColumns = Optional.empty();
        if (lowest.nullColumns().isPresent() || anyIdle) {
            SharedMatrix narrow = gradients.keepingColumns(isNull).beside(units);
            SharedMatrix wide = lowest.nullColumns()
                    .map(columns -> transfer.times(columns.wide()).withoutEmptyColumns())
                    .orElseGet(() -> units.keepingColumns(none -> false));
            nullColumns = Optional.of(new NullColumns(narrow, wide, Math.max(NestedSteps.NO_MASS, zero)));
        }
        var steps = new HigherSteps(a, gradients.keepingColumns(isNull.negate()), transfer, inner, anyIdle);
        var corrections = new Transfer(transfer, Lanes.ONE);
        LinearSystem edges = lowest.cycle().system();
        // The lambdas outlive this set-up, and must not hold on to it.
        SharedMatrix definite = a;
        List<SharedMatrix> values = parts;
        SharedCycle cycle = lowest.cycle().inside(steps.system, once -> {
            ApproximateInverse cycles = Chebyshev.ofCycles(edges, once, NestedSteps.CYCLES_ON_LOWEST_ORDER);
            return new BetweenSweeps(
                    SharedSmoother.NO_MATRIX, definite.rows(), steps.smoother, corrections.around(cycles));
        });
        List<Note> notes = new ArrayList<>(List.of(Note.of(Note.Kind.NESTED, NestedSteps.higherOrder(edgeCount))));
        lowest.notes().forEach(note -> notes.add(note.within(INSIDE)));
        Supplier<LinearSystem> system = () -> values.size() == 1 ? cycle.system() : new RowSystem(values);
        return new Prepared(placed, system, () -> definite, cycle, nullColumns, lowest.rounded(), lowest.cut(), notes);
    }

    private CsrMatrix withoutRoundOff(RowBlock block, String name) {
        return ranks.agreed(() -> EdgeEnds.withoutRoundOff(block.parts().get(0), name, block.first()));
    }

    private SharedMatrix shared(CsrMatrix matrix, long[] columns, Spans spans) {
        long[] names = ranks.agreed(() -> Arrays.stream(columns)
                .map(id -> {
                    int holder = spans.holder(id);
                    if (holder < 0) {
                        throw new InputException("P_lowest has a column " + (id + 1)
                                + ", but no rank has such a row of G_lowest; give one for each edge");
                    }
                    return Names.of(holder, (int) (id - spans.first(holder)));
                })
                .toArray());
        return SharedMatrix.of(ranks, matrix, names, spans.count(ranks.rank()));
    }

    /** The idle rows and columns are emptied, and a diagonal holds their unknowns at zero. */
    private SharedMatrix held(CsrMatrix part, double[] isIdle, double diagonal) {
        SharedMatrix all = shared(part, rows.a.columns(), rows.spans);
        double[] ofColumns = all.onColumns(isIdle);
        return all.filter((i, j, value) -> isIdle[i] + ofColumns[j] == 0 && value != 0)
                .plusDiagonal(i -> isIdle[i] * diagonal);
    }

    /** A matrix on the user's rows, with the columns emptied that a constrained row touches. */
    private SharedMatrix grounded(SharedMatrix matrix) {
        double[] touched = matrix.onColumns(
                matrix.map((i, j, value) -> rows.roles.isFree(i) ? 0 : 1).columnSums());
        return matrix.filter((i, j, value) -> touched[j] == 0);
    }

    /** An edge without a function becomes a Dirichlet row, so that the numbers in messages hold. */
    private RowBlock withDirichletRows(SharedMatrix galerkin, Spans edges) {
        long[] columns = Arrays.stream(galerkin.columns().names())
                .map(name -> edges.first(Names.owner(name)) + Names.place(name))
                .toArray();
        SharedMatrix whole = galerkin.plusDiagonal(i -> galerkin.local().rowLength(i) == 0 ? 1 : 0);
        return new RowBlock(edges.first(ranks.rank()), columns, List.of(whole.local()));
    }

    private Precision precision(SharedMatrix definite, SharedMatrix p, SharedMatrix galerkin) {
        Precision outside = Finest.precisionOf(rows.a.parts());
        if (ranks.total(p.local().entryCount()) <= edgeCount) {
            return outside;
        }
        CsrMatrix.EntryFunction size = (i, j, value) -> Math.abs(value);
        Precision own = outside.afterCancelling(
                galerkin.local().diagonal(),
                definite.map(size).galerkin(p.map(size)).local().diagonal());
        return new Precision(own.digits(), own.whole(), ranks.max(own.growth()));
    }

    /** A row goes beside the first edge whose function it is part of, or else beside the first that it is coupled to. */
    private Move besideEdges(SharedMatrix definite, SharedMatrix toInner) {
        long[] direct = least(toInner.local(), toInner.columns().names());
        long[] coupled = least(definite.local(), definite.onColumns(direct));
        long here = Names.of(ranks.rank(), 0);
        IntToLongFunction target = i -> direct[i] >= 0 ? direct[i] : coupled[i] >= 0 ? coupled[i] : here;
        return Move.beside(
                ranks, Tabulate.longs(direct.length, i -> rows.roles.isFree(i) ? target.applyAsLong(i) : Names.NONE));
    }

    /** Each row's least name, if it has any. */
    private static long[] least(CsrMatrix matrix, long[] names) {
        return Tabulate.longs(matrix.numRows(), i -> {
            long found = Names.NONE;
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                found = Long.compareUnsigned(names[matrix.column(k)], found) < 0 ? names[matrix.column(k)] : found;
            }
            return found;
        });
    }

    /** The free gradients on the rows that are not idle, each beside its first row. */
    private SharedMatrix gradients(RowBlock g) {
        var homes = new IdTable();
        long[] ids = g.columns();
        Halo halo = Halo.toHomes(ranks, ids, homes);
        long[] names = new long[ids.length];
        halo.fetch(Names.own(ranks, homes.size()), names);
        SharedMatrix free = grounded(SharedMatrix.of(ranks, withoutRoundOff(g, "G"), names, homes.size()));
        SharedMatrix fields = free.filter((i, j, value) -> !rows.roles.idle().contains(i))
                .moved(placed, Move.none(ranks, homes.size()));
        SharedMatrix byField = fields.transposed();
        return fields.withColumnsMoved(
                Move.beside(ranks, least(byField.local(), byField.columns().names())));
    }

    private void requireSymmetric(SharedMatrix part, double[] numbers) {
        double[] roots = a.local().diagonal();
        Arrays.setAll(roots, i -> Math.sqrt(roots[i]));
        SharedMatrix excess = part.plus(-1, part.transposed());
        double[] scales = excess.onColumns(roots);
        double[] ids = excess.onColumns(numbers);
        CsrMatrix faults = excess.local()
                .filter((i, j, value) -> !(Math.abs(value) <= SymmetryCheck.TOLERANCE * scales[i] * scales[j]));
        ranks.check(() -> {
            for (int i : Indices.where(faults.numRows(), row -> faults.rowLength(row) > 0)) {
                throw new InputException("A is not symmetric: its entry in row " + ((long) ids[i] + 1) + ", column "
                        + ((long) ids[faults.column(faults.rowStart(i))] + 1)
                        + " is not its mirror image's; Curlew solves symmetric systems only");
            }
        });
    }
}
