package org.curlew.mesh.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;

/** Finds parts of a mesh that touch without sharing their nodes. Such nodes are on the boundary. */
final class CoincidentNodes {
    /** Nodes coincide if they are closer than this share of the shortest boundary edge. */
    private static final double NEAR = 1e-6;

    /** No row of a mesh is likely to lie square to this direction. */
    private static final double[] DIRECTION = {0.5698402910, 0.3247179572, 0.7548776662};

    /** How many nodes of about the same height are compared with each. */
    private static final int WINDOW = 64;

    private static final double[] SHARES = {1.0 / 2, 1.0 / 3, 1.0 / 4};

    private CoincidentNodes() {}

    /** One pair, lower node first. */
    static Optional<int[]> find(Mesh mesh) {
        var onBoundary = new BitSet();
        double shortest = Double.POSITIVE_INFINITY;
        for (int facet : mesh.boundary().members()) {
            int[] corners = mesh.facetNodes(facet);
            Arrays.stream(corners).forEach(onBoundary::set);
            shortest = Math.min(shortest, distance(mesh, corners[0], corners[1]));
        }
        double reach = NEAR * shortest;
        int[] nodes = onBoundary.stream()
                .boxed()
                .sorted((a, b) -> Double.compare(height(mesh, a), height(mesh, b)))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int i = 0; i < nodes.length; i++) {
            double limit = height(mesh, nodes[i]) + 2 * reach;
            for (int j = i + 1; j < Math.min(nodes.length, i + WINDOW) && height(mesh, nodes[j]) <= limit; j++) {
                if (distance(mesh, nodes[i], nodes[j]) <= reach) {
                    return Optional.of(new int[] {Math.min(nodes[i], nodes[j]), Math.max(nodes[i], nodes[j])});
                }
            }
        }
        return Optional.empty();
    }

    /** A node that lies a half, a third or a quarter of the way along an edge, and that edge's ends. */
    static Optional<int[]> findHanging(Mesh mesh) {
        int[] edges = mesh.edgesOf(mesh.boundary()).stream().toArray();
        int[] nodes = Arrays.stream(edges)
                .flatMap(edge -> IntStream.of(mesh.edgeTail(edge), mesh.edgeHead(edge)))
                .distinct()
                .boxed()
                .sorted(Comparator.comparingDouble(node -> height(mesh, node)))
                .mapToInt(node -> node)
                .toArray();
        double[] heights =
                Arrays.stream(nodes).mapToDouble(node -> height(mesh, node)).toArray();
        for (int edge : edges) {
            int tail = mesh.edgeTail(edge);
            int head = mesh.edgeHead(edge);
            double reach = NEAR * distance(mesh, tail, head);
            for (double share : SHARES) {
                double height = (1 - share) * height(mesh, tail) + share * height(mesh, head);
                int first = Arrays.binarySearch(heights, height - 2 * reach);
                first = first < 0 ? -first - 1 : first;
                for (int k = first;
                        k < Math.min(nodes.length, first + WINDOW) && heights[k] <= height + 2 * reach;
                        k++) {
                    int node = nodes[k];
                    if (IntStream.range(0, mesh.dimension())
                            .allMatch(axis -> Math.abs((1 - share) * mesh.coordinate(tail, axis)
                                            + share * mesh.coordinate(head, axis)
                                            - mesh.coordinate(node, axis))
                                    <= reach)) {
                        return Optional.of(new int[] {node, tail, head});
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static double height(Mesh mesh, int node) {
        double height = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            height += DIRECTION[axis] * mesh.coordinate(node, axis);
        }
        return height;
    }

    /** In the maximum norm. */
    private static double distance(Mesh mesh, int a, int b) {
        double distance = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            distance = Math.max(distance, Math.abs(mesh.coordinate(a, axis) - mesh.coordinate(b, axis)));
        }
        return distance;
    }
}
