package org.curlew.hcurl.internal.systems;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.gamg.arithmetic.Energies;
import org.curlew.gamg.composite.Chebyshev;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.Submatrix;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.gamg.smoothing.GaussSeidel;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.internal.cycles.FinestLevel;
import org.curlew.hcurl.internal.nesting.GradientRows;
import org.curlew.hcurl.internal.nesting.Nesting;
import org.curlew.hcurl.internal.nesting.ScalarBlock;
import org.curlew.hcurl.internal.nesting.StiffPatches;
import org.curlew.hcurl.internal.waves.GradientPhases;
import org.curlew.hcurl.internal.waves.ScalarSteps;
import org.curlew.hcurl.nullspace.NullBasis;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Once;
import org.jspecify.annotations.Nullable;

/**
 * A system whose G is no graph. Its preconditioner relaxes the user's own unknowns and gradients, and corrects in a simpler
 * system, as a {@link Nesting} gives it.
 */
final class NestedSystem implements DefiniteSystem {
    // Long rows gather more round-off in G'AG than those of the lowest order.
    private static final double NO_MASS = 1e-13;
    private static final double PLAINLY_GRADIENT = 1e-3;
    private static final double PLAINLY_NO_GRADIENT = 0.1;
    private static final int CYCLES_ON_LOWEST_ORDER = 3;

    private final Reduction reduction;
    private final Nesting nesting;
    private final CsrMatrix gradients;
    private final DefiniteSystem inner;
    private final List<Note> repairs;
    private final CsrMatrix transfer;
    private final CsrMatrix restriction;

    private final ScalarBlock scalars;
    private final Smoother smoother;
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
        CsrMatrix own = GradientRows.withoutEmptyColumns(gradients.filter((i, j, value) -> !reduction.isIdle(i)));
        CsrMatrix allGauges =
                nesting.gauges().select(rows, Indices.identity(nesting.gauges().numColumns()));
        CsrMatrix byGauge = allGauges.transposed();
        CsrMatrix gauges = allGauges.selectColumns(Indices.where(
                byGauge.numRows(),
                gauge -> IntStream.range(byGauge.rowStart(gauge), byGauge.rowEnd(gauge))
                        .map(byGauge::column)
                        .noneMatch(reduction::isIdle)));
        CsrMatrix fields = own.beside(gauges);
        CsrMatrix byField = fields.transposed();
        double[] shares = Energies.shares(a, fields, a.diagonal());
        requireGradients(Indices.pick(shares, Indices.where(own.numColumns(), field -> byField.rowLength(field) > 1)));

        Optional<NullBasis> within = inner.nullBasis();
        double zero =
                within.map(basis -> Math.max(NO_MASS, basis.space().roundOff())).orElse(NO_MASS);
        IntPredicate isNull = field -> shares[field] <= zero && (within.isPresent() || field >= own.numColumns());
        int[] withMass = Indices.where(own.numColumns(), field -> !isNull.test(field));
        CsrMatrix nodes = own.selectColumns(Arrays.stream(withMass)
                .filter(field -> byField.rowLength(field) > 1)
                .toArray());
        scalars = scalarBlock(
                a,
                nodes,
                Arrays.stream(withMass)
                        .filter(field -> byField.rowLength(field) == 1)
                        .map(field -> byField.column(byField.rowStart(field)))
                        .sorted()
                        .distinct()
                        .toArray());
        smoother = smoother(a, nodes);

