package org.curlew.hcurl.internal.cycles;

import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;

/** The definite level that a cycle is built on. If that is nested in a larger system, no Krylov method stands right above the cycle. */
public record FinestLevel(EdgeLevel level, Renumbering renumbering, boolean nested) {}
