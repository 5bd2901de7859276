package org.curlew.gamg.measures;

import no.uib.cipr.matrix.NotConvergedException;

/** Abandons one measure, which is then left out with this message as its reason. */
final class Unmeasurable extends RuntimeException {
    Unmeasurable(String reason) {
        super(reason);
    }

    Unmeasurable(NotConvergedException cause) {
        super("LAPACK's eigenvalue iteration did not converge", cause);
    }

    static double requireFinite(double value) {
        if (!Double.isFinite(value)) {
            throw new Unmeasurable("the smoother or the coarse solve gave a number that is not finite");
        }
        return value;
    }
}
