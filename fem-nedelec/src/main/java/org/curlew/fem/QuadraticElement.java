package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.QuadraticShapes;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * Nedelec's element of the first kind and degree 2, in a hierarchical basis: the functions of the lowest order, the gradients of
 * the {@linkplain QuadraticShapes bubbles}, and then a family of functions for each face and for the cell itself. A family has no
 * tangential part on any other side.
 *
 * @param parts the faces of a solid, and then the cell if it has a family
 * @param triangles those of them with three corners
 * @param slots for each function of the families, its part and its place there
 */
record QuadraticElement(List<Part> parts, List<Part> triangles, List<Slot> slots, int[][] edges, int[][][] sides) {
    private static final Map<CellType, QuadraticElement> BY_TYPE = new EnumMap<>(CellType.class);

    static {
        Arrays.stream(CellType.values()).forEach(type -> BY_TYPE.put(type, define(type)));
    }

    /** The functions of degree 2 that belong to one kind of face or cell, and are no gradients. */
    interface Family {
        int count();

        /** The functions at the cell's current point, for a part whose corners come in this order. */
        List<VectorJet> at(CellBasis cell, int[] corners);
    }

    /** A face, or with -1 for that the cell. */
    record Part(int facet, int[] corners, Family family) {}

    record Slot(Part part, int place) {}

    static QuadraticElement of(CellType type) {
        return Objects.requireNonNull(BY_TYPE.get(type));
    }

    /** The family of a face with so many corners. */
    static Family onFace(int corners) {
        return corners == 3 ? new TriangleFunctions() : new QuadrilateralFunctions();
    }

    private static QuadraticElement define(CellType type) {
        int corners = type.nodeCount();
        List<Part> parts = new ArrayList<>();
        // A pyramid has no families, and so its faces have none in the cells beside it.
        for (int facet : Indices.identity(type.dimension() == 2 || type == CellType.PYRAMID ? 0 : type.facetCount())) {
            int size = type.facetSize(facet);
            parts.add(new Part(facet, Tabulate.ints(size, k -> type.facetNode(facet, k)), onFace(size)));
        }
        Family own = switch (type) {
            case TRIANGLE, QUADRILATERAL -> onFace(corners);
            case PRISM -> new PrismFunctions();
            case HEXAHEDRON -> new HexahedronFunctions();
            case TETRAHEDRON, PYRAMID -> null;
        };
        if (own != null) {
            parts.add(new Part(-1, Indices.identity(corners), own));
        }
        int[][] edges = new int[corners][corners];
        int[][][] sides = new int[corners][corners][];
        for (int from : Indices.identity(corners)) {
            Arrays.setAll(edges[from], to -> type.edgeBetween(from, to));
            Arrays.setAll(sides[from], to -> edges[from][to] < 0 ? new int[0] : type.side(from, to));
        }
        List<Slot> slots = parts.stream()
                .flatMap(part -> IntStream.range(0, part.family.count()).mapToObj(place -> new Slot(part, place)))
                .toList();
        return new QuadraticElement(
                List.copyOf(parts),
                parts.stream().filter(part -> part.corners.length == 3).toList(),
                slots,
                edges,
                sides);
    }

    int edge(int from, int to) {
        return edges[from][to];
    }

    int[] side(int from, int to) {
        return sides[from][to];
    }
}
