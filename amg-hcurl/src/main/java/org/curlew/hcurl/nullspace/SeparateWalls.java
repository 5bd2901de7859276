package org.curlew.hcurl.nullspace;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;

/** The walls that do not touch. All but the one with the most nodes can float, and have a potential. */
public final class SeparateWalls {
    private final long[] names;
    private final long floating;

    /** Those of a level, of which each rank may have a part. */
    public SeparateWalls(EdgeLevel level, LevelPart part) {
        Walls walls = level.walls();
        Collective ranks = part.ranks();
        long[] own = part.namesOfNodes();
        DisjointSets pieces = alongWalls(walls, part);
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

    /** Joins each own node to its neighbours on a wall. Those of other nodes may not be known here. */
    static DisjointSets alongWalls(Walls walls, LevelPart part) {
        var sets = new DisjointSets(walls.nodeCount());
        CsrMatrix along = walls.neighbours();
        for (int node : Indices.where(walls.nodeCount(), part::ownsNode)) {
            for (int k = along.rowStart(node); k < along.rowEnd(node); k++) {
                sets.join(node, along.column(k));
            }
        }
        return sets;
    }
}
