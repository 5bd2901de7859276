package org.curlew.fem;

import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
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
    private int point;

    CellBasis(Mesh mesh) {
        this.mesh = mesh;
        map = new CellMap(mesh);
    }

    /** Moves over the quadrature points of some cells. */
    void forEachPoint(IntStream cells, ObjIntConsumer<CellBasis> visitor) {
        cells.forEach(cell -> {
            setCell(cell);
            for (int point = 0; point < pointCount(); point++) {
                setPoint(point);
                visitor.accept(this, cell);
            }
        });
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
        this.point = point;
        map.setPoint(point);
        if (!element.hasConstantDerivatives()) {
            differentiateAt(point);
        }
        element.values(map, values);
    }

    int edgeCount() {
        return edgeCount;
    }

    int point() {
        return point;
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
