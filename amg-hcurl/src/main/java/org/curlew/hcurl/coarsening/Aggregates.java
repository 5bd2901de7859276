package org.curlew.hcurl.coarsening;

/**
 * The nodes that a coarsening merged, as {@linkplain org.curlew.gamg.multigrid.CoarseSpace#withAdvice advice} to the
 * smoother.
 *
 * @param labels for each node, in the numbers of {@link Walls}, its aggregate
 * @param count the number of aggregates
 */
public record Aggregates(int[] labels, int count) {}
