package org.curlew.mesh.io;

import java.util.List;

/**
 * Where cells touch without sharing their nodes, so that both sides are boundary.
 *
 * @param place the regions and a point, as in "between 'a' and 'b' near (0, 1, 2)"
 * @param facets pairs of boundary facets that lie against each other
 */
public record Crack(String place, List<int[]> facets) {
    /** Says what is wrong and how to mend it, and ends with the caller's way to accept the crack. */
    public String refusal(String ifMeant) {
        return "the mesh has a crack " + place
                + ": cells touch there without sharing their nodes, so no field would pass;"
                + " join them with BooleanFragments or Coherence in Gmsh, and mesh again. If the crack is meant, "
                + ifMeant;
    }
}
