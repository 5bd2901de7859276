package org.curlew.mpi.internal.solve;

import org.curlew.mpi.rows.RowBlock;

/**
 * A rank's rows of the lowest-order space inside elements of higher order.
 *
 * @param interpolation those of A; column j is the function of edge j
 * @param gradient any consecutive rows of that space's gradient
 */
public record LowestSpace(RowBlock interpolation, RowBlock gradient) {}
