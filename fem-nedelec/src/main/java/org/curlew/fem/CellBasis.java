package org.curlew.fem;

import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;

/** The edge functions of one cell at one quadrature point, beside its nodal ones. It is moved over a mesh, and reuses its arrays. */
final class CellBasis extends CellMap {
    /** Each edge's function, for the edge's direction in the mesh. */
    final double[] values = new double[3 * MAX_EDGES];

    /** The curl of each edge's function. */
    final double[] curls = new double[3 * MAX_EDGES];

    private int point;

    CellBasis(Mesh mesh) {
        super(mesh);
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

    @Override
    void setCell(int cell) {
        super.setCell(cell);
        // In a simplex, gradients and curls are constant, so one point gives them for all.
        if (type().isSimplex()) {
            differentiateAt(0);
            element().curls(this, curls);
        }
    }

    @Override
    void setPoint(int point) {
        this.point = point;
        super.setPoint(point);
        if (!type().isSimplex()) {
            differentiateAt(point);
            element().curls(this, curls);
        }
        element().values(this, values);
    }

    int point() {
        return point;
    }
}
