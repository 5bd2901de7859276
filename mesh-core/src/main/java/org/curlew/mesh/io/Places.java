package org.curlew.mesh.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.mesh.io.Contacts.Overlap;

/** Says where a mesh's {@link Contacts} are, in the user's terms: by regions, and by a point in space. */
record Places(Mesh mesh, Frame frame) {
    private static final int MOST_NAMED = 5;

    String ofOverlaps(List<Overlap> overlaps) {
        Set<Integer> seen = new HashSet<>();
        Map<List<Integer>, String> clauses = new LinkedHashMap<>();
        for (Overlap overlap : overlaps) {
            if (seen.size() < MOST_NAMED && seen.add(mesh.region(overlap.cell()))) {
                int other = overlap.other() >= 0 ? overlap.other() : otherCellAt(overlap);
                String partner =
                        mesh.region(other) == mesh.region(overlap.cell()) ? "each other" : "those of " + name(other);
                clauses.putIfAbsent(
                        regions(overlap.cell(), other),
                        "the cells of " + name(overlap.cell()) + " overlap " + partner + near(overlap.point()));
            }
        }
        return String.join(", and ", clauses.values());
    }

    List<Crack> ofCracks(List<int[]> pairs) {
        Map<List<Integer>, List<int[]>> byRegions = new LinkedHashMap<>();
        for (int[] pair : pairs) {
            byRegions
                    .computeIfAbsent(regions(cell(pair[0]), cell(pair[1])), any -> new ArrayList<>())
                    .add(pair);
        }
        return byRegions.values().stream()
                .map(facets -> new Crack(between(facets.get(0)), List.copyOf(facets)))
                .toList();
    }

    private String between(int[] pair) {
        var names = new TreeMap<Integer, String>();
        Arrays.stream(pair).map(this::cell).forEach(cell -> names.put(mesh.region(cell), name(cell)));
        return (names.size() == 1 ? "within " : "between ")
                + String.join(" and ", names.values())
                + near(Tile.points(mesh, mesh.facetNodes(pair[0]))[0]);
    }

    private int cell(int facet) {
        return mesh.facetCell(facet, 0);
    }

    private List<Integer> regions(int cell, int other) {
        return IntStream.of(cell, other).map(mesh::region).sorted().boxed().toList();
    }

    private String name(int cell) {
        return mesh.regions().stream()
                .filter(region -> region.tag() == mesh.region(cell))
                .map(region -> "'" + region.name() + "'")
                .findFirst()
                .orElse("the unnamed region");
    }

    private String near(double[] point) {
        return Arrays.stream(frame.pointInSpace(point))
                .mapToObj(x -> String.format(Locale.ROOT, "%.4g", x))
                .collect(Collectors.joining(", ", " near (", ")"));
    }

    private int otherCellAt(Overlap overlap) {
        return IntStream.range(0, mesh.cellCount())
                .filter(cell -> cell != overlap.cell() && holds(cell, overlap.point()))
                .findFirst()
                .orElse(overlap.cell());
    }

    private boolean holds(int cell, double[] point) {
        return mesh.cellFacets(cell)
                .mapToObj(facet -> Tile.points(mesh, mesh.facetNodes(facet)))
                .noneMatch(
                        corners -> Triples.dot(Tile.inward(mesh, corners, cell), Triples.minus(point, corners[0])) < 0);
    }
}
