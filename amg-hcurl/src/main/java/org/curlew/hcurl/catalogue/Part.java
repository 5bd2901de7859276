package org.curlew.hcurl.catalogue;

import java.util.List;
import java.util.Set;
import org.curlew.gamg.classical.PointSplitter;
import org.curlew.hcurl.aggregation.Aggregator;
import org.curlew.hcurl.aggregation.CoarseEdges;
import org.curlew.hcurl.aggregation.EdgeProlongation;
import org.curlew.hcurl.aggregation.NodalProlongation;
import org.curlew.hcurl.aggregation.Strength;
import org.curlew.hcurl.paths.NodalSplitter;
import org.curlew.hcurl.paths.PathMatcher;

/**
 * A role within a coarsening.
 *
 * @param type its interface
 * @param usage what comes before a method's name in a coarsening's text, such as {@code alg:splitter=}
 * @param methods what is registered for it
 */
record Part(Class<?> type, String usage, Role<Object> methods) {
    // The reserved names are those of release 1.0.0. Never add one: a plug-in may already use it.
    static List<Part> all() {
        return List.of(
                of(Strength.class, "strength measure", "aggregation:strength="),
                of(Aggregator.class, "aggregator", "aggregation:aggregates="),
                of(NodalProlongation.class, "nodal prolongation", "energy-min:nodal="),
                of(CoarseEdges.class, "coarse-edge rule", "energy-min:edges="),
                of(EdgeProlongation.class, "edge prolongation", "aggregation:prolongation="),
                of(
                        NodalSplitter.class,
                        "nodal splitter",
                        "alg:splitter=",
                        "structural",
                        "edges",
                        "strength",
                        "relaxation"),
                of(
                        PathMatcher.class,
                        "path matcher",
                        "alg:matcher=",
                        "greedy",
                        "maximum-cardinality",
                        "maximum-weight"),
                of(PointSplitter.class, "point splitter", "classical:points="));
    }

    private static Part of(Class<?> type, String title, String usage, String... reserved) {
        return new Part(type, usage, new Role<>(title, Set.of(reserved)));
    }
}