        CsrMatrix massless = fields.selectColumns(Indices.where(shares.length, isNull));
        CsrMatrix idle = CsrMatrix.identity(rows.length).selectColumns(Indices.where(rows.length, reduction::isIdle));
        nullBasis = within.map(basis -> basis.inside(massless, transfer, idle))
                .or(() -> NullBasis.ofGradients(massless.beside(idle), zero));
    }

    private NestedSystem(NestedSystem same, NullBasis completed) {
        reduction = same.reduction;
        nesting = same.nesting;
        gradients = same.gradients;
        inner = same.inner;
        repairs = same.repairs;
        transfer = same.transfer;
        restriction = same.restriction;
        scalars = same.scalars;
        smoother = same.smoother;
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

    /** At higher order, the unknowns that are gradients repay a step of their own only where few have mass, as in a conductor amid air. */
    private ScalarBlock scalarBlock(CsrMatrix a, CsrMatrix nodes, int[] ownGradients) {
        if (!nesting.kind().keepsEdges()) {
            boolean few = ownGradients.length > 0
                    && ownGradients.length < Indices.where(a.numRows(), reduction::isIdle).length;
            return few
                    ? ScalarBlock.ofPotentials(
                            a, ownGradients, nodes, inner.finest().level())
                    : ScalarBlock.ofComponent(a, new int[0]);
        }
        int[] places =
                Indices.positions(reduction.unknowns(), nesting.transfer().numRows());
        int[] unknowns = Arrays.stream(nesting.scalars())
                .map(row -> places[row])
                .filter(i -> !reduction.isIdle(i))
                .sorted()
                .toArray();
        return nesting.kind() == Nesting.Kind.SCALARS
                ? ScalarBlock.ofComponent(a, unknowns)
                : ScalarBlock.ofPotentials(a, unknowns, nodes, inner.finest().level());
    }

    private Smoother smoother(CsrMatrix a, CsrMatrix heavy) {
        if (nesting.kind().keepsEdges() || nesting.kind() == Nesting.Kind.SEAMS) {
            return nesting.kind().keepsEdges() ? scalars.correction(a) : Smoothers.sequence();
        }
        Smoother edges = new GaussSeidel(reduction.freeBlock().triangle(), Lanes.ONE);
        Smoother nodes = Smoothers.inSubspace(() -> a, heavy, Smoothers::gaussSeidel);
        if (nesting.kind() == Nesting.Kind.HANGING_NODES) {
            return Smoothers.sequence(edges, nodes);
        }
        Smoother patches = StiffPatches.of(a, transfer, inner.finest().level());
        if (scalars.fields().numColumns() > 0) {
            return Smoothers.sequence(edges, patches, scalars.correction(a), edges);
        }
        return heavy.numColumns() == 0
                ? Smoothers.sequence(edges, patches, edges)
                : Smoothers.sequence(edges, nodes, patches, edges, nodes);
    }

    /** Beside scalars, the edges' cycle can still be turned. */
    @Override
    public Turning turning(ComplexMatrix block, GradientPhases phases) {
        if (nesting.kind() != Nesting.Kind.POTENTIALS) {
            return cycle -> Optional.empty();
        }
        int[] edges = IntStream.range(0, restriction.numRows())
                .map(restriction::column)
                .toArray();
        var own = new ComplexMatrix(Submatrix.of(block.real(), edges), Submatrix.of(block.imaginary(), edges));
        var ownPhases = new GradientPhases(own, inner.reduction().diagonal(), inner.gradients());
        Turning ofEdges = inner.turning(own, ownPhases);
        var steps = new Once<>(() -> new ScalarSteps(block, edges, scalars, ownPhases.curl()));
        return cycle -> Optional.of(steps.get()
                .around(ofEdges.of(cycle)
                        .orElseGet(() -> PartByPart.ofCycles(
                                inner.linearSystem(), inner.around(cycle.inverse()), PartByPart.USUAL_CYCLES, 2))));
    }

    @Override
    public ApproximateInverse around(ApproximateInverse cycle) {
        ApproximateInverse once = inner.around(cycle);
        // A cycle on the lowest order costs little beside the sweeps above it, and would otherwise set the pace.
        ApproximateInverse correction = nesting.kind() == Nesting.Kind.HIGHER_ORDER
                ? Chebyshev.ofCycles(inner.linearSystem(), once, CYCLES_ON_LOWEST_ORDER)
                : once;
        Smoother sweeps = smoother.fork();
        Supplier<CsrMatrix> matrix = reduction::matrix;
        double[] residual = new double[transfer.numRows()];
        double[] load = new double[transfer.numColumns()];
        double[] step = new double[transfer.numColumns()];
        return (r, z) -> {
            sweeps.presmoothFromZero(matrix, r, z, residual);
            restriction.multiply(residual, load);
            correction.apply(load, step);
            transfer.multiplyAdd(step, z);
            sweeps.postsmooth(r, z);
        };
    }

    @Override
    public Reduction reduction() {
        return reduction;
    }

    @Override
    public LinearSystem linearSystem() {
        return reduction.system();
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
