package org.curlew.hcurl;

import java.util.List;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.internal.Preparation;
import org.curlew.hcurl.internal.PreparedSystem;
import org.curlew.hcurl.paths.PathCoarsening;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;

/**
 * Solves A x = b, where A discretises curl(1/&mu; curl u) + &beta; u with lowest-order edge elements and G is the
 * discrete gradient. It is set up once, immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Solution solution = CurlSolver.of(a, g).solve(b);
 * }</pre>
 *
 * <p>Input that cannot be used raises an {@link InputException}; a solve that does not converge returns its status.
 */
public final class CurlSolver {
    private final PreparedSystem system;
    private final EdgeHierarchy levels;
    private final Method method;
    private final Multigrid multigrid;

    private record Method(
            EdgeCoarsening coarsening,
            EdgeSmoother smoother,
            Cycle cycle,
            KrylovMethod krylov,
            Stopping stopping,
            boolean project) {}

    private CurlSolver(PreparedSystem system, EdgeHierarchy levels, Method method) {
        this.system = system;
        this.levels = levels;
        this.method = method;
        multigrid = Multigrid.of(
                levels.hierarchy(),
                depth -> method.smoother().setUp(levels.levels().get(depth)),
                method.cycle());
    }

    /** Sets a solver up with the default of every choice. */
    public static CurlSolver of(CsrMatrix a, CsrMatrix g) {
        return builder(a, g).build();
    }

    /** Starts from the defaults, to change some. */
    public static Builder builder(CsrMatrix a, CsrMatrix g) {
        return new Builder(a, g);
    }

    /** Solves from a zero start. */
    public Solution solve(double[] b) {
        return solve(b, new double[b.length]);
    }

    /** Solves from an initial guess, which is not changed. */
    public Solution solve(double[] b, double[] guess) {
        return solve(b, guess, method.stopping());
    }

    /** Solves from an initial guess, under a stopping rule for this solve alone. */
    public Solution solve(double[] b, double[] guess, Stopping stopping) {
        return system.solve(method.krylov(), multigrid, b, guess, stopping, method.project());
    }

    /**
     * A solver for new values on the same pattern, as in a time step or a nonlinear update. It keeps the numbering and
     * the splittings, and redoes the interpolations, coarse matrices and smoothers. This solver stays as it is.
     */
    public CurlSolver update(CsrMatrix a) {
        PreparedSystem updated = system.updated(a);
        return new CurlSolver(updated, levels.updated(updated.level()), method);
    }

    /** One cycle as a preconditioner for MTJ's iterative solvers, on the A that was given, in its numbering. */
    public Preconditioner preconditioner() {
        return system.inUsersNumbering(multigrid).asPreconditioner();
    }

    /** The prepared system, with the notes on what was found and repaired. */
    public EdgeSystem system() {
        return new EdgeSystem(system);
    }

    /** The matrices and coarse spaces; it prints as a table. */
    public Hierarchy hierarchy() {
        return levels.hierarchy();
    }

    /** A and G of each level, finest first, in the prepared numbering. */
    public List<EdgeLevel> levels() {
        return levels.levels();
    }

    /** The cycle, in the prepared numbering. */
    public Multigrid multigrid() {
        return multigrid;
    }

    /** The name of the coarsening at work; for an automatic one, of its choice. */
    public String coarseningName() {
        return method.coarsening().toString();
    }

    /** The name of the smoother at work; for an automatic one, of its choice. */
    public String smootherName() {
        return method.smoother().toString();
    }

    /** The choices that make a solver. Each varies independently of the others. */
    public static final class Builder {
        private final CsrMatrix a;
        private final CsrMatrix g;
        private EdgeCoarsening coarsening = new AutomaticCoarsening();
        private EdgeSmoother smoother = EdgeSmoothers.auto();
        private Cycle cycle = Cycle.AUTO;
        private KrylovMethod krylov = KrylovMethod.PCG;
        private Stopping stopping = Stopping.standard();
        private int coarsestSize = 200;
        private int maxLevels = 20;
        private boolean renumber = true;
        private boolean project;

        private Builder(CsrMatrix a, CsrMatrix g) {
            this.a = a;
            this.g = g;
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

        /** The iteration; by default {@link KrylovMethod#PCG}. */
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

        /** Checks and prepares the system, builds the hierarchy and sets the cycle up. */
        public CurlSolver build() {
            PreparedSystem system = Preparation.prepare(a, g, renumber);
            EdgeLevel finest = system.level();
            EdgeCoarsening chosen = coarsening.adaptedTo(finest, system.renumbering());
            EdgeHierarchy levels = EdgeHierarchy.build(finest, chosen, coarsestSize, maxLevels);
            return new CurlSolver(
                    system,
                    levels,
                    new Method(chosen, smootherFor(chosen).adaptedTo(finest), cycle, krylov, stopping, project));
        }

        // Paths leave larger interior blocks than the lighter smoothers cope with.
        private EdgeSmoother smootherFor(EdgeCoarsening chosen) {
            boolean automatic = smoother.equals(EdgeSmoothers.auto());
            return automatic && chosen instanceof PathCoarsening ? EdgeSmoothers.schwarzL1() : smoother;
        }

        private static int requirePositive(int value, String what) {
            if (value < 1) {
                throw new InputException(what + " must be at least 1, not " + value);
            }
            return value;
        }
    }
}
