package org.curlew.hcurl.coarsening;

import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.UnaryOperator;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.sparse.CsrMatrix;

/**
 * Passes a coarsening's advice on to a wrapper that makes a new space for the same coarse edges. Those are known by their gradient,
 * which is all that such a wrapper keeps.
 */
final class Inheritance {
    private static final Map<CsrMatrix, UnaryOperator<CoarseSpace>> BY_GRADIENT = new WeakHashMap<>();

    private Inheritance() {}

    static synchronized CoarseSpace completed(CoarseSpace space, CsrMatrix coarseGradient) {
        // A plug-in's null is refused later, where its name is known.
        if (Objects.isNull(space) || Objects.isNull(coarseGradient)) {
            return space;
        }
        return BY_GRADIENT
                .computeIfAbsent(coarseGradient, first -> space.defaults())
                .apply(space);
    }
}
