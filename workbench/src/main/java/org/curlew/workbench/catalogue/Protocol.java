package org.curlew.workbench.catalogue;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.paths.PathCoarsening;
import org.curlew.hcurl.refinement.RefinementCoarsening;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.io.InputException;
import org.curlew.problems.Problem;
import org.curlew.problems.Share;
import org.curlew.problems.TrialSolve;
import org.curlew.sparse.Vectors;

/** All that an experiment fixes beside the problem and the coarsening. What the user states comes before it. */
public enum Protocol {
    /** The library's defaults, from a zero start. */
    USUAL,
    /**
     * That of the paper's tables: the user's numbering, V(1,1) cycles with OSS-l1 down to the base mesh or to 32 unknowns, b = (1, ..., n),
     * a seeded random start, and at most 400 iterations to 1e-8 of the first residual.
     */
    PAPER;

    /** Where the paper's algebraic hierarchies end. */
    public static final int COARSEST_SIZE = 32;

    /** Entries in a row of Alg's P. On the largest Delaunay mesh with shuffled nodes, one block holds nearly all of the second level. */
    public static final int ROW_LIMIT = 2000;

    private static final int MOST_ITERATIONS = 400;
    private static final long SEED = 1;

    /** The rule, before the user's changes. */
    public Stopping stopping() {
        return this == USUAL
                ? Stopping.standard()
                : Stopping.standard().withTolerance(1e-8).withMaxIterations(MOST_ITERATIONS);
    }

    /** The first b that was given, or else the one that stands in. */
    public double[] rightHandSide(Problem problem) {
        return standsIn(problem)
                ? IntStream.rangeClosed(1, problem.size()).asDoubleStream().toArray()
                : problem.rightHandSides()[0];
    }

    /** Whether b and the start are the paper's. A random start could dwarf the solution for a user's b. */
    public boolean standsIn(Share problem) {
        return this == PAPER && problem.hasRandomRightHandSide();
    }

    public double[] start(Problem problem) {
        return standsIn(problem) ? Vectors.random(problem.size(), SEED) : new double[problem.size()];
    }

    /** The rule for a solve from that start, with the norm that its residuals are measured against. */
    public Stopping forSolve(Stopping rule, Problem problem, double[] b) {
        if (!standsIn(problem)) {
            return rule;
        }
        double[] residual = new double[b.length];
        problem.matrix().residual(b, start(problem), residual);
        return rule.withReferenceNorm(Vectors.norm(residual));
    }

    /** A solve of which only the course matters. */
    public Outcome trial(CurlSolver solver, Problem problem, double[] b, Stopping rule) {
        return standsIn(problem)
                ? solver.solve(b, start(problem), forSolve(rule, problem, b))
                : TrialSolve.of(solver, b, rule);
    }

    /** A smoother as it runs in cycles that have no Krylov method round them. */
    public EdgeSmoother standingAlone(EdgeSmoother smoother) {
        return this == PAPER ? new Repeated.OnEveryLevel(smoother) : smoother;
    }

    MethodNames completed(MethodNames names) {
        return this == PAPER
                ? new MethodNames(names.coarsening(), names.smoother().replaceFirst("^auto(?=\\+|$)", "oss-l1"))
                : names;
    }

    CoarseningChoice adapted(CoarseningChoice choice) {
        boolean ownP = choice.name().matches(".*:(row-limit|interpolation)=.*");
        return this == USUAL
                ? choice
                : choice.andThen(choice.name(), coarsening -> {
                    if (coarsening instanceof RefinementCoarsening onMesh) {
                        return onMesh.continuedBy(base -> Optional.empty());
                    }
                    return coarsening instanceof PathCoarsening paths && !ownP
                            ? new DenseInThePlane(paths)
                            : coarsening;
                });
    }

    void applyTo(CurlSolver.Builder builder, Problem problem, String coarsening) {
        if (this == PAPER) {
            if (!problem.complexMatrix().isReal() || !problem.hasGradient()) {
                throw new InputException("the paper's protocol is for a real A with its G, which " + problem.name()
                        + " is not; go without it");
            }
            builder.renumber(false)
                    .cycle(Cycle.V)
                    .coarsestSize(Set.of("geo", "ref").contains(coarsening) ? 1 : COARSEST_SIZE);
        }
    }

    private record DenseInThePlane(PathCoarsening paths) implements EdgeCoarsening {
        @Override
        public EdgeCoarsening adaptedTo(EdgeLevel finest, Renumbering renumbering) {
            return (finest.dimension() == 2 ? paths.withRowLimit(ROW_LIMIT) : paths).adaptedTo(finest, renumbering);
        }

        @Override
        public Optional<Step> coarsen(EdgeLevel level) {
            return adaptedTo(level, Renumbering.identity(level)).coarsen(level);
        }
    }
}
