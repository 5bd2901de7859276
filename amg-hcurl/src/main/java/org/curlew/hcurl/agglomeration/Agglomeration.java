package org.curlew.hcurl.agglomeration;

import java.util.Optional;
import org.curlew.hcurl.agglomeration.steps.Agglomerates;
import org.curlew.hcurl.agglomeration.steps.FaceRecovery;
import org.curlew.hcurl.agglomeration.steps.OnFaces;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.io.InputException;

/**
 * Coarsens a 2D system of triangles, quadrilaterals or both, from A and G alone. It recovers the faces, joins them
 * into small agglomerates, and makes each chain of edges between two agglomerates one coarse edge. R sums a chain's
 * edges with their signs, and P is the harmonic extension into the agglomerates. Since these are chosen first, no
 * interior block has more than {@link #LARGEST_BLOCK} edges.
 */
public final class Agglomeration implements EdgeCoarsening {
    /** The bound on the edges inside one agglomerate, on every level. */
    public static final int LARGEST_BLOCK = Agglomerates.LARGEST_BLOCK;

    /**
     * Recovers the faces of the finest level.
     *
     * @throws InputException with the reason, if the couplings in A are not those of a 2D mesh
     */
    @Override
    public EdgeCoarsening adaptedTo(EdgeLevel finest, Renumbering renumbering) {
        finest.requireGradient("agglomeration");
        return new OnFaces(FaceRecovery.recover(finest, edge -> renumbering.originalEdges()[edge]));
    }

    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        return new OnFaces(FaceRecovery.recover(level, edge -> edge)).coarsen(level);
    }

    @Override
    public String toString() {
        return "agglomeration";
    }
}
