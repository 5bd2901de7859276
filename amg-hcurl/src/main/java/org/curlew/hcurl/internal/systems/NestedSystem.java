package org.curlew.hcurl.internal.systems;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.gamg.arithmetic.Energies;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.composite.BetweenSweeps;
import org.curlew.gamg.composite.Chebyshev;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.gamg.smoothing.GaussSeidel;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.internal.cycles.Fallbacks;
import org.curlew.hcurl.internal.cycles.FinestLevel;
import org.curlew.hcurl.internal.nesting.Nesting;
import org.curlew.hcurl.nullspace.NullBasis;
import org.curlew.hcurl.smoothing.steps.NestedSteps;
import org.curlew.hcurl.smoothing.steps.ScalarSteps;
import org.curlew.hcurl.smoothing.steps.StiffPatches;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Once;
import org.jspecify.annotations.Nullable;

/**
 * A system whose G is no graph. Its preconditioner relaxes the user's own unknowns and gradients, and corrects in a simpler
 * system, as a {@link Nesting} gives it.
 */
final class NestedSystem implements DefiniteSystem {
    private static final double SHIFT = 1e-10;
    private static final double PASSES_IN_A_STEP = 5;
    private static final double PLAINLY_GRADIENT = 1e-3;
    private static final double PLAINLY_NO_GRADIENT = 0.1;

    private final Reduction reduction;
    private final Nesting nesting;
    private final CsrMatrix gradients;
    private final DefiniteSystem inner;
    private final List<Note> repairs;
    private final CsrMatrix transfer;
    private final CsrMatrix restriction;

    private final Smoother smoother;
    private final Fallback direct;
    private final Optional<NullBasis> nullBasis;

    /** The gradients have a row for each free unknown, in the reduction's order. */
    NestedSystem(Reduction reduction, Nesting nesting, CsrMatrix gradients, DefiniteSystem inner, List<Note> repairs) {
        this.reduction = reduction;
        this.nesting = nesting;
        this.gradients = gradients;
        this.inner = inner;
        this.repairs = List.copyOf(repairs);
        int[] rows = reduction.unknowns();
        transfer = nesting.transfer().select(rows, inner.reduction().unknowns());
        restriction = transfer.transposed();
        CsrMatrix a = reduction.freeBlock().rows();
        // An idle unknown is null by itself, so the other fields need not include it.
        CsrMatrix own = Patterns.withoutEmptyColumns(gradients.filter((i, j, value) -> !reduction.isIdle(i)));
        CsrMatrix allGauges = nesting.gauges().selectRows(rows);
        CsrMatrix byGauge = allGauges.transposed();
        CsrMatrix gauges = allGauges.selectColumns(Indices.where(
                byGauge.numRows(), gauge -> byGauge.columnsOf(gauge).noneMatch(reduction::isIdle)));
        CsrMatrix fields = own.beside(gauges);
        CsrMatrix byField = fields.transposed();
        double[] shares = Energies.shares(a, fields, a.diagonal());
        requireGradients(Indices.pick(shares, Indices.where(own.numColumns(), field -> byField.rowLength(field) > 1)));

        Optional<NullBasis> within = inner.nullBasis();
        double zero = within.map(
                        basis -> Math.max(NestedSteps.NO_MASS, basis.space().roundOff()))
                .orElse(NestedSteps.NO_MASS);
        IntPredicate isNull = field -> shares[field] <= zero && (within.isPresent() || field >= own.numColumns());
        int[] withMass = Indices.where(own.numColumns(), field -> !isNull.test(field));
        CsrMatrix nodes = own.selectColumns(Arrays.stream(withMass)
                .filter(field -> byField.rowLength(field) > 1)
                .toArray());
        smoother = smoother(
                a,
                nodes,
                Arrays.stream(withMass)
                        .filter(field -> byField.rowLength(field) == 1)
                        .map(field -> byField.column(byField.rowStart(field)))
                        .sorted()
                        .distinct()
                        .toArray());

        CsrMatrix massless = fields.selectColumns(Indices.where(shares.length, isNull));
        CsrMatrix idle = CsrMatrix.identity(rows.length).selectColumns(Indices.where(rows.length, reduction::isIdle));
        nullBasis = within.map(basis -> basis.inside(massless, transfer, idle))
                .or(() -> NullBasis.ofGradients(massless.beside(idle), zero));
        double shift = nullBasis.isPresent() ? SHIFT : 0;
        direct = Fallbacks.direct(
                "a sparse direct solve of all unknowns",
                () -> a.withDiagonalRaised(shift),
                () -> PASSES_IN_A_STEP * a.entryCount());
    }

    private NestedSystem(NestedSystem same, NullBasis completed) {
        reduction = same.reduction;
        nesting = same.nesting;
        gradients = same.gradients;
        inner = same.inner;
        repairs = same.repairs;
        transfer = same.transfer;
        restriction = same.restriction;
        smoother = same.smoother;
        direct = same.direct;
        nullBasis = Optional.of(completed);
    }

    /** Prepares an inner system, and says so in any refusal. */
    static DefiniteSystem inside(Nesting nesting, Supplier<DefiniteSystem> preparation) {
        try {
            return preparation.get();
        } catch (InputException e) {
            throw e.within("in " + nesting.kind().place());
        }
    }

