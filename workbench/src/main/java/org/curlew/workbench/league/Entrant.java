package org.curlew.workbench.league;

/**
 * One method on one problem.
 *
 * @param input the problem's name
 * @param value of the parameter that is varied; empty if none is
 * @param coarsening the coarsening, as typed
 * @param smoother the smoother, as typed
 */
public record Entrant(String input, String value, String coarsening, String smoother) {}
