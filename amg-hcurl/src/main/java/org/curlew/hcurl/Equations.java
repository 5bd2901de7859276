package org.curlew.hcurl;

import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.hcurl.nullspace.NullSpace;
import org.curlew.sparse.sharing.Once;

/** What a solve iterates on, and how the multigrid cycle serves it. */
interface Equations {
    Lifting lifting();

    /** The reduced system, for one solve. */
    LinearSystem linearSystem();

    /** Makes one thread's preconditioner for that system from one for the finest level. */
    ApproximateInverse around(ApproximateInverse cycle);

    /** The preconditioner that a solve starts with. */
    default ApproximateInverse preconditioner(Preconditioning cycle) {
        return around(cycle.inverse());
    }

    Optional<NullSpace> nullSpace();

    /** Whether a slow solve is the cycle's fault, so that a stronger one would help. */
    default boolean blames(Preconditioning cycle) {
        return true;
    }

    /** The iteration, with the cycle and what it may move on to. */
    default Iteration iteration(KrylovMethod krylov, Preconditioning cycle) {
        Supplier<Boolean> blamed = new Once<>(() -> blames(cycle));
        return Iteration.of(linearSystem(), krylov, preconditioner(cycle))
                .withFallbacks(cycle.fallbacks().stream()
                        .map(fallback -> aroundFallback(fallback, blamed))
                        .toList());
    }

    private Fallback aroundFallback(Fallback fallback, Supplier<Boolean> blamed) {
        return new Fallback() {
            @Override
            public Optional<ApproximateInverse> inPlaceOf(double iterationsToGo) {
                return blamed.get() ? fallback.inPlaceOf(iterationsToGo).map(Equations.this::around) : Optional.empty();
            }

            @Override
            public String toString() {
                return fallback.toString();
            }
        };
    }
}
