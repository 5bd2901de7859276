package org.curlew.fem;

import org.curlew.mesh.CellType;

/**
 * The lowest-order Nedelec functions of one cell type, in terms of its corners' nodal functions phi. Edges come in
 * the order of the {@link CellType}, and run from {@link CellMap#tail} to {@link CellMap#head}.
 *
 * <p>Vectors have 3 components. In 2D a value has x and y, and a curl has z; the others are 0.
 */
interface Element {
    /** Writes each edge's function at the cell's current point. */
    void values(CellMap cell, double[] values);

    /** Writes the curl of each edge's function at the cell's current point. */
    void curls(CellMap cell, double[] curls);
}
