package org.curlew.gamg.pipeline;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.projection.Projection;

/**
 * What a singular A takes to zero, as a solve needs it.
 *
 * @param projection takes it out of a vector
 * @param roundOff the relative size of the round-off in A, and so of the null part that it can leave in A x
 * @param fields what kind it is
 */
public record NullSpace(Projection projection, double roundOff, Fields fields) {
    // The preconditioner magnifies a null part by 1 / shift, so its square must stay below that shift.
    private static final double HARMLESS = 1e-8;
    private static final double FAR_BELOW_HARMLESS = 1e-12;

    /** A kind of null space in the words of a note: its name, and what is wrong with a b that has a large part in it. */
    public record Fields(String name, String fault) {}

    /** A real v less its part in this space, to round-off. */
    public double[] without(double[] v) {
        return projection.without(v, 1);
    }

    /** For one solve on vectors of so many parts: keeps the null part of a residual too small for the preconditioner to make much of. */
    public Consumer<double[]> keeper(int parts) {
        return projection.remover(parts, HARMLESS, FAR_BELOW_HARMLESS);
    }

    /**
     * One thread's preconditioner for conjugate residuals. They precondition other vectors than the residual, which is
     * all that the loop keeps clean.
     */
    public ApproximateInverse guarding(ApproximateInverse inverse, int parts) {
        Consumer<double[]> keeper = keeper(parts);
        double[] clean = new double[parts * projection.basis().length()];
        return (r, z) -> {
            System.arraycopy(r, 0, clean, 0, r.length);
            keeper.accept(clean);
            inverse.apply(clean, z);
        };
    }

    /** A preconditioner that neither sees nor adds a null part, for a loop that knows nothing of those. */
    public ApproximateInverse around(ApproximateInverse inverse) {
        return (r, z) -> {
            inverse.apply(without(r), z);
            System.arraycopy(without(z), 0, z, 0, z.length);
        };
    }

    /** This space and one more unit vector, at right angles to it. */
    public NullSpace with(double[] unit, Fields kind) {
        return new NullSpace(
                new Projection(
                        projection.basis(),
                        Stream.concat(projection.units().stream(), Stream.of(unit))
                                .toList()),
                roundOff,
                kind);
    }
}
