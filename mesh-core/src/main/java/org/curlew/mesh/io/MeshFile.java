package org.curlew.mesh.io;

import java.util.List;
import org.curlew.mesh.Mesh;

/**
 * What a mesh file holds.
 *
 * @param mesh the cells of the highest dimension, with the nodes that they use in the order of their tags
 * @param frame where the mesh lies in space
 * @param notes what was ignored or looks wrong, one sentence each
 */
public record MeshFile(Mesh mesh, Frame frame, List<String> notes) {}
