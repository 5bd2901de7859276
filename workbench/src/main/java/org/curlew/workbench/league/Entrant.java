package org.curlew.workbench.league;

/** One method, as typed, on one problem. The value is that of the parameter which is varied; empty if none is. */
public record Entrant(String input, String value, String coarsening, String smoother) {}
