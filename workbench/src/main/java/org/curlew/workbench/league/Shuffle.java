package org.curlew.workbench.league;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.problems.NodeData;
import org.curlew.problems.Problem;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.workbench.catalogue.CoarseningChoice;

/** A seeded random renumbering of a problem's edges and nodes. It is the same problem, with the same right-hand side. */
public final class Shuffle {
    private final Problem original;
    private final int[] edges;
    private final int[] nodes;
    private final int[] allNodes;

    public Shuffle(Problem original, long seed) {
        this.original = original;
        var random = new Random(seed);
        edges = permutation(original.size(), random);
        nodes = permutation(
                original.hasGradient() ? original.byEdges(original.gradient()).numColumns() : 0, random);
        allNodes = permutation(
                original.nodes().gradientOverAll().map(CsrMatrix::numColumns).orElse(0), random);
    }

    /** The renumbered matrices. They keep no mesh, which is in the old order. */
    public Problem problem() {
        NodeData known = original.nodes();
        int[] placed = known.placedGradient().isPresent() ? allNodes : nodes;
        return original.reordered(edges, nodes)
                .withNodes(new NodeData(
                        known.gradientOverAll().map(full -> full.select(edges, allNodes)),
                        Arrays.stream(known.axes())
                                .filter(axis -> axis.length == placed.length)
                                .map(axis -> Indices.pick(axis, placed))
                                .toArray(double[][]::new)));
    }

    public double[] vector(double[] b) {
        return Indices.pick(b, edges);
    }

    /** A coarsening for {@link #problem()}. One that needs the mesh gets the original, and learns the new order. */
    public CoarseningChoice coarsening(CoarseningChoice choice) {
        return choice.needsMesh()
                ? new CoarseningChoice(
                        choice.name(),
                        false,
                        problem -> new Reordered(choice.factory().apply(original), this))
                : choice;
    }

    private static int[] permutation(int size, Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, random);
        return order.stream().mapToInt(index -> index).toArray();
    }

    private record Reordered(EdgeCoarsening onMesh, Shuffle shuffle) implements EdgeCoarsening {
        @Override
        public EdgeCoarsening adaptedTo(EdgeLevel finest, Renumbering renumbering) {
            return onMesh.adaptedTo(
                    finest,
                    new Renumbering(
                            Indices.pick(shuffle.edges, renumbering.originalEdges()),
                            Indices.pick(shuffle.nodes, renumbering.originalNodes())));
        }

        @Override
        public Optional<Step> coarsen(EdgeLevel level) {
            return adaptedTo(level, Renumbering.identity(level)).coarsen(level);
        }
    }
}
