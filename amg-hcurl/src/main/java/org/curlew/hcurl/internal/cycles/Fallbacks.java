package org.curlew.hcurl.internal.cycles;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.direct.SparseLu;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.AutomaticSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.sharing.Once;

/**
 * What the automatic method moves on to if a solve is slow: a stronger cycle, and then a direct solve. Each is set up when
 * a solve first needs it, and kept. Every solve starts with the plain cycle, so its bits depend on no earlier one.
 */
public final class Fallbacks {
    // Some minutes.
    private static final double MOST_OPERATIONS = 2e11;
    // A factorisation gets about two operations done while a cycle reads one entry.
    private static final double OPERATIONS_FOR_EACH_ENTRY_READ = 2;

    private Fallbacks() {}

    static List<Fallback> after(Multigrid cycle, EdgeHierarchy levels) {
        if (levels.levels().size() == 1 && cycle.factorsCoarsestLevel()) {
            return List.of();
        }
        EdgeLevel finest = levels.levels().get(0);
        EdgeSmoother stronger = AutomaticSmoother.strongest(finest);
        Fallback strongerCycle = Fallback.of(
                () -> "the smoother " + stronger, new Once<>(() -> levels.cycle(stronger::setUp, Cycle.AUTO)));
        Fallback direct = direct("a sparse direct solve", finest::matrix, cycle::work);
        return cycle.factorsCoarsestLevel() && finest.hasGradient() ? List.of(strongerCycle, direct) : List.of(direct);
    }

    /** A factorisation of a definite matrix, where it costs less than the steps to go, each of which reads so many entries. */
    public static Fallback direct(String name, Supplier<CsrMatrix> matrix, DoubleSupplier work) {
        var plan = new Once<>(() -> SparseCholesky.plan(matrix.get()));
        return direct(
                name, () -> plan.get().operations(), new Once<>(() -> plan.get().factorWithin(MOST_OPERATIONS)), work);
    }

    /** The same for a complex or indefinite matrix. One factorisation serves whatever the work of a step. */
    public static Function<DoubleSupplier, Fallback> lu(Supplier<ComplexMatrix> matrix) {
        var plan = new Once<>(() -> SparseLu.plan(matrix.get()));
        var factors = new Once<>(() -> plan.get().factorWithin(MOST_OPERATIONS));
        return work -> direct("a sparse LU factorisation", () -> plan.get().operations(), factors, work);
    }

    private static Fallback direct(
            String name,
            DoubleSupplier operations,
            Supplier<? extends Optional<? extends ApproximateInverse>> factor,
            DoubleSupplier work) {
        return new Fallback(
                () -> name,
                iterationsToGo ->
                        operations.getAsDouble() > OPERATIONS_FOR_EACH_ENTRY_READ * iterationsToGo * work.getAsDouble()
                                ? Optional.empty()
                                : factor.get().map(ApproximateInverse.class::cast));
    }
}