    /** A large energy may be mass, but not if the lowest order has next to none. */
    private void requireGradients(double[] shares) {
        if (nesting.kind() != Nesting.Kind.HIGHER_ORDER) {
            return;
        }
        EdgeLevel lowest = inner.finest().level();
        double[] energies = lowest.nodalDiagonal();
        double[] sizes = lowest.nodalScales();
        int light = Indices.where(sizes.length, node -> energies[node] < PLAINLY_GRADIENT * sizes[node]).length;
        int wrong = Indices.where(shares.length, node -> shares[node] > PLAINLY_NO_GRADIENT).length;
        if (shares.length == 0 ? light > 0 : 10 * light > 9 * sizes.length && 2 * wrong > shares.length) {
            String finding = shares.length == 0
                    ? "all its columns touch a Dirichlet row"
                    : wrong + " of its " + shares.length + " free columns have a curl";
            throw new InputException("G is not the gradient for this A: " + finding
                    + "; give the gradient from the nodal elements of A's degree, with rows in A's order");
        }
    }

    /**
     * The sweeps round the inner system's cycle.
     *
     * @param nodes the gradients that have mass, and several entries
     * @param ownGradients the unknowns that are such gradients by themselves
     */
    private Smoother smoother(CsrMatrix a, CsrMatrix nodes, int[] ownGradients) {
        EdgeLevel lowest = inner.finest().level();
        int[] places =
                Indices.positions(reduction.unknowns(), nesting.transfer().numRows());
        int[] scalars = Arrays.stream(nesting.scalars())
                .map(row -> places[row])
                .filter(i -> !reduction.isIdle(i))
                .sorted()
                .toArray();
        Supplier<Smoother> edges =
                new Once<>(() -> new GaussSeidel(reduction.freeBlock().triangle(), Lanes.ONE));
        Smoother sweep = nodes.numColumns() == 0
                ? Smoothers.sequence()
                : Smoothers.inSubspace(() -> a, nodes, Smoothers::gaussSeidel);
        return switch (nesting.kind()) {
            case SEAMS -> scalars.length == 0 ? Smoothers.sequence() : StiffPatches.round(a, scalars);
            case HANGING_NODES -> Smoothers.sequence(edges.get(), sweep);
            case SCALARS -> ScalarSteps.onComponent(a, scalars);
            case POTENTIALS ->
                Smoothers.sequence(
                        StiffPatches.of(a, lowest, this::fromFinest),
                        ScalarSteps.onPotentials(a, scalars, nodes, lowest));
            case HIGHER_ORDER -> {
                Smoother patches = StiffPatches.of(a, lowest, this::fromFinest);
                // A step on the gradients alone pays for a conductor amid air, and not where all of them have mass.
                yield ownGradients.length > 0 && IntStream.range(0, a.numRows()).anyMatch(reduction::isIdle)
                        ? Smoothers.sequence(
                                edges.get(),
                                patches,
                                ScalarSteps.onPotentials(a, ownGradients, nodes, lowest),
                                edges.get())
                        : Smoothers.sequence(edges.get(), sweep, patches, edges.get(), sweep);
            }
        };
    }

    @Override
    public ApproximateInverse around(ApproximateInverse cycle) {
        ApproximateInverse once = inner.around(cycle);

        ApproximateInverse correction = nesting.kind() == Nesting.Kind.HIGHER_ORDER
                ? Chebyshev.ofCycles(inner.linearSystem(), once, NestedSteps.CYCLES_ON_LOWEST_ORDER)
                : once;
        double[] load = new double[transfer.numColumns()];
        double[] step = new double[transfer.numColumns()];
        return new BetweenSweeps(reduction::matrix, transfer.numRows(), smoother, (r, z) -> {
            restriction.multiply(r, load);
            correction.apply(load, step);
            transfer.multiply(step, z);
        });
    }

    /** With seams or hanging nodes, the inner system is this one in other terms. */
    @Override
    public Optional<Fallback> directSolve() {
        return Optional.of(direct)
                .filter(any -> nesting.kind() == Nesting.Kind.HIGHER_ORDER
                        || nesting.kind().keepsEdges());
    }

    @Override
    public Reduction reduction() {
        return reduction;
    }

    @Override
    public Optional<NullBasis> nullBasis() {
        return nullBasis;
    }

    @Override
    public FinestLevel finest() {
        return new FinestLevel(inner.finest().level(), inner.finest().renumbering(), true);
    }

    @Override
    public boolean isRounded() {
        return inner.isRounded();
    }

    @Override
    public List<Note> repairs() {
        return Stream.concat(
                        repairs.stream(),
                        inner.repairs().stream()
                                .map(note -> note.within("in " + nesting.kind().place())))
                .toList();
    }

    @Override
    public CsrMatrix gradients() {
        return gradients;
    }

    @Override
    public CsrMatrix fromFinest(CsrMatrix columns) {
        return transfer.times(inner.fromFinest(columns));
    }

    @Override
    public CsrMatrix smoothGradients() {
        return nesting.kind() == Nesting.Kind.HIGHER_ORDER ? transfer.times(inner.gradients()) : gradients;
    }

    @Override
    public DefiniteSystem updated(CsrMatrix a, @Nullable Precision precision) {
        Reduction next = reduction.updated(a);
        Precision digits = nesting.precisionInside(a, precision == null ? next.precision() : precision);
        return new NestedSystem(
                next,
                nesting,
                gradients,
                inside(nesting, () -> inner.updated(nesting.matrix().apply(a), digits)),
                repairs);
    }

    @Override
    public DefiniteSystem with(NullBasis completed) {
        return new NestedSystem(this, completed);
    }
}
