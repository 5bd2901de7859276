package org.curlew.mesh.io;

import java.util.List;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;

/**
 * What a mesh file holds.
 *
 * @param mesh the cells of the highest dimension, with the nodes that they use in the order of their tags
 * @param frame where the mesh lies in space
 * @param notes what was ignored or looks wrong, one sentence each
 * @param cracks one for each pair of regions that touch without sharing their nodes
 * @param unembedded the groups that lack elements which lie in the mesh but are no sides of its cells
 * @param links how far the mesh's {@linkplain Mesh#seams() seams} are all that were drawn
 */
public record MeshFile(
        Mesh mesh, Frame frame, List<String> notes, List<Crack> cracks, List<MeshGroup> unembedded, Links links) {
    /** Which of the periodic sides a file gives. */
    public enum Links {
        /** All that there are. */
        ALL,
        /** Those in physical groups: Gmsh leaves the others out of format 2.2. */
        OF_GROUPS_ONLY,
        /** None, since its $Periodic section is damaged. */
        UNREADABLE
    }

    /** A file in which nothing is cracked or missing. */
    public MeshFile(Mesh mesh, Frame frame, List<String> notes) {
        this(mesh, frame, notes, List.of(), List.of(), Links.ALL);
    }
}
