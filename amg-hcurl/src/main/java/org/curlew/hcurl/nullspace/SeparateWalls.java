package org.curlew.hcurl.nullspace;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;

/** The walls that do not touch. All but the one with the most nodes can float, and have a potential. */
public final class SeparateWalls {
    private final long[] names;
    private final long floating;

    public SeparateWalls(EdgeLevel level, LevelPart part) {
        Walls walls = level.walls();
        Collective ranks = part.ranks();
        long[] own = part.namesOfNodes();
        // The neighbours of other ranks' nodes may not be known here.
        DisjointSets pieces = walls.joined(part::ownsNode);
        names = own.clone();
        part.leastOnNodes(names, pieces::highest);
        IntPredicate onWall = node -> walls.isOnWall(node)
                && part.ownsNode(node)
                && walls.edgesAtNodes().rowLength(node) > 0;
        Map<Long, Integer> sizes = new HashMap<>();
        long largest = Potentials.GROUND;
        int most = 0;
        for (int node : Indices.where(names.length, onWall)) {
            int size = sizes.merge(names[node], 1, Integer::sum);
            largest = size > most ? names[node] : largest;
            most = Math.max(most, size);
        }
        // Over ranks, the wall with the largest piece stands in for the largest.
        long ground = (long) ranks.max((double) (ranks.max(most) == most ? largest : Potentials.GROUND));
        long[] kept = part.sharedOnNodes(
                node -> sizes.containsKey(names[node]) && names[node] != ground ? names[node] : Potentials.GROUND);
        System.arraycopy(kept, 0, names, 0, names.length);
        floating = ranks.total(
                Indices.where(names.length, node -> part.ownsNode(node) && names[node] == own[node]).length);
    }

    /** How many have a potential. */
    public long floating() {
        return floating;
    }

    /** The least {@linkplain LevelPart#namesOfNodes name} on a node's wall if that floats, and otherwise {@link Potentials#GROUND}. */
    public long of(int node) {
        return names[node];
    }
}
