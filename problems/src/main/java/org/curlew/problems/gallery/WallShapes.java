package org.curlew.problems.gallery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.indices.Indices;

/** Names groups of a mesh's facets, for {@code --dirichlet}. Tags count from 1, in the order of naming. */
final class WallShapes {
    private static final List<String> OF_RECTANGLE = List.of("left", "right", "bottom", "top");
    private static final List<String> OF_BOX = List.of("left", "right", "front", "back", "bottom", "top");
    private static final double ROUNDING = 1e-12;

    private WallShapes() {}

    /** Names the sides of the bounding box. */
    static Mesh ofBox(Mesh mesh) {
        Mesh named = mesh;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            named = across(named, axis);
        }
        return named;
    }

    /** Names the two sides of the bounding box that an axis crosses. */
    static Mesh across(Mesh mesh, int axis) {
        List<String> names = mesh.dimension() == 2 ? OF_RECTANGLE : OF_BOX;
        DoubleSummaryStatistics extent = IntStream.range(0, mesh.nodeCount())
                .mapToDouble(node -> mesh.coordinate(node, axis))
                .summaryStatistics();
        double slack = ROUNDING * (extent.getMax() - extent.getMin());
        IntPredicate low = node -> mesh.coordinate(node, axis) < extent.getMin() + slack;
        IntPredicate high = node -> mesh.coordinate(node, axis) > extent.getMax() - slack;
        return onNodes(onNodes(mesh, names.get(2 * axis), low), names.get(2 * axis + 1), high);
    }

    /** Names the facets, also inner ones, whose corners all pass a test. */
    static Mesh onNodes(Mesh mesh, String name, IntPredicate test) {
        return with(
                mesh,
                name,
                Indices.where(
                        mesh.facetCount(),
                        f -> Arrays.stream(mesh.facetNodes(f)).allMatch(test)));
    }

    /** Names the part of the boundary that has no name yet. */
    static Mesh rest(Mesh mesh, String name) {
        var named = new BitSet();
        walls(mesh).forEach(wall -> Arrays.stream(wall.members()).forEach(named::set));
        return with(
                mesh,
                name,
                Arrays.stream(mesh.boundary().members())
                        .filter(f -> !named.get(f))
                        .toArray());
    }

    private static Mesh with(Mesh mesh, String name, int[] facets) {
        List<MeshGroup> groups = new ArrayList<>(mesh.groups());
        groups.add(new MeshGroup(mesh.dimension() - 1, walls(mesh).size() + 1, name, facets));
        return mesh.withGroups(groups);
    }

    private static List<MeshGroup> walls(Mesh mesh) {
        return mesh.groups().stream()
                .filter(g -> g.dimension() == mesh.dimension() - 1)
                .toList();
    }
}
