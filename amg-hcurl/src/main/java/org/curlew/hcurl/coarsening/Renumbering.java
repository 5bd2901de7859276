package org.curlew.hcurl.coarsening;

import org.curlew.sparse.indices.Indices;

/**
 * Where the finest level's unknowns and nodes came from, after preparation removed some and reordered the rest.
 *
 * @param originalEdges for each unknown of the finest level, its row in the user's A
 * @param originalNodes for each node of the finest level, its column in the user's G
 */
public record Renumbering(int[] originalEdges, int[] originalNodes) {
    /** The renumbering of a level that is used as it is, with nothing removed or reordered. */
    public static Renumbering identity(EdgeLevel level) {
        return new Renumbering(Indices.identity(level.edgeCount()), Indices.identity(level.nodeCount()));
    }
}
