package org.curlew.hcurl.internal.nullspace;

import java.util.function.Consumer;
import org.curlew.gamg.internal.projection.Projection;
import org.curlew.gamg.internal.reduction.Reduction;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.internal.checks.NodeMasses;
import org.curlew.sparse.CsrMatrix;

/** The fields that a singular A takes to zero, found once at set-up; immutable. */
public final class NullSpace {
    private static final double LARGEST_SHIFT = 1e-10;
    private static final double SMALLEST_SHIFT = 1e-13;
    // The preconditioner magnifies a null part by 1 / shift, so its square must stay below that shift.
    private static final double HARMLESS = 1e-8;
    private static final double FAR_BELOW_HARMLESS = 1e-12;

    private final Projection projection;
    private final boolean[] hasMass;
    private final double shift;
    private final double roundOff;
    private final boolean onlyGradients;

    /** Finds the null space of a level, in the unknowns of the reduced matrix. */
    public NullSpace(EdgeLevel level, NodeMasses masses, Reduction reduction) {
        roundOff = masses.zeroLevel();
        // A shift above the weakest mass would hide that from the preconditioner; a smaller one magnifies round-off.
        shift = Math.max(SMALLEST_SHIFT, Math.min(LARGEST_SHIFT, masses.lowestShareAbove(roundOff)));
        var potentials = new Potentials(level, masses);
        hasMass = new boolean[level.edgeCount()];
        for (int edge = 0; edge < hasMass.length; edge++) {
            hasMass[edge] = potentials.hasMass(edge);
        }
        CsrMatrix gradients = potentials.gradients();
        CsrMatrix others = NullFields.among(new CurlFreeFields(level, potentials).candidates(), level, roundOff);
        onlyGradients = others.numColumns() == 0;
        projection = new Projection(reduction.fromCirculations(gradients.beside(others)));
    }

    /** The share of its diagonal entry to add to an edge, so that multigrid gets a definite matrix. */
    public double shift(int edge) {
        return hasMass[edge] ? 0 : shift;
    }

    /** v less its orthogonal projection on the null space, to round-off. */
    public double[] without(double[] v) {
        return projection.without(v);
    }

    /** For one solve: keeps the null part of a residual too small for the preconditioner to make much of. */
    public Consumer<double[]> keeper() {
        return projection.remover(HARMLESS, FAR_BELOW_HARMLESS);
    }

    /** A preconditioner that neither sees nor adds a null part, for a loop that knows nothing of those. */
    public ApproximateInverse around(ApproximateInverse inverse) {
        return (r, z) -> {
            inverse.apply(without(r), z);
            System.arraycopy(without(z), 0, z, 0, z.length);
        };
    }

    /** The relative size of the round-off in A, and so of the null part that it can leave in A x. */
    double roundOff() {
        return roundOff;
    }

    @Override
    public String toString() {
        return onlyGradients ? "gradients where beta = 0" : "gradients and other curl-free fields where beta = 0";
    }
}
