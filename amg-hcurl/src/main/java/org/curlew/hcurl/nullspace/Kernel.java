package org.curlew.hcurl.nullspace;

import java.util.function.Consumer;
import org.curlew.sparse.Vectors;

/** What a singular A takes to zero, as a solve needs it. Its text names the fields. */
public interface Kernel {
    /** v less its orthogonal projection on the null space, to round-off. */
    double[] without(double[] v);

    /** For one solve: keeps the null part of a residual too small for the preconditioner to make much of. */
    Consumer<double[]> keeper();

    /** The relative size of the round-off in A, and so of the null part that it can leave in A x. */
    double roundOff();

    /** The norm in which the projection is orthogonal. */
    default double norm(double[] v) {
        return Vectors.norm(v);
    }

    /** What is wrong with a b that has a large part in this space. */
    default String sourcesFault() {
        return "the source is far from divergence-free, as a current with no way back is";
    }
}
