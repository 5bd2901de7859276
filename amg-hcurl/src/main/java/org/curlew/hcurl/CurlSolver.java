package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.curlew.gamg.aggregation.NearKernel;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.pipeline.Pipeline;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.internal.cycles.EdgeCycle;
import org.curlew.hcurl.internal.cycles.Preconditioning;
import org.curlew.hcurl.internal.systems.DefiniteSystem;
import org.curlew.hcurl.nullspace.NullBasis;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * Solves A x = b, where A discretises curl(1/&mu; curl u) + &beta; u with edge elements and G is the
 * discrete gradient; {@link EdgeSystem} says what else A may be. It is set up once, immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Solution solution = CurlSolver.of(a, g).solve(b);
 * }</pre>
 *
 *
 */
public final class CurlSolver extends EdgeSolver {
    private static final String STAND_IN =
            "these are the levels of merging: a solve takes hiptmair-xu, which has no edge levels";

    private final EdgeSystem system;
    private final Preconditioning cycle;
    private final Solving solving;

    private final boolean standsIn;

    private record Solving(@Nullable KrylovMethod krylov, Stopping stopping, boolean project, double[][] nearKernel) {}

    private CurlSolver(EdgeSystem system, Preconditioning cycle, Solving solving, boolean standsIn) {
        super(solving.stopping);
        this.system = standsIn ? system : new EdgeSystem(system.prepared.searched(cycle));
        this.cycle = cycle;
        this.solving = solving;
        this.standsIn = standsIn;
    }

    /** Sets a solver up with the default of every choice. */
    public static CurlSolver of(CsrMatrix a, CsrMatrix g) {
        return builder(a, g).build();
    }

    /** The same for a complex symmetric A, such as K + i &omega; M. */
    public static CurlSolver of(ComplexMatrix a, CsrMatrix g) {
        return builder(EdgeSystem.builder(a, g)).build();
    }

    /** Starts from the defaults, to change some. */
    public static Builder builder(CsrMatrix a, CsrMatrix g) {
        return builder(EdgeSystem.builder(a, g));
    }

    /** The same for a system of which more is known, such as its walls' nodes and coordinates. */
    public static Builder builder(EdgeSystem.Builder input) {
        return new Builder(renumber -> input.build(renumber));
    }

    /** The same for a system that is already prepared, which several solvers may share. */
    public static Builder builder(EdgeSystem system) {
        return new Builder(renumber -> {
            if (!renumber) {
                throw new InputException(
                        "this system is already numbered; to keep your numbering, hand CurlSolver.builder the EdgeSystem.Builder");
            }
            return system;
        });
    }

    @Override
    public Solution solve(double[] b, double[] guess, Stopping rule) {
        return pipeline().solve(b, guess, rule);
    }

    @Override
    public ComplexSolution solve(ComplexVector b, ComplexVector guess, Stopping rule) {
        return pipeline().solve(b, guess, rule);
    }

    private Pipeline pipeline() {
        KrylovMethod usual = system.prepared instanceof DefiniteSystem ? KrylovMethod.PCG : KrylovMethod.COCR;
        return system.prepared.pipeline(Objects.requireNonNullElse(solving.krylov, usual), cycle, solving.project);
    }

    @Override
    public boolean isComplex() {
        return system.isComplex();
    }

    /**
     * A solver for new values on the same pattern, as in a time step or a nonlinear update. It keeps the numbering and
     * the splittings, and redoes the interpolations, coarse matrices and smoothers. This solver stays as it is.
     */
    public CurlSolver update(CsrMatrix a) {
        return update(ComplexMatrix.of(a));
    }

    /** The same for complex values, as at another frequency. */
    @Override
    public CurlSolver update(ComplexMatrix a) {
        return on(system.updated(a, null));
    }

    /** The same for a wave problem, with its new {@linkplain EdgeSystem.Builder#definite definite matrix}. */
    public CurlSolver update(ComplexMatrix a, CsrMatrix definite) {
        return on(system.updated(a, definite));
    }

    private CurlSolver on(EdgeSystem updated) {
        return new CurlSolver(updated, cycle.updated(updated.definite().finest()), solving, false);
    }

