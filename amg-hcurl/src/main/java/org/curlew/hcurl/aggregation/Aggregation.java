package org.curlew.hcurl.aggregation;

import java.util.Arrays;
import java.util.Optional;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * Coarsens any edge-element system from A and G alone; immutable. A {@link Strength} weighs the edges, an {@link Aggregator}
 * groups the nodes, a {@link NodalProlongation} gives P_n, {@link CoarseEdges} join the aggregates, and an {@link
 * EdgeProlongation} makes P. Each can be replaced alone. There is no R/S splitting.
 *
 * <pre>{@code
 * EdgeCoarsening mine = Aggregation.smoothed().withStrength(myStrength).withAggregator(Aggregator.pairs(3));
 * }</pre>
 */
public record Aggregation(
        String name,
        Strength strength,
        Aggregator aggregator,
        NodalProlongation nodal,
        CoarseEdges edges,
        EdgeProlongation prolongation)
        implements EdgeCoarsening {
    private static Aggregation usual(String name, EdgeProlongation prolongation) {
        return new Aggregation(
                name,
                Strength.diagonal(20),
                Aggregator.stars(0.15),
                NodalProlongation.constant(),
                CoarseEdges.adjacent(),
                prolongation);
    }

    /** Stars of nodes, with the {@linkplain EdgeProlongation#smoothed smoothed} prolongation. */
    public static Aggregation smoothed() {
        return usual("aggregation", EdgeProlongation.smoothed(2));
    }

    /** P = P0: the method of Reitzinger and Sch&ouml;berl, as a baseline. */
    public static Aggregation reitzinger() {
        return usual("reitzinger", EdgeProlongation.tentative());
    }

    /** This coarsening with another strength of connection. */
    public Aggregation withStrength(Strength other) {
        return new Aggregation(name, other, aggregator, nodal, edges, prolongation);
    }

    /** This coarsening with other aggregates. */
    public Aggregation withAggregator(Aggregator other) {
        return new Aggregation(name, strength, other, nodal, edges, prolongation);
    }

    /** This coarsening with another P_n. */
    public Aggregation withNodalProlongation(NodalProlongation other) {
        return new Aggregation(name, strength, aggregator, other, edges, prolongation);
    }

    /** This coarsening with other coarse edges. */
    public Aggregation withCoarseEdges(CoarseEdges other) {
        return new Aggregation(name, strength, aggregator, nodal, other, prolongation);
    }

    /** This coarsening with another P. */
    public Aggregation withProlongation(EdgeProlongation other) {
        return new Aggregation(name, strength, aggregator, nodal, edges, other);
    }

    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        level.requireGradient(name);
        double[] weights = strength.checkedWeights(level);
        double[] amongFree = weights.clone();
        Arrays.setAll(amongFree, e -> level.gradient().rowLength(e) < 2 ? 0 : weights[e]);
        int[] labels = byFirstNodes(aggregator.labels(level, amongFree), level);
        int count = labels[level.ground()];
        CsrMatrix constant = Patterns.ofLabels(Arrays.copyOf(labels, level.nodeCount()), count);
        CsrMatrix pn = shaped(
                nodal.prolongation(level, weights, constant), level.nodeCount(), count, "the nodal prolongation");
        var graph = new CoarseGraph(
                level,
                labels,
                pn,
                shaped(edges.further(level, pn), count + 1, count + 1, "the pattern of further coarse edges"));
        CoarseSpace space = CoarseSpace.of(level.matrix(), a -> prolongation.prolongation(a, graph))
                .withAdvice(Aggregates.class, new Aggregates(Arrays.copyOf(labels, level.nodeCount()), count));
        return Optional.of(new Step(space, graph.gradient(), this));
    }

    @Override
    public String toString() {
        return name;
    }

    /** In the order of their first nodes, aggregates keep the narrow band of the matrix. The ground's label is added. */
    private static int[] byFirstNodes(int[] given, EdgeLevel level) {
        int nodes = level.nodeCount();
        if (given.length != nodes || Arrays.stream(given).anyMatch(label -> label < 0 || label >= nodes)) {
            throw new InputException("on level " + level.depth() + " the aggregator must give each of the " + nodes
                    + " free nodes a label from 0 to " + (nodes - 1));
        }
        int[] number = Indices.filled(nodes, -1);
        int[] labels = new int[nodes + 1];
        for (int node = 0; node < nodes; node++) {
            if (number[given[node]] < 0) {
                number[given[node]] = labels[nodes]++;
            }
            labels[node] = number[given[node]];
        }
        return labels;
    }

    private static CsrMatrix shaped(CsrMatrix matrix, int rows, int columns, String what) {
        if (matrix.numRows() != rows || matrix.numColumns() != columns) {
            throw new InputException(what + " is a " + matrix + "; make it " + rows + " x " + columns);
        }
        return matrix;
    }
}
