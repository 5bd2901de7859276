package org.curlew.hcurl;

import java.util.List;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.internal.PreparedSystem;
import org.curlew.io.InputException;

/**
 * A user's A and G as a {@link CurlSolver} has made them ready for multigrid; immutable.
 *
 * <ol>
 *   <li>Stored zeros are dropped, and round-off in G. A transposed G is turned, and where a row of G is a multiple of
 *       (-1, 1) its unknown is rescaled.
 *   <li>A row of A with only a diagonal entry, or with a penalty there, imposes a boundary value. It is taken out, and
 *       so are its nodes.
 *   <li>The nodes are renumbered by reverse Cuthill-McKee, and the edges by their nodes.
 *   <li>G is checked against A. Columns that are not gradients are left out.
 *   <li>Where the mass term is missing, A is singular: the preconditioner is built on a slightly shifted matrix, and
 *       the iteration runs on the true one.
 * </ol>
 *
 * <p>No threshold is absolute. What was found is in {@link #notes()}; what cannot be mended raises an {@link
 * InputException} that names the row or node.
 */
public final class EdgeSystem {
    private final PreparedSystem prepared;

    EdgeSystem(PreparedSystem prepared) {
        this.prepared = prepared;
    }

    /** The number of the user's unknowns. */
    public int size() {
        return prepared.size();
    }

    /** What preparation found and repaired, one sentence each. */
    public List<String> notes() {
        return prepared.notes();
    }

    /** The finest level, on which the preconditioner is built. For a singular system its matrix is the shifted one. */
    public EdgeLevel level() {
        return prepared.level();
    }

    /** Where the level's unknowns and nodes came from. The arrays are the solver's own, and must not be changed. */
    public Renumbering renumbering() {
        return prepared.renumbering();
    }

    /** Whether the mass term is missing at some nodes, so that A x = b has a solution only for some b. */
    public boolean isSingular() {
        return prepared.isSingular();
    }

    /** b less its part along the gradients that A takes to zero; a copy of b if A is not singular. */
    public double[] withoutNullGradients(double[] b) {
        return prepared.withoutNullGradients(b);
    }
}
