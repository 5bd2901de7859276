package org.curlew.mesh.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;

/**
 * Finds where the parts of a mesh touch or overlap without being joined. Both show on the boundary, so nothing else is looked at.
 *
 * <p>At a crack, two facets face each other and lie on or cross each other: two meshes of one curved surface cross. Any other
 * crossing is an overlap, and so is a facet with cells in front of it, which a ray from it finds by leaving the mesh more often than
 * it enters. A gap, however thin, is neither.
 *
 * <p>Only tiles with different {@linkplain Tile#heading headings} are compared, which spares nearly all pairs of a smooth surface.
 * Those that head the same way and overlap are left to the rays.
 */
final class Contacts {
    /** Gmsh's own tolerance, as a share of the mesh's width. */
    private static final double NEAR = 1e-8;

    /** Facets face each other if their normals are within 60 degrees of opposite. */
    private static final double FACING = -0.5;

    /** The same for 25 degrees. */
    private static final double CLOSELY_FACING = -0.9;

    /** A chord is within this share of its length from its arc, even from a quarter of a circle. */
    private static final double SAG = 0.25;

    private final Mesh mesh;
    private final List<Tile> tiles = new ArrayList<>();
    private final BoxTree tree;
    private final double tolerance;
    private final double rounding;
    private final BitSet pinched;
    /** For each tile, one across a crack from it, or -1. */
    private final int[] across;

    private final List<Tile[]> crossings = new ArrayList<>();
    private final List<Overlap> overlaps = new ArrayList<>();

    /** A cell that overlaps another at a point. The other is -1 if it is not known. */
    record Overlap(int cell, int other, double[] point) {}

    Contacts(Mesh mesh) {
        this.mesh = mesh;
        int[] boundary = mesh.boundary().members();
        int[][] corners = new int[boundary.length][];
        double[] box = BoxTree.empty();
        for (int k = 0; k < boundary.length; k++) {
            corners[k] = mesh.facetNodes(boundary[k]);
            BoxTree.include(box, Triples.node(mesh, corners[k][0]), 0);
        }
        rounding = 8 * Math.ulp(Vectors.maxNorm(box));
        tolerance = NEAR * Triples.length(Triples.minus(Arrays.copyOfRange(box, 3, 6), box));
        for (int k = 0; k < boundary.length; k++) {
            Tile.addAll(mesh, boundary[k], corners[k], tolerance, tiles);
        }
        double[][] boxes = new double[tiles.size()][];
        Arrays.setAll(boxes, t -> tiles.get(t).box(tiles.get(t).tolerance + rounding));
        int[] headings = tiles.stream().mapToInt(Tile::heading).toArray();
        tree = new BoxTree(boxes, headings);
        pinched = pinchedNodes(corners);
        across = Indices.filled(boxes.length, -1);
        BitSet suspects = oneOfEachSurface(headings);
        for (int t = 0; t < boxes.length; t++) {
            compareWithNeighbours(t, boxes[t], ~headings[t], suspects);
        }
        var covered = new BitSet();
        if (suspects.stream().anyMatch(t -> isCovered(tiles.get(t)))) {
            IntStream.range(0, boxes.length)
                    .filter(t -> isCovered(tiles.get(t)))
                    .forEach(covered::set);
        }
        widenCracks(covered);
        collectOverlaps(covered);
        if (boundary.length == 0) {
            // Two volumes fill one closed surface.
            overlaps.add(new Overlap(0, -1, Arrays.copyOf(mesh.centroid(0), 3)));
        }
    }

    List<Overlap> overlaps() {
        return overlaps;
    }

    /** Pairs of facets that have a crack between them. */
    List<int[]> cracks() {
        return Arrays.stream(cracked())
                .mapToObj(t -> new int[] {tiles.get(t).facet, tiles.get(across[t]).facet})
                .toList();
    }

    /** Whether a point lies in the mesh or on its boundary. A step either way takes it off the lines of a regular grid. */
    boolean isInMesh(double[] point) {
        return DoubleStream.of(-tolerance, tolerance).anyMatch(step -> {
            double[] start = point.clone();
            Arrays.setAll(start, axis -> point[axis] + (axis < mesh.dimension() ? step * Math.exp(axis) : 0));
            return isCovered(start, 0, 1, -1, 0);
        });
    }

    private int[] cracked() {
        return Indices.where(across.length, t -> across[t] >= 0);
    }

    /** The nodes at which more than two boundary facets meet round one edge, or in 2D at all. */
    private BitSet pinchedNodes(int[][] boundary) {
        boolean plane = mesh.dimension() == 2;
        byte[] facets = new byte[plane ? mesh.nodeCount() : mesh.edgeCount()];
        var found = new BitSet();
        for (int[] nodes : boundary) {
            for (int k = 0; k < nodes.length; k++) {
                int next = plane ? nodes[k] : nodes[(k + 1) % nodes.length];
                if (++facets[plane ? next : mesh.edgeBetween(nodes[k], next)] > 2) {
                    found.set(nodes[k]);
                    found.set(next);
                }
            }
        }
        return found;
    }

