package org.curlew.mpi.internal.input;

import org.curlew.mpi.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/**
 * What one rank hands over.
 *
 * @param overAllNodes the gradient with the walls' nodes too
 * @param axes the positions of consecutive columns of that gradient if there is one, and otherwise of G; perhaps none
 */
public record Given(RowBlock a, RowBlock g, @Nullable RowBlock overAllNodes, long firstNode, double[][] axes) {}
