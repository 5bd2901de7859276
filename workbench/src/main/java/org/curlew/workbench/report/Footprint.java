package org.curlew.workbench.report;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.gamg.interpolation.InteriorBlocks;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** What each finest edge is on one level, found by composing the splittings above it. In the arrays, -1 means none. */
final class Footprint {
    private static final double DOMINANT = 0.75;

    /** For each finest edge, the level's edge that it is part of. */
    final int[] edge;

    /** For each finest edge, the level's path that it is part of. */
    final int[] path;

    /** For each finest edge, the level's interior block that it is part of. */
    final int[] block;

    /** The number of the level's edges in each block. */
    final int[] blockSizes;

    private final int pathCount;

    Footprint(Hierarchy hierarchy, int depth) {
        int[] owner = Indices.identity(hierarchy.matrix(0).numRows());
        for (int above = 0; above < depth; above++) {
            owner = compose(owner, parents(hierarchy.coarseSpace(above)));
        }
        edge = owner;
        Optional<Splitting> splitting = depth + 1 < hierarchy.levelCount()
                ? hierarchy.coarseSpace(depth).splitting()
                : Optional.empty();
        if (splitting.isEmpty()) {
            path = Indices.filled(edge.length, -1);
            block = path;
            blockSizes = new int[0];
            pathCount = 0;
            return;
        }
        InteriorBlocks blocks = InteriorBlocks.of(hierarchy.matrix(depth), splitting.get());
        path = compose(edge, parents(hierarchy.coarseSpace(depth)));
        block = compose(edge, Tabulate.ints(splitting.get().size(), blocks::blockOf));
        blockSizes = blocks.sizes();
        pathCount = splitting.get().coarseSize();
    }

    boolean hasPaths() {
        return pathCount > 0;
    }

    /** The nodes where paths end, once each and without the ground: 2e for the tail of edge e, 2e + 1 for its head. */
    int[] coarseNodes(EdgeLevel finest) {
        Groups paths = Groups.byLabel(path, pathCount);
        int[] place = Indices.filled(finest.nodeCount() + 1, -1);
        boolean[] odd = new boolean[place.length];
        for (int p = 0; p < paths.count(); p++) {
            int[] ends = Arrays.stream(paths.membersOf(p))
                    .flatMap(e -> IntStream.of(2 * e, 2 * e + 1))
                    .toArray();
            for (int end : ends) {
                odd[node(finest, end)] ^= true;
            }
            for (int end : ends) {
                if (odd[node(finest, end)]) {
                    place[node(finest, end)] = end;
                    odd[node(finest, end)] = false;
                }
            }
        }
        return Arrays.stream(place, 0, finest.nodeCount())
                .filter(end -> end >= 0)
                .toArray();
    }

    /** For each cell, the block that reaches it without crossing a path. */
    int[] blocksOfCells(Layout layout, Mesh mesh) {
        int[] blockOf = new int[mesh.cellCount()];
        Deque<Integer> reached = new ArrayDeque<>();
        for (int cell = 0; cell < blockOf.length; cell++) {
            blockOf[cell] = layout.edgesOf(mesh, cell).map(e -> block[e]).max().orElse(-1);
            if (blockOf[cell] >= 0) {
                reached.add(cell);
            }
        }
        while (!reached.isEmpty()) {
            int cell = reached.remove();
            for (int k = 0; k < mesh.cellType(cell).facetCount(); k++) {
                int facet = mesh.cellFacet(cell, k);
                // In 2D a facet is an edge.
                int e = layout.levelEdge(facet);
                int other = mesh.cellAcross(facet, cell);
                if (other >= 0 && blockOf[other] < 0 && e >= 0 && path[e] < 0) {
                    blockOf[other] = blockOf[cell];
                    reached.add(other);
                }
            }
        }
        return blockOf;
    }

    private static int node(EdgeLevel level, int end) {
        return end % 2 == 0 ? level.tail(end / 2) : level.head(end / 2);
    }

    private static int[] compose(int[] first, int[] second) {
        return Arrays.stream(first).map(k -> k < 0 ? -1 : second[k]).toArray();
    }

    // Without a splitting, a coarse edge is drawn on the fine edges where its column of P is largest.
    private static int[] parents(CoarseSpace space) {
        CsrMatrix p = space.prolongation();
        if (space.splitting().isPresent()) {
            return space.splitting().get().coarseVariables();
        }
        double[] largest = new double[p.numColumns()];
        for (int k = 0; k < p.entryCount(); k++) {
            largest[p.column(k)] = Math.max(largest[p.column(k)], Math.abs(p.value(k)));
        }
        int[] parents = Indices.filled(p.numRows(), -1);
        for (int i = 0; i < parents.length; i++) {
            double best = DOMINANT;
            for (int k = p.rowStart(i); k < p.rowEnd(i); k++) {
                double share = Math.abs(p.value(k)) / largest[p.column(k)];
                if (share > best) {
                    best = share;
                    parents[i] = p.column(k);
                }
            }
        }
        return parents;
    }
}
