package org.curlew.hcurl.internal.cycles;

import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;

/**
 * What a cycle is built on.
 *
 * @param level the definite matrix, with G
 * @param renumbering where its unknowns and nodes came from
 * @param nested whether it lies inside a larger system, so that no Krylov method stands right above the cycle
 */
public record FinestLevel(EdgeLevel level, Renumbering renumbering, boolean nested) {}
