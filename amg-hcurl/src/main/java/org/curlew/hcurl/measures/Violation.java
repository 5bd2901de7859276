package org.curlew.hcurl.measures;

import java.util.List;

/**
 * A broken rule on one level.
 *
 * @param rule which rule
 * @param edges the offending edges in the level's numbering, from 0; empty if the rule concerns none
 * @param message one sentence that names them, counting from 1
 */
public record Violation(Rule rule, List<Integer> edges, String message) {
    /** What can be wrong with a level. */
    public enum Rule {
        /** An edge lies in two rows of R. */
        PATHS_OVERLAP,
        /** A path passes through a node that another passes through or ends at. */
        MIDDLE_NODE_USED_TWICE,
        /** The signs of a row of R, taken with those of G, do not follow the path in one direction. */
        SIGN_AGAINST_GRADIENT,
        /** RP is not the identity. */
        NOT_AN_INTERPOLATION,
        /** A column of P is zero, not finite or a sum of others, which makes the coarse matrix singular. */
        UNUSABLE_COARSE_EDGE,
        /** A row of the coarse gradient is not that of an edge. */
        COARSE_GRADIENT_ROW,
        /** The smoother never changes an unknown. */
        UNKNOWN_IN_NO_PATCH,
        /** The smoother's step after the coarse correction is not the transpose of the step before it. */
        SMOOTHER_NOT_MIRRORED
    }

    @Override
    public String toString() {
        return message;
    }
}
