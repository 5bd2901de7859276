package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.QuadraticShapes;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Tabulate;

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
     * @param held the unknowns of the drive's nodal space whose potential is given
     * @param part the cells that show its shape: all, unless seams leave it in several parts
     * @param mirrors planes that complete that part
     */
    record Piece(int[] cells, EdgeField drive, BitSet held, int[] part, List<Plane> mirrors) {}

    CoilPath(EdgeSpace space) {
        this.space = space;
        mesh = space.mesh();
        open = (space.isPeriodic() ? EdgeSpace.periodic(mesh, List.of(), seam -> false) : EdgeSpace.natural(mesh))
                .atOrder(space.order());
    }

    /** One number for all the nodes that seams join. */
    int node(int meshNode) {
        return open.nodalSpace().unknown(meshNode);
    }

    private int nodeCount() {
        return open.nodalSpace().size();
    }

    List<CoilCurrent> currents(MeshGroup coil, List<CoilSense.Given> given) {
        return connected(coil.members()).stream()
                .map(cells -> new CoilCurrent(open, piece(cells, given)))
                .toList();
    }

    /** The cells of each piece that hangs together, perhaps across seams. */
    List<int[]> connected(int[] cells) {
        return Incidence.pieces(mesh, cells, this::node);
    }

    private Piece piece(int[] cells, EdgeField drive, BitSet held, boolean betweenWalls) {
        List<int[]> parts = Incidence.pieces(mesh, cells, node -> node);
        // Of two halves, which may well be of one size, that on the first side of their seam.
        Comparator<int[]> first = Comparator.comparing(
                some -> space.seams().matches.stream().anyMatch(match -> borders(some, match.corners())));
        int[] part =
                parts.stream().max(first.thenComparingInt(some -> some.length)).orElseThrow();
        List<Plane> mirrors = Incidence.facets(mesh, part)
                .filter(facet -> (betweenWalls && isWall(facet))
                        || (parts.size() > 1 && space.seams().facets.get(facet)))
                .mapToObj(facet -> Plane.of(mesh, mesh.facetNodes(facet)))
                .toList();
        return new Piece(cells, drive, held, part, mirrors.isEmpty() ? mirrorsOfSeams(part) : mirrors);
    }

    /** The planes halfway between points and their images. They meet in a sector's axis, and are parallel for a shift. */
    private List<Plane> mirrorsOfSeams(int[] cells) {
        List<Plane> mirrors = new ArrayList<>();
        for (JoinedSeams.Match match : space.seams().matches) {
            if (borders(cells, match.corners()) && borders(cells, match.images())) {
                Plane side = Plane.of(mesh, match.corners());
                Plane image = Plane.of(mesh, match.images());
                double gap = Vectors.distance(side.point(), image.point());
                for (double lift : new double[] {0, gap}) {
                    mirrors.add(Plane.between(
                            Triples.plus(side.point(), lift, side.normal()),
                            Triples.plus(image.point(), lift, image.normal())));
                }
            }
        }
        return mirrors;
    }

    private boolean borders(int[] cells, int[] boundaryFacet) {
        return Arrays.binarySearch(cells, mesh.facetCell(mesh.findFacet(boundaryFacet), 0)) >= 0;
    }

    private Piece piece(int[] cells, List<CoilSense.Given> given) {
        List<BitSet> terminals = terminals(cells);
        if (terminals.size() > 2) {
            throw new InputException("it touches the walls in " + terminals.size()
                    + " places, so its way is not clear; give each winding a region of its own");
        }
        var held = new BitSet();
        if (terminals.size() == 2) {
            terminals.forEach(held::or);
            holdBubbles(cells, held);
            double[] potential =
                    Tabulate.doubles(nodeCount(), node -> terminals.get(1).get(node) ? 1 : 0);
            return piece(cells, open.field(open.gradient().times(potential)), held, true);
        }
        List<Supplier<double[]>> loops = Loops.through(open, cells, open.gradient(), new BitSet());
        if (loops.isEmpty()) {
            throw new InputException("its current has no way back, since it is no closed loop and touches the walls in "
                    + (terminals.isEmpty() ? "no" : "only one")
                    + " place; close it, or let both ends lie on Dirichlet walls, apart from each other");
        }
        held.set(node(mesh.cellNode(cells[0], 0)));
        double[] drive = loops.size() == 1
                ? loops.get(0).get()
                : new CoilLoops(open, cells, loops)
                        .along(given)
                        .orElseThrow(
                                () -> new InputException(
                                        "it has " + loops.size()
                                                + " loops, so its way is not clear; give the current's direction at a point in it, along one of them"
                                                + " (--coil-direction REGION=DX,DY,DZ@X,Y,Z), or give each winding a region of its own"));
        return piece(cells, open.field(drive), held, false);
    }

    /** Adds the bubbles that lie on the walls between held nodes. */
    private void holdBubbles(int[] cells, BitSet held) {
        for (int cell : cells) {
            for (int k = 0; k < space.functions().bubbleCount(cell); k++) {
                CellType type = mesh.cellType(cell);
                int bubble = space.functions().scalar(cell, type.nodeCount() + k);
                if (open.nodalSpace().unknown(bubble) >= 0
                        && space.nodalSpace().unknown(bubble) < 0
                        && Arrays.stream(QuadraticShapes.of(type).corners(k))
                                .allMatch(corner -> held.get(node(mesh.cellNode(cell, corner))))) {
                    held.set(open.nodalSpace().unknown(bubble));
                }
            }
        }
    }

    /** The nodes of each connected patch in which the cells touch a wall. */
    private List<BitSet> terminals(int[] cells) {
        var patches = new DisjointSets(nodeCount());
        var onWalls = new BitSet();
        for (int facet : Incidence.facets(mesh, cells).toArray()) {
            if (space.seams().antiperiodicFacets.get(facet)) {
                throw new InputException(
                        "it lies on an anti-periodic side, which a coil cannot cross; cut the model between the coils");
            }
            int[] corners = mesh.facetNodes(facet);
            if (isWall(facet)) {
                Arrays.stream(corners).map(this::node).forEach(node -> {
                    onWalls.set(node);
                    patches.join(node, node(corners[0]));
                });
            }
        }
        Map<Integer, BitSet> terminals = new TreeMap<>();
        onWalls.stream()
                .forEach(node -> terminals
                        .computeIfAbsent(patches.highest(node), patch -> new BitSet())
                        .set(node));
        return List.copyOf(terminals.values());
    }

    boolean isWall(int facet) {
        int[] corners = mesh.facetNodes(facet);
        return !space.seams().facets.get(facet)
                && IntStream.range(0, corners.length)
                        .allMatch(k ->
                                space.unknown(mesh.edgeBetween(corners[k], corners[(k + 1) % corners.length])) < 0);
    }
}
