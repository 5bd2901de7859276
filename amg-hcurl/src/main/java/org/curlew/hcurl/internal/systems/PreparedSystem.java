package org.curlew.hcurl.internal.systems;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.gamg.pipeline.Pipeline;
import org.curlew.hcurl.internal.cycles.Preconditioning;
import org.curlew.hcurl.nullspace.NullBasis;
import org.curlew.hcurl.nullspace.NullSearch;
import org.curlew.io.Note;
import org.curlew.io.Noted;
import org.curlew.sparse.sharing.Once;

/** A user's input, checked: one value that says how to reduce b, precondition, and expand x. Immutable. */
public interface PreparedSystem extends Noted {
    Lifting lifting();

    /** The reduced system, for one solve. */
    LinearSystem linearSystem();

    /** The real, semidefinite system that is preconditioned: this one, or one beside it. */
    DefiniteSystem definite();

    /** Makes one thread's preconditioner for the reduced system from one for the finest level. */
    default ApproximateInverse around(ApproximateInverse cycle) {
        return aroundDefinite(definite().around(cycle));
    }

    /** The same from one for the reduced definite system. */
    ApproximateInverse aroundDefinite(ApproximateInverse inverse);

    /** The same system, once the definite one's null space is complete. */
    PreparedSystem with(NullBasis completed);

    /** The preconditioner that a solve starts with. */
    default ApproximateInverse preconditioner(Preconditioning cycle) {
        return around(cycle.inverse());
    }

    /** Whether a slow solve is the cycle's fault, so that a stronger one would help. */
    default boolean blames(Preconditioning cycle) {
        return true;
    }

    /** The likely reason for an outcome, if this kind of system knows one. */
    default Optional<Note> remarkOn(Outcome outcome) {
        return Optional.empty();
    }

    /** The iteration, with the cycle and what it may move on to. */
    default Iteration iteration(KrylovMethod krylov, Preconditioning cycle) {
        Supplier<Boolean> blamed = new Once<>(() -> blames(cycle));
        Stream<Fallback> ofCycle = cycle.fallbacks().stream().map(fallback -> wrapped(fallback, blamed, this::around));
        Stream<Fallback> last = definite().directSolve().stream()
                .filter(any -> !cycle.fallbacks().isEmpty())
                .map(fallback -> wrapped(fallback, blamed, this::aroundDefinite));
        return Iteration.of(linearSystem(), krylov, preconditioner(cycle))
                .withFallbacks(Stream.concat(ofCycle, last).toList());
    }

    private static Fallback wrapped(
            Fallback fallback, Supplier<Boolean> blamed, UnaryOperator<ApproximateInverse> around) {
        return new Fallback(
                fallback.name(),
                iterationsToGo -> blamed.get()
                        ? fallback.inPlaceOf().apply(iterationsToGo).map(around)
                        : Optional.empty());
    }

    /** The way from b to x, for one solve. */
    default Pipeline pipeline(KrylovMethod krylov, Preconditioning cycle, boolean project) {
        return new Pipeline(
                lifting(),
                iteration(krylov, cycle),
                definite().nullBasis().map(NullBasis::space),
                definite().isRounded(),
                project,
                this::remarkOn);
    }

    /** This system with the null fields that the topology leaves in doubt, which solves with a cycle find. */
    default PreparedSystem searched(Preconditioning cycle) {
        return definite()
                .nullBasis()
                .filter(NullBasis::inDoubt)
                .map(known -> with(known.with(NullSearch.completed(
                        known.space(), definite().iteration(KrylovMethod.PCG, cycle), (step, residual) -> true))))
                .orElse(this);
    }
}
