package org.curlew.mesh.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;

/** Of a structured periodic surface, Gmsh lists the motion and the pairs on its rim alone. This finds the others. */
final class UnlistedPairs {
    // No side is normal to this, so few nodes have nearly the same height along it. Its components add up to 1.
    private static final double[] SKEW = {0.2137, 0.3391, 0.4472};

    private UnlistedPairs() {}

    /** Joins to their images the nodes of each piece of the boundary that listed nodes enclose, if all of it has an image. */
    static void join(
            Mesh mesh, double[] points, IntFunction<double[]> motion, double near, BitSet listed, DisjointSets same) {
        int[] facets = mesh.boundary().members();
        int[] nodes = Arrays.stream(facets)
                .flatMap(facet -> Arrays.stream(mesh.facetNodes(facet)))
                .distinct()
                .toArray();
        var byHeight = new TreeMap<Double, List<Integer>>();
        for (int node : nodes) {
            byHeight.computeIfAbsent(Triples.dot(SKEW, 0, points, node), any -> new ArrayList<>())
                    .add(node);
        }
        int[] images = Indices.filled(mesh.nodeCount(), -1);
        for (int node : nodes) {
            double[] place = motion.apply(node);
            images[node] =
                    byHeight
                            .subMap(Triples.dot(SKEW, place) - near, true, Triples.dot(SKEW, place) + near, true)
                            .values()
                            .stream()
                            .flatMap(List::stream)
                            .filter(other -> gap(place, points, other) <= near)
                            .findFirst()
                            .orElse(-1);
        }
        var pieces = new DisjointSets(mesh.nodeCount() + 1);
        int unmatched = mesh.nodeCount();
        for (int facet : facets) {
            int[] corners = mesh.facetNodes(facet);
            int[] inner =
                    Arrays.stream(corners).filter(node -> !listed.get(node)).toArray();
            boolean whole = Arrays.stream(corners).allMatch(node -> images[node] >= 0);
            Arrays.stream(inner).forEach(node -> pieces.join(node, whole ? inner[0] : unmatched));
        }
        Arrays.stream(nodes)
                .filter(node -> !listed.get(node) && pieces.highest(node) != unmatched)
                .forEach(node -> same.join(node, images[node]));
    }

    /** The largest distance along an axis from a place to a node. */
    static double gap(double[] place, double[] points, int node) {
        return Vectors.maxNorm(Triples.minus(place, Triples.at(points, node)));
    }
}
