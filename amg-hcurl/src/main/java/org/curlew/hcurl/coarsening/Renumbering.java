package org.curlew.hcurl.coarsening;

/**
 * Where the finest level's unknowns and nodes came from, after preparation removed some and reordered the rest.
 *
 * @param originalEdges for each unknown of the finest level, its row in the user's A
 * @param originalNodes for each node of the finest level, its column in the user's G
 */
public record Renumbering(int[] originalEdges, int[] originalNodes) {}
