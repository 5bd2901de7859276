package org.curlew.hcurl.coarsening;

/**
 * The nodes that a coarsening merged, as {@linkplain org.curlew.gamg.multigrid.CoarseSpace#withAdvice advice} to the
 * smoother and to reports.
 *
 * @param labels for each node, in the numbers of {@link Walls}, its aggregate, which is a node of the next level; they
 *     may end after the free nodes
 * @param count the number of aggregates
 */
public record Aggregates(int[] labels, int count) {}
