package org.curlew.fem;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;

/** What some cells of a mesh are made of, and how they hang together. */
final class Incidence {
    private Incidence() {}

    static IntStream cells(Mesh mesh, MeshGroup region) {
        if (region.dimension() != mesh.dimension()) {
            throw new IllegalArgumentException(region + " is not a group of cells");
        }
        return Arrays.stream(region.members());
    }

    static IntStream nodes(Mesh mesh, int cell) {
        return IntStream.range(0, mesh.cellType(cell).nodeCount()).map(k -> mesh.cellNode(cell, k));
    }

    /** Each once, ascending. */
    static IntStream edges(Mesh mesh, int[] cells) {
        return mesh.edgesOf(new MeshGroup(mesh.dimension(), 0, "", cells)).stream();
    }

    /** Cell by cell, so that one between two of them comes twice. */
    static IntStream facets(Mesh mesh, int[] cells) {
        return Arrays.stream(cells).flatMap(mesh::cellFacets);
    }

    /** The cells of each piece that hangs together, where nodes of the same number count as one. */
    static List<int[]> pieces(Mesh mesh, int[] cells, IntUnaryOperator number) {
        var joined = new DisjointSets(mesh.nodeCount());
        IntUnaryOperator first = cell -> number.applyAsInt(mesh.cellNode(cell, 0));
        for (int cell : cells) {
            nodes(mesh, cell).forEach(node -> joined.join(first.applyAsInt(cell), number.applyAsInt(node)));
        }
        int[] labels = Indices.filled(mesh.cellCount(), -1);
        Arrays.stream(cells).forEach(cell -> labels[cell] = joined.highest(first.applyAsInt(cell)));
        Groups pieces = Groups.byLabel(labels, mesh.nodeCount());
        return IntStream.range(0, pieces.count())
                .filter(k -> pieces.size(k) > 0)
                .mapToObj(pieces::membersOf)
                .toList();
    }

    /** The normal of a face times its area, by the order of its corners. */
    static double[] area(Mesh mesh, int[] corners) {
        return Triples.times(
                0.5,
                Triples.cross(
                        Triples.span(mesh, corners[0], corners[2]),
                        Triples.span(mesh, corners[1], corners[corners.length - 1])));
    }
}
