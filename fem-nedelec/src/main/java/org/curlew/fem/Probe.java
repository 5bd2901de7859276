package org.curlew.fem;

import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.QuadraticShapes;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Tabulate;

/** A point in a 3D mesh, at which a field can be read; immutable. */
public final class Probe {
    private static final int NEWTON_STEPS = 30;
    private static final double NEAR = 1e-10;
    // In the reference cell. Points on a side count, also if they were typed with few digits.
    private static final double SLACK = 1e-6;

    private final Mesh mesh;
    private final int cell;
    private final double[] reference;

    private Probe(Mesh mesh, int cell, double[] reference) {
        this.mesh = mesh;
        this.cell = cell;
        this.reference = reference;
    }

    /** The probe at a point, in the first cell that holds it; nothing if it lies outside the mesh. */
    public static Optional<Probe> at(Mesh mesh, double x, double y, double z) {
        if (mesh.dimension() != 3) {
            throw new InputException("a probe needs a 3D mesh");
        }
        double[] point = {x, y, z};
        var basis = new CellBasis(mesh);
        return IntStream.range(0, mesh.cellCount())
                .filter(cell -> isInBox(mesh, cell, point))
                .mapToObj(cell -> new Probe(mesh, cell, invert(basis, cell, point)))
                .filter(Probe::isInside)
                .findFirst();
    }

    /** The cell that holds the point. */
    public int cell() {
        return cell;
    }

    /**
     * A vector that is given by its mean in each cell. Each corner takes the mean over its cells in the same region, and those are
     * interpolated. That is smoother than the cell's own value, and keeps the jumps between materials.
     */
    double[] read(double[] cellMeans, double[] volumes) {
        CellType type = mesh.cellType(cell);
        int[] corners = Incidence.nodes(mesh, cell).toArray();
        double[][] sums = new double[corners.length][4];
        for (int other = 0; other < mesh.cellCount(); other++) {
            for (int m = 0;
                    mesh.region(other) == mesh.region(cell)
                            && m < mesh.cellType(other).nodeCount();
                    m++) {
                for (int k = 0; k < corners.length; k++) {
                    for (int i = 0; i < 4 && corners[k] == mesh.cellNode(other, m); i++) {
                        sums[k][i] += volumes[other] * (i < 3 ? cellMeans[3 * other + i] : 1);
                    }
                }
            }
        }
        return Tabulate.doubles(
                3,
                i -> IntStream.range(0, corners.length)
                        .mapToDouble(k -> type.shape(k, reference) * sums[k][i] / sums[k][3])
                        .sum());
    }

    /** Moves a basis to the point. */
    void place(CellBasis basis) {
        basis.setCell(cell);
        basis.setPoint(reference);
    }

    private boolean isInside() {
        CellType type = mesh.cellType(cell);
        return IntStream.range(0, type.nodeCount()).allMatch(k -> type.shape(k, reference) >= -SLACK);
    }

    private static boolean isInBox(Mesh mesh, int cell, double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < mesh.cellType(cell).nodeCount(); k++) {
                low = Math.min(low, mesh.coordinate(mesh.cellNode(cell, k), axis));
                high = Math.max(high, mesh.coordinate(mesh.cellNode(cell, k), axis));
            }
            double reach = (high - low) * (0.5 + SLACK);
            for (int k = 0;
                    mesh.isCurved(cell)
                            && k < QuadraticShapes.of(mesh.cellType(cell)).bubbleCount();
                    k++) {
                reach += Math.abs(mesh.bulge(cell, k, axis));
            }
            if (!(Math.abs(point[axis] - (low + high) / 2) <= reach)) {
                return false;
            }
        }
        return true;
    }

    /** The point of the reference cell, by Newton's method; NaN if that fails. */
    private static double[] invert(CellBasis basis, int cell, double[] point) {
        basis.setCell(cell);
        double[] xi = {0.25, 0.25, 0.25};
        for (int step = 0; step < NEWTON_STEPS; step++) {
            // A pyramid's map has no inverse at its apex.
            xi[2] = basis.type() == CellType.PYRAMID && Math.abs(xi[2] - 1) < NEAR / 10 ? 1 - NEAR / 10 : xi[2];
            basis.setPoint(xi);
            double[] miss = Triples.minus(basis.position(), point);
            if (Vectors.maxNorm(miss)
                    <= NEAR * Vectors.maxNorm(basis.tangent(2)) + 16 * Math.ulp(Vectors.maxNorm(point))) {
                return xi;
            }
            for (int k = 0; k < 9; k++) {
                xi[k / 3] -= basis.gradXi(k / 3, k % 3) * miss[k % 3];
            }
        }
        return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }
}
