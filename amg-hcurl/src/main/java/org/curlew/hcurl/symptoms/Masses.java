package org.curlew.hcurl.symptoms;

import org.curlew.hcurl.coarsening.EdgeLevel;

/** The diagonal of G'AG, which shows where beta jumps. */
public final class Masses {
    private static final double JUMP = 10;
    // Above rounding, and above the shift that stands in for a missing mass term.
    private static final double NO_MASS = 1e-9;

    private final double[] masses;
    private final double[] scales;

    public Masses(EdgeLevel level) {
        masses = level.nodalDiagonal();
        scales = level.nodalScales();
    }

    /** Whether beta jumps from one node to the other; never for a wall's node. */
    public boolean jumpBetween(int node, int other) {
        return Math.max(node, other) < masses.length && (exceeds(node, other) || exceeds(other, node));
    }

    private boolean exceeds(int node, int other) {
        return masses[node] > JUMP * masses[other] && masses[node] > NO_MASS * scales[node];
    }
}