    /**
     * One cycle as a preconditioner for MTJ's iterative solvers, on the A that was given, in its numbering. If A is
     * singular, the null space is taken out before and after the cycle, which costs two nodal solves. For a complex or
     * indefinite A it is the real cycle of the definite matrix.
     */
    public Preconditioner preconditioner() {
        DefiniteSystem definite = system.definite();
        ApproximateInverse plain = (r, z) -> definite.around(cycle.inverse()).apply(r, z);
        return definite.lifting()
                .forUsersMatrix(definite.nullBasis()
                        .map(basis -> basis.space().around(plain))
                        .orElse(plain))
                .asPreconditioner();
    }

    /** The prepared system, with the notes on what was found and repaired. */
    public EdgeSystem system() {
        return system;
    }

    /** What preparation and set-up found and did. A solution has notes of its own. */
    @Override
    public List<Note> findings() {
        List<Note> notes = new ArrayList<>(system.findings());
        notes.removeIf(note -> solving.nearKernel.length > 0 && note.kind() == Note.Kind.WITHOUT_GRADIENT);
        if (solving.nearKernel.length > 1 && Arrays.stream(solving.nearKernel).anyMatch(system::annihilates)) {
            notes.removeIf(note -> note.kind() == Note.Kind.SINGULAR);
            notes.add(
                    Note.of(
                            Note.Kind.SINGULAR,
                            "A takes near-kernel vectors to zero, as for a body that is free to move, and no projection takes"
                                    + " those out of b; there is a solution only if b is at right angles to them, so balance the loads, or hold the body"));
        }
        notes.addAll(cycle.notes());
        if (system.definite().nullBasis().filter(NullBasis::inDoubt).isPresent()) {
            notes.add(
                    Note.of(
                            "G leaves the null space in doubt, so set-up searched it by extra solves; a correct G over all nodes spares those"));
        }
        if (standsIn) {
            notes.add(Note.of(STAND_IN));
        }
        return List.copyOf(notes);
    }

    @Override
    public LevelTable levelTable() {
        return cycle.table();
    }

    /** The matrix entries that one cycle reads. */
    public double work() {
        return cycle.inverse().work();
    }

    /** Whether the cycle runs on coarse edges, as all but that of {@code hiptmair-xu} do. */
    public boolean hasEdgeLevels() {
        return cycle instanceof EdgeCycle;
    }

    /**
     * This solver if it {@linkplain #hasEdgeLevels() has edge levels}, and otherwise one that takes {@code merging} and says so in
     * its notes. Its set-up is made on first use, and kept.
     */
    public CurlSolver onEdgeLevels() {
        return hasEdgeLevels() ? this : new CurlSolver(system, cycle.onEdges(), solving, true);
    }

    /** The matrices and coarse spaces of {@link #onEdgeLevels()}; it prints as a table. */
    public Hierarchy hierarchy() {
        Hierarchy hierarchy = multigrid().hierarchy();
        return hasEdgeLevels() ? hierarchy : hierarchy.withRemark(STAND_IN);
    }

    /** A and G of each level of {@link #onEdgeLevels()}, finest first, in the prepared numbering. */
    public List<EdgeLevel> levels() {
        return cycle.onEdges().guarded().levels().levels();
    }

    /** The cycle of {@link #onEdgeLevels()}, in the prepared numbering. */
    public Multigrid multigrid() {
        return cycle.onEdges().inverse();
    }

    /** The cycle that is at work, in the prepared numbering. */
    ApproximateInverse inverse() {
        return cycle.inverse();
    }

    @Override
    public double[] withoutNullGradients(double[] b) {
        return system.withoutNullGradients(b);
    }

    @Override
    public String coarseningName() {
        return cycle.coarseningName();
    }

    @Override
    public String smootherName() {
        return cycle.smootherName();
    }

    /** The choices that make a solver. Each varies independently of the others. */
    public static final class Builder {
        /** The default of {@link #coarsestSize}. */
        public static final int USUAL_COARSEST_SIZE = 200;
        /** The default of {@link #maxLevels}. */
        public static final int USUAL_LEVELS = 20;

