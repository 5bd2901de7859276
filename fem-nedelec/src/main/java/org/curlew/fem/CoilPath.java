package org.curlew.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.internal.DisjointSets;

/** How the current runs through a coil: each of its connected pieces is closed, or leads from one wall to another. */
final class CoilPath {
    private final EdgeSpace space;
    private final Mesh mesh;
    // The same seams, and no walls.
    private final EdgeSpace open;

    /**
     * One connected piece.
     *
     * @param drive a field without curl, whose circulation along the current's way is 1
     * @param held the nodes whose potential is given, in the numbers of {@link #node}
     */
    record Piece(int[] cells, EdgeField drive, BitSet held) {}

    CoilPath(EdgeSpace space) {
        this.space = space;
        mesh = space.mesh();
        open = space.isPeriodic() ? EdgeSpace.periodic(mesh, List.of(), seam -> false) : EdgeSpace.natural(mesh);
    }

    /** One number for all the nodes that seams join. */
    int node(int meshNode) {
        return open.nodalSpace().unknown(meshNode);
    }

    int nodeCount() {
        return open.nodalSpace().size();
    }

    List<Piece> pieces(MeshGroup coil) {
        var joined = new DisjointSets(nodeCount());
        for (int cell : coil.members()) {
            for (int k = 1; k < mesh.cellType(cell).nodeCount(); k++) {
                joined.join(node(mesh.cellNode(cell, 0)), node(mesh.cellNode(cell, k)));
            }
        }
        return Arrays.stream(coil.members())
                .boxed()
                .collect(Collectors.groupingBy(
                        cell -> joined.highest(node(mesh.cellNode(cell, 0))), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(cells -> piece(cells.stream().mapToInt(cell -> cell).toArray()))
                .toList();
    }

    private Piece piece(int[] cells) {
        List<BitSet> terminals = terminals(cells);
        if (terminals.size() > 2) {
            throw new InputException("it touches the walls in " + terminals.size()
                    + " places, so its way is not clear; give each winding a region of its own");
        }
        var held = new BitSet();
        if (terminals.size() == 2) {
            terminals.forEach(held::or);
            double[] potential = IntStream.range(0, nodeCount())
                    .mapToDouble(node -> terminals.get(1).get(node) ? 1 : 0)
                    .toArray();
            return new Piece(cells, open.field(open.gradient().times(potential)), held);
        }
        List<double[]> loops = Loops.through(open, cells);
        if (loops.isEmpty()) {
            throw new InputException("its current has no way back, since it is no closed loop and touches the walls in "
                    + (terminals.isEmpty() ? "no" : "only one")
                    + " place; close it, or let both ends lie on Dirichlet walls, apart from each other");
        }
        if (loops.size() > 1) {
            throw new InputException("it has " + loops.size()
                    + " loops, so its way is not clear; give each winding a region of its own, without hollows"
                    + (space.isPeriodic()
                            ? "; for a slice of a long solenoid, leave its ends natural, not periodic"
                            : ""));
        }
        held.set(node(mesh.cellNode(cells[0], 0)));
        return new Piece(cells, open.field(loops.get(0)), held);
    }

    /** The nodes of each connected patch in which the cells touch a wall. */
    private List<BitSet> terminals(int[] cells) {
        var patches = new DisjointSets(nodeCount());
        var onWalls = new BitSet();
        for (int cell : cells) {
            for (int k = 0; k < mesh.cellType(cell).facetCount(); k++) {
                if (space.seams().antiperiodicFacets.get(mesh.cellFacet(cell, k))) {
                    throw new InputException(
                            "it lies on an anti-periodic side, which a coil cannot cross; cut the model between the coils");
                }
                int[] corners = mesh.facetNodes(mesh.cellFacet(cell, k));
                if (isWall(mesh.cellFacet(cell, k), corners)) {
                    Arrays.stream(corners).map(this::node).forEach(node -> {
                        onWalls.set(node);
                        patches.join(node, node(corners[0]));
                    });
                }
            }
        }
        Map<Integer, BitSet> terminals = new TreeMap<>();
        onWalls.stream()
                .forEach(node -> terminals
                        .computeIfAbsent(patches.highest(node), patch -> new BitSet())
                        .set(node));
        return List.copyOf(terminals.values());
    }

    private boolean isWall(int facet, int[] corners) {
        return !space.seams().facets.get(facet)
                && IntStream.range(0, corners.length)
                        .allMatch(k ->
                                space.unknown(mesh.edgeBetween(corners[k], corners[(k + 1) % corners.length])) < 0);
    }
}
