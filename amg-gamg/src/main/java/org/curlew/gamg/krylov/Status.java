package org.curlew.gamg.krylov;

/** How a solve ended. */
public enum Status {
    /** The true residual, recomputed from x, meets the tolerance. */
    CONVERGED,
    /** The true residual stopped falling above the tolerance, usually at the rounding floor. */
    STAGNATED,
    /** The iterations ran out. */
    ITERATION_LIMIT,
    /** The matrix is singular and b has a part along its null space, so there is no solution. */
    INCOMPATIBLE,
    /** The monitor asked to stop. */
    CANCELLED
}
