package org.curlew.fem;

import org.curlew.mesh.CellType;

/**
 * The lowest-order functions on a pyramid, which match a tetrahedron's on its triangles and a hexahedron's on its base. An edge of
 * the base runs between the two beside it, and one to the apex has Whitney's function.
 */
final class Pyramid extends SidedElement {
    static final Element ELEMENT = new Pyramid();

    private Pyramid() {
        super(CellType.PYRAMID, "03 12, 01 23, 12 03, 23 01, 0 4, 1 4, 2 4, 3 4");
    }

    @Override
    public double referenceVolume() {
        return 1;
    }
}
