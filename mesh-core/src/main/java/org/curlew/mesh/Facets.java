package org.curlew.mesh;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Indices;

/**
 * The facets of a mesh: its edges in 2D, its faces in 3D. A slot is {@code stride * cell + k}, for a cell's k-th facet.
 *
 * @param ofCell the facet in each slot
 * @param slots two for each facet; the second is -1 on the boundary
 * @param firstOfEdge in 3D, where the faces begin whose lowest edge is the given one
 */
record Facets(int[] ofCell, int[] slots, int[] firstOfEdge) {
    static Facets of(Cells cells, Edges edges) {
        if (cells.widest().dimension() == 2) {
            return paired(cells, edges.ofCell(), edges.tails().length, new int[0]);
        }
        if (IntStream.range(0, cells.count()).anyMatch(cell -> cells.type(cell) != CellType.HEXAHEDRON)
                && !cells.widest().isSimplex()) {
            requireConforming(cells, edges);
        }
        // Two edges fix a face, so it is found among those with the same lowest edge by its highest edge.
        CellType type = cells.widest();
        int[] lowest = Indices.filled(Math.multiplyExact(cells.count(), type.facetCount()), -1);
        int[] highest = new int[lowest.length];
        findExtremeEdges(cells, edges, lowest, highest);
        Edges faces = Edges.ofPairs(lowest, highest, edges.tails().length, false);
        return paired(cells, faces.ofCell(), faces.tails().length, faces.firstOfNode());
    }

    int count() {
        return slots.length / 2;
    }

    int[] nodes(Cells cells, int facet) {
        int stride = cells.widest().facetCount();
        int cell = slots[2 * facet] / stride;
        CellType type = cells.type(cell);
        int[] nodes = new int[type.facetSize(slots[2 * facet] % stride)];
        for (int k = 0; k < nodes.length; k++) {
            nodes[k] = cells.node(cell, type.facetNode(slots[2 * facet] % stride, k));
        }
        return nodes;
    }

    /** The face with these corners in order round it, or -1. */
    int findFace(Cells cells, Edges edges, int[] corners) {
        int lowest = Integer.MAX_VALUE;
        for (int k = 0; k < corners.length; k++) {
            lowest = Math.min(lowest, edges.between(corners[k], corners[(k + 1) % corners.length]));
        }
        if (lowest < 0) {
            return -1;
        }
        int[] wanted = corners.clone();
        Arrays.sort(wanted);
        for (int face = firstOfEdge[lowest]; face < firstOfEdge[lowest + 1]; face++) {
            int[] nodes = nodes(cells, face);
            Arrays.sort(nodes);
            if (Arrays.equals(nodes, wanted)) {
                return face;
            }
        }
        return -1;
    }

    private static void findExtremeEdges(Cells cells, Edges edges, int[] lowest, int[] highest) {
        Map<CellType, int[][]> edgesOfFaces = new EnumMap<>(CellType.class);
        Arrays.stream(CellType.values()).forEach(type -> edgesOfFaces.put(type, edgesOfFaces(type)));
        int stride = cells.widest().edgeCount();
        Ranges.over(cells.count()).forEach((from, to) -> {
            for (int cell = from; cell < to; cell++) {
                int slot = cell * cells.widest().facetCount();
                for (int[] faceEdges : Objects.requireNonNull(edgesOfFaces.get(cells.type(cell)))) {
                    int low = Integer.MAX_VALUE;
                    int high = 0;
                    for (int k : faceEdges) {
                        low = Math.min(low, edges.ofCell()[stride * cell + k]);
                        high = Math.max(high, edges.ofCell()[stride * cell + k]);
                    }
                    lowest[slot] = low;
                    highest[slot++] = high;
                }
            }
        });
    }

    private static int[][] edgesOfFaces(CellType type) {
        return IntStream.range(0, type.facetCount())
                .mapToObj(face -> Indices.where(
                        type.edgeCount(),
                        e -> hasCorner(type, face, type.edgeNode(e, 0)) && hasCorner(type, face, type.edgeNode(e, 1))))
                .toArray(int[][]::new);
    }

    /** Two triangles on a quadrilateral share its sides, and would pass for its neighbour or for a wall. */
    private static void requireConforming(Cells cells, Edges edges) {
        for (int cell = 0; cell < cells.count(); cell++) {
            CellType type = cells.type(cell);
            for (int k = 0; k < 2 * type.facetCount(); k++) {
                if (type.facetSize(k / 2) == 4
                        && edges.between(
                                        cells.node(cell, type.facetNode(k / 2, k % 2)),
                                        cells.node(cell, type.facetNode(k / 2, k % 2 + 2)))
                                >= 0) {
                    throw new BadCellException(
                            cell, "has a quadrilateral face that meets triangles; put a pyramid between them");
                }
            }
        }
    }

    private static boolean hasCorner(CellType type, int face, int corner) {
        return IntStream.range(0, type.facetSize()).anyMatch(k -> type.facetNode(face, k) == corner);
    }

    private static Facets paired(Cells cells, int[] ofCell, int count, int[] firstOfEdge) {
        int[] slots = Indices.filled(Math.multiplyExact(2, count), -1);
        for (int slot = 0; slot < ofCell.length; slot++) {
            int facet = ofCell[slot];
            if (facet < 0) {
                continue;
            }
            if (slots[2 * facet + 1] >= 0) {
                throw new BadCellException(
                        slot / cells.widest().facetCount(),
                        "shares one of its sides with two other cells; remove the cells that overlap");
            }
            slots[2 * facet + 1 + (slots[2 * facet] >> 31)] = slot;
        }
        return new Facets(ofCell, slots, firstOfEdge);
    }
}
