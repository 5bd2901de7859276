package org.curlew.fem;

import org.curlew.mesh.CellType;

/** Nedelec's functions on a prism. A triangle's edge runs between two upright edges, and an upright one between the triangles. */
final class Prism extends SidedElement {
    static final Element ELEMENT = new Prism();

    private Prism() {
        super(CellType.PRISM, "03 14, 14 25, 25 03, 03 14, 14 25, 25 03, 012 345, 012 345, 012 345");
    }

    @Override
    public double referenceVolume() {
        return 1.0 / 2;
    }
}