        private final Function<Boolean, EdgeSystem> preparation;
        private EdgeCoarsening coarsening = new AutomaticCoarsening();
        private EdgeSmoother smoother = EdgeSmoothers.auto();
        private Cycle cycle = Cycle.AUTO;
        private @Nullable KrylovMethod krylov;
        private Stopping stopping = Stopping.standard();
        private int coarsestSize = USUAL_COARSEST_SIZE;
        private int maxLevels = USUAL_LEVELS;
        private boolean renumber = true;
        private boolean project;
        private boolean fallBack = true;
        private double[][] nearKernel = {};

        Builder(Function<Boolean, EdgeSystem> preparation) {
            this.preparation = preparation;
        }

        /** The coarsening; by default {@link AutomaticCoarsening}. */
        public Builder coarsening(EdgeCoarsening coarsening) {
            this.coarsening = coarsening;
            return this;
        }

        /** The smoother; by default {@link EdgeSmoothers#auto()}. */
        public Builder smoother(EdgeSmoother smoother) {
            this.smoother = smoother;
            return this;
        }

        /** The shape of the cycle; by default {@link Cycle#AUTO}. */
        public Builder cycle(Cycle cycle) {
            this.cycle = cycle;
            return this;
        }

        /** The iteration; by default {@link KrylovMethod#PCG}, or {@link KrylovMethod#COCR} for a complex or indefinite A. */
        public Builder krylov(KrylovMethod krylov) {
            this.krylov = krylov;
            return this;
        }

        /** The tolerance, the limit on iterations and the monitor; by default {@link Stopping#standard()}. */
        public Builder stopping(Stopping stopping) {
            this.stopping = stopping;
            return this;
        }

        /** The size at which coarsening stops and a direct solve takes over; by default 200. */
        public Builder coarsestSize(int unknowns) {
            coarsestSize = requirePositive(unknowns, "the coarsest size");
            return this;
        }

        /** The limit on the number of levels; by default 20. With 2 the cycle is a two-grid method. */
        public Builder maxLevels(int levels) {
            maxLevels = requirePositive(levels, "the number of levels");
            return this;
        }

        /** Whether to renumber by reverse Cuthill-McKee, which helps the cache and the smoother; by default true. */
        public Builder renumber(boolean renumber) {
            this.renumber = renumber;
            return this;
        }

        /**
         * Whether to drop the part of b that a singular A cannot produce, and solve for the rest; by default false, and
         * such a b gives the status {@code INCOMPATIBLE}. Either way a note gives the size of that part.
         */
        public Builder projectRightHandSide(boolean project) {
            this.project = project;
            return this;
        }

        /** Whether a slow solve by the automatic method moves on to stronger ones; by default true. Turn it off to measure a method. */
        public Builder fallbacks(boolean allowed) {
            fallBack = allowed;
            return this;
        }

        /**
         * For a matrix without G, vectors that it nearly takes to zero, such as the rigid motions in elasticity. The automatic
         * coarsening is then smoothed aggregation.
         */
        public Builder nearKernel(double[]... vectors) {
            nearKernel = vectors.clone();
            return this;
        }

        /** Checks and prepares the system, builds the hierarchy and sets the cycle up. */
        public CurlSolver build() {
            EdgeSystem system = preparation.apply(renumber);
            boolean automatic = coarsening instanceof AutomaticCoarsening && smoother.equals(EdgeSmoothers.auto());
            boolean shapesLevels =
                    !cycle.equals(Cycle.AUTO) || coarsestSize != USUAL_COARSEST_SIZE || maxLevels != USUAL_LEVELS;
            if (nearKernel.length > 0 && system.level().hasGradient()) {
                throw new InputException("near-kernel vectors are for a matrix without G; give one or the other");
            }
            var choices = new Preconditioning.Choices(
                    nearKernel.length == 0
                            ? coarsening
                            : coarsening.withNearKernel(
                                    NearKernel.onRows(nearKernel, system.size(), Indices.identity(system.size()))),
                    smoother,
                    cycle,
                    coarsestSize,
                    maxLevels,
                    automatic,
                    automatic && fallBack,
                    shapesLevels,
                    KrylovMethod.STATIONARY.equals(krylov));
            return new CurlSolver(
                    system,
                    Preconditioning.of(system.definite().finest(), choices),
                    new Solving(krylov, stopping, project, nearKernel),
                    false);
        }

        private static int requirePositive(int value, String what) {
            if (value < 1) {
                throw new InputException(what + " must be at least 1, not " + value);
            }
            return value;
        }
    }
}
