package org.curlew.mpi.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.gamg.composite.Chebyshev;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.nullspace.CompatiblePart;
import org.curlew.hcurl.nullspace.Kernel;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.mpi.internal.cycle.Levels;
import org.curlew.mpi.internal.input.Finest;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.internal.systems.PartsApart;
import org.curlew.mpi.internal.systems.RowSystem;
import org.curlew.mpi.messages.Team;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Once;

/** A system on its subdomains, with its cycle: all that a solve iterates with. */
public final class Prepared {
    private static final int CYCLES_FOR_COMPLEX = 2;
    private static final EdgeSmoother WITH_NODAL_CYCLE = EdgeSmoothers.withNodalCycle(EdgeSmoothers.patches());
    private static final EdgeSmoother STRONGEST = EdgeSmoothers.withLayerSolve(WITH_NODAL_CYCLE);
    private static final List<EdgeSmoother> BY_STRENGTH =
            List.of(EdgeSmoothers.localPatches(), EdgeSmoothers.patches(), WITH_NODAL_CYCLE);

    private final Team team;
    private final Levels levels;
    private final EdgeSmoother smoother;
    private final ApproximateInverse cycle;
    private final Optional<Supplier<ApproximateInverse>> stronger;
    private final LinearSystem system;
    private final Optional<NullGradients> nullSpace;
    private final boolean rounded;
    private final List<String> notes;

    public Prepared(Finest finest, EdgeSmoother asked) {
        Subdomain domain = finest.domain();
        NodeMasses masses = finest.masses();
        team = domain.team();
        notes = new ArrayList<>(finest.notes());
        int[] own = Indices.where(domain.freeCount(), domain::ownsNode);
        long inAir = team.total(
                Arrays.stream(own).filter(node -> !masses.hasMass(node)).count());
        if (inAir > 0) {
            notes.add("found a singular region: the mass term is zero, or lost in rounding, at " + inAir + " of "
                    + team.total(own.length) + " nodes, so x is fixed there only up to a gradient");
        }
        Optional<String> warning = team.first(masses.roundingWarning());
        warning.ifPresent(notes::add);
        rounded = warning.isPresent();
        double everywhere = team.max(masses.roundingShift(finest.level()));
        Optional<Massless> massless = inAir > 0 ? Optional.of(new Massless(finest)) : Optional.empty();
        EdgeLevel level = massless.map(found -> found.shifted(everywhere))
                .orElseGet(() -> everywhere == 0
                        ? finest.level()
                        : finest.level()
                                .withMatrix(finest.level()
                                        .matrix()
                                        .map((i, j, value) -> i == j ? value * (1 + everywhere) : value)));
        boolean automatic = asked.equals(EdgeSmoothers.auto());
        smoother = automatic ? strongestChoice(level) : asked;
        var top = new Levels.Step(domain, level, false);
        Optional<LinearSystem> users =
                massless.isEmpty() && everywhere == 0 && domain.parts().size() == 1
                        ? Optional.empty()
                        : Optional.of(new RowSystem(domain, top.ids()));
        nullSpace = massless.map(found -> new NullGradients(domain, found, top.ids()));
        // A rank's own smoother would have a nodal cycle for its own nodes alone.
        Optional<NodalCycle> nodal = smoother.toString().equals(WITH_NODAL_CYCLE.toString())
                ? Optional.of(new NodalCycle(domain, level, top.ids()))
                : Optional.empty();
        // This is past the last use of the subdomain, whose memory the rest may so have.
        levels = new Levels(top);
        system = users.orElseGet(levels::system);
        cycle = cycleWith(nodal.isPresent() ? EdgeSmoothers.patches() : smoother, nodal);
        stronger = automatic ? Optional.of(new Once<>(() -> cycleWith(STRONGEST, nodal))) : Optional.empty();
    }

    private ApproximateInverse cycleWith(EdgeSmoother kind, Optional<NodalCycle> nodal) {
        ApproximateInverse edges = levels.cycle(kind);
        return nodal.map(outer -> outer.around(edges, levels.system())).orElse(edges);
    }

    /** All ranks wait for the slowest anyway, so all take the strongest smoother that any would choose. */
    private EdgeSmoother strongestChoice(EdgeLevel level) {
        CoarseSpace advice = CoarseSpace.of(new Triplets(level.edgeCount(), 0).toMatrix())
                .withAdvice(EdgeSmoother.class, EdgeSmoothers.localPatches());
        // The vector space that coordinates allow in 2D is serial only.
        String chosen = EdgeSmoothers.auto()
                .adaptedTo(level.withCoordinates(new double[0][]).withCoarseSpace(advice))
                .toString();
        return BY_STRENGTH.get((int) team.max(
                Math.max(0, BY_STRENGTH.stream().map(Object::toString).toList().indexOf(chosen))));
    }

    public Levels levels() {
        return levels;
    }

    public String smootherName() {
        return smoother.toString();
    }

    public List<String> notes() {
        return notes;
    }

    public boolean isComplex() {
        return system.isComplex();
    }

    /** Solves a task whose vectors have so many parts. */
    public Solution solve(Lifting.Task task, int parts, KrylovMethod method, Stopping rule, boolean project) {
        LinearSystem equations = parts == 2 && !isComplex() ? new PartsApart(team, system) : system;
        Optional<Kernel> kernel = nullSpace.map(space -> space.kernel(parts));
        Iteration iteration = Iteration.of(equations, method, around(cycle, parts, kernel))
                .withFallbacks(stronger.stream()
                        .map(setUp -> fallback(() -> around(setUp.get(), parts, kernel)))
                        .toList());
        if (task.reference() == 0) {
            return iteration.solve(task.b(), task.start(), rule);
        }
        if (kernel.isEmpty()) {
            return (rounded ? iteration.semidefinite(residual -> {}) : iteration)
                    .solve(task.b(), task.start(), rule.withReferenceNorm(task.reference()));
        }
        var part = new CompatiblePart(kernel.get(), task, rule, project);
        return part.judged(
                iteration.semidefinite(kernel.get().keeper()).solve(part.b(), task.start(), part.rule()), equations);
    }

    /** Whether a solve that fails may have met a null field that is no gradient. */
    public boolean isSingular() {
        return nullSpace.isPresent();
    }

    private ApproximateInverse around(ApproximateInverse real, int parts, Optional<Kernel> kernel) {
        if (parts == 1) {
            return real;
        }
        var both = new PartByPart(
                isComplex() ? Chebyshev.ofCycles(levels.system(), real, CYCLES_FOR_COMPLEX) : real,
                levels.ids().length,
                parts);
        if (kernel.isEmpty() || !isComplex()) {
            return both;
        }
        // Conjugate residuals precondition other vectors than the residual, which is all that the loop keeps clean.
        return (r, z) -> {
            double[] clean = r.clone();
            kernel.get().keeper().accept(clean);
            both.apply(clean, z);
        };
    }

    private static Fallback fallback(Supplier<ApproximateInverse> setUp) {
        return new Fallback() {
            @Override
            public Optional<ApproximateInverse> inPlaceOf(double iterationsToGo) {
                return Optional.of(setUp.get());
            }

            @Override
            public String toString() {
                return "the smoother " + STRONGEST;
            }
        };
    }
}
