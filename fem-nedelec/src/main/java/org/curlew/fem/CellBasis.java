package org.curlew.fem;

import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;

/** The basis functions of one cell at one quadrature point. It is moved over a mesh, and reuses its arrays. */
final class CellBasis {
    /** The nodal functions. */
    final CellMap map;

    /** Each edge's function, for the edge's direction in the mesh. */
    final double[] values = new double[3 * CellMap.MAX_EDGES];

    /** The curl of each edge's function. */
    final double[] curls = new double[3 * CellMap.MAX_EDGES];

    private final Mesh mesh;
    private Element element = Element.of(CellType.TRIANGLE);
    private int edgeCount;

    CellBasis(Mesh mesh) {
        this.mesh = mesh;
        map = new CellMap(mesh);
    }

    void setCell(int cell) {
        CellType type = mesh.cellType(cell);
        element = Element.of(type);
        edgeCount = type.edgeCount();
        map.setCell(cell);
        if (element.hasConstantDerivatives()) {
            differentiateAt(0);
        }
    }

    void setPoint(int point) {
        map.setPoint(point);
        if (!element.hasConstantDerivatives()) {
            differentiateAt(point);
        }
        element.values(map, values);
    }

    int edgeCount() {
        return edgeCount;
    }

    int pointCount() {
        return map.pointCount();
    }

    /** The volume that the point stands for. */
    double weight() {
        return map.weight();
    }

    double[] position() {
        return map.position();
    }

    private void differentiateAt(int point) {
        map.differentiateAt(point);
        element.curls(map, curls);
    }
}
