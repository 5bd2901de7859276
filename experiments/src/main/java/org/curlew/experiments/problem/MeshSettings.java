package org.curlew.experiments.problem;

import java.util.List;
import org.curlew.io.InputException;

/**
 * What the user says about a mesh, as typed.
 *
 * @param mu values such as {@code iron=1000}, or a bare one for all other cells
 * @param beta likewise
 * @param sources likewise, with vectors such as {@code coil=1,0,0}
 * @param dirichlet lists of groups, {@code all} or {@code none}; if there is none, the model's own walls are fixed
 * @param refinements how often to halve every edge
 */
public record MeshSettings(
        List<String> mu, List<String> beta, List<String> sources, List<String> dirichlet, int refinements) {
    /** Nothing said. */
    static final MeshSettings DEFAULT = new MeshSettings(List.of(), List.of(), List.of(), List.of(), 0);

    /** Refuses any setting, for an input that has no mesh. */
    public void requireDefault(String input) {
        if (!equals(DEFAULT)) {
            throw new InputException("--mu, --beta, --source, --dirichlet and --refine need a mesh, and " + input
                    + " has only matrices; leave them out, or give a Gmsh file");
        }
    }
}
