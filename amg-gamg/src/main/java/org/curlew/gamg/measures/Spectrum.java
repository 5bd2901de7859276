package org.curlew.gamg.measures;

import java.util.List;

/**
 * The top of a two-grid cycle's spectrum. A few outliers cost conjugate gradients a few iterations each, whatever their rates; a
 * cluster sets its pace.
 *
 * @param top the slowest errors, the slowest first. From Lanczos each rate is a lower bound, and a repeated one may appear once
 * @param slowCount how many eigenvalues lie above the limit that was asked for
 */
public record Spectrum(List<SlowMode> top, Measure slowCount) {}
