package org.curlew.hcurl.aggregation;

import org.curlew.gamg.aggregation.Stars;
import org.curlew.hcurl.coarsening.EdgeLevel;

/** Groups the free nodes of a level into aggregates, each of which becomes a coarse node. */
@FunctionalInterface
public interface Aggregator {
    /**
     * For each free node, its aggregate: any number from 0 to below the number of nodes.
     *
     * @param level the level
     * @param weights each edge's {@link Strength}; 0 for one that leads to the ground
     */
    int[] labels(EdgeLevel level, double[] weights);

    /**
     * A node whose strong neighbours are all free forms an aggregate with them, and the rest join their heaviest neighbour.
     *
     * @param threshold from 0 to 1: an edge is strong at this share of the largest weight at both of its ends; usually 0.15
     */
    static Aggregator stars(double threshold) {
        Stars.checked(threshold);
        return (level, weights) -> new StarAggregates(level, weights, threshold).labels();
    }

    /** Each aggregate in turn pairs off with the free neighbour that it is tied to most firmly, in so many passes. */
    static Aggregator pairs(int passes) {
        return new PairAggregates(passes);
    }
}