    /** A surface that meets no other is covered all over or nowhere, so one ray for each heading and region tells. */
    private BitSet oneOfEachSurface(int[] headings) {
        var surfaces = new DisjointSets(mesh.nodeCount());
        for (Tile tile : tiles) {
            for (int node : tile.nodes) {
                surfaces.join(tile.nodes[0], node < 0 ? tile.nodes[0] : node);
            }
        }
        Map<Long, Integer> seen = new HashMap<>();
        var chosen = new BitSet();
        for (int t = 0; t < headings.length; t++) {
            Tile tile = tiles.get(t);
            long key = ((long) mesh.region(tile.cell) << Integer.SIZE) | surfaces.highest(tile.nodes[0]);
            int known = seen.getOrDefault(key, 0);
            if ((known & headings[t]) == 0) {
                seen.put(key, known | headings[t]);
                chosen.set(t);
            }
        }
        return chosen;
    }

    /** A tile becomes a suspect if another comes near it that does not adjoin it. */
    private void compareWithNeighbours(int t, double[] box, int headings, BitSet suspects) {
        Tile tile = tiles.get(t);
        int[] resting = Indices.filled(tile.nodes.length, -1);
        tree.forEachMeeting(box, headings, o -> {
            Tile other = tiles.get(o);
            double cosine = Triples.dot(tile.normal, other.normal);
            if (other.cell != tile.cell && !(cosine > FACING && tile.adjoins(other))) {
                suspects.set(t);
                compare(t, o, cosine, resting);
            }
        });
        // Where one side of a curved crack is a refinement of the other, they meet only at the coarse side's corners.
        if (across[t] < 0 && resting[0] >= 0 && Arrays.stream(resting).allMatch(o -> o >= 0)) {
            across[t] = resting[0];
        }
    }

    /** Also notes which of the first tile's corners rest on the other. */
    private void compare(int t, int o, double cosine, int[] resting) {
        Tile tile = tiles.get(t);
        Tile other = tiles.get(o);
        double[] heights = tile.heightsOf(other);
        if (Double.isNaN(heights[0])) {
            return;
        }
        double near = Math.min(tile.tolerance, other.tolerance) + rounding;
        boolean meet = (heights[0] < -near && heights[1] > near)
                || Arrays.stream(other.corners).allMatch(corner -> Math.abs(tile.height(corner)) <= near);
        if (meet && cosine < FACING) {
            across[t] = o;
            across[o] = t;
        } else if (meet) {
            crossings.add(new Tile[] {tile, other});
        }
        for (int k = 0; k < resting.length && cosine < FACING; k++) {
            int node = tile.nodes[k];
            if (other.has(node)
                    ? pinched.get(node) && cosine < CLOSELY_FACING && heights[1] > near
                    : node < 0 || other.holds(tile.corners[k], near)) {
                resting[k] = o;
            }
        }
    }

    private boolean isCovered(Tile tile) {
        int axis = Triples.largestComponent(tile.normal);
        return isCovered(tile.innerPoint(), axis, Math.signum(tile.normal[axis]), tile.facet, tile.tolerance);
    }

    /** Whether a ray along an axis leaves the mesh more often than it enters. Other facets at its start count too. */
    private boolean isCovered(double[] start, int axis, double way, int ownFacet, double ownTolerance) {
        double[] ray = {start[0], start[1], start[2], start[0], start[1], start[2]};
        ray[way > 0 ? axis + 3 : axis] = way * Double.POSITIVE_INFINITY;
        int[] exits = {0};
        tree.forEachMeeting(ray, BoxTree.ALL_KINDS, o -> {
            Tile other = tiles.get(o);
            double near = Math.min(ownTolerance, other.tolerance) + rounding;
            if (other.facet != ownFacet && way * other.distanceAlong(axis, start) > -near) {
                exits[0] += way * other.normal[axis] > 0 ? 1 : -1;
            }
        });
        return exits[0] > 0;
    }

    /** The small facets of a curved crack may lie wholly behind a large one. */
    private void widenCracks(BitSet covered) {
        for (int t : covered.isEmpty() ? new int[0] : cracked()) {
            Tile tile = tiles.get(t);
            double sag = SAG * tile.width();
            tree.forEachMeeting(tile.box(sag), BoxTree.ALL_KINDS, o -> {
                if (covered.get(o)
                        && across[o] < 0
                        && Triples.dot(tile.normal, tiles.get(o).normal) < FACING
                        && Math.abs(tile.heightsOf(tiles.get(o))[0]) <= sag) {
                    across[o] = t;
                }
            });
        }
    }

    /** Along the rim of a curved crack, the facets beside it overlap as much as its own do. */
    private void collectOverlaps(BitSet covered) {
        var onCrack = new BitSet();
        for (int t : cracked()) {
            Arrays.stream(mesh.facetNodes(tiles.get(t).facet)).forEach(onCrack::set);
        }
        covered.stream()
                .mapToObj(tiles::get)
                .filter(tile -> isClear(tile, onCrack))
                .forEach(tile -> overlaps.add(new Overlap(tile.cell, -1, tile.innerPoint())));
        crossings.stream()
                .filter(pair -> isClear(pair[0], onCrack) && isClear(pair[1], onCrack))
                .forEach(pair -> overlaps.add(new Overlap(pair[0].cell, pair[1].cell, pair[0].innerPoint())));
    }

    private boolean isClear(Tile tile, BitSet nodes) {
        return Arrays.stream(mesh.facetNodes(tile.facet)).noneMatch(nodes::get);
    }
}
