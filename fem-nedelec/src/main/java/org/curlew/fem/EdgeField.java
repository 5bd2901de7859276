package org.curlew.fem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;

/**
 * A field u of an {@link EdgeSpace}, from {@link EdgeSpace#field}. Its vectors have 3 components: in 2D, u lies in the
 * plane and its curl is along z.
 */
public final class EdgeField {
    private final EdgeSpace space;
    private final Mesh mesh;
    private final double[] x;

    /**
     * The two parts of the energy {@code x'Ax / 2}.
     *
     * @param curl half the integral of {@code curl u . (1/mu) curl u}
     * @param mass half the integral of {@code u . beta u}
     */
    public record Energy(double curl, double mass) {
        /** The sum of both parts. */
        public double total() {
            return curl + mass;
        }
    }

    private interface PointVisitor {
        void visit(int cell, CellBasis basis, double[] value, double[] curl);
    }

    EdgeField(EdgeSpace space, double[] x) {
        this.space = space;
        this.mesh = space.mesh();
        this.x = x;
    }

    /** The mean of u over each cell, as x, y and z of each cell in turn. */
    public double[] cellValues() {
        return cellMeans(false);
    }

    /** The mean of curl u over each cell, as x, y and z of each cell in turn. */
    public double[] cellCurls() {
        return cellMeans(true);
    }

    /** The energy in the whole mesh. */
    public Energy energy(Coefficient mu, Coefficient beta) {
        return energy(allCells(), mu, beta);
    }

    /** The energy in one region. */
    public Energy energy(MeshGroup region, Coefficient mu, Coefficient beta) {
        if (region.dimension() != mesh.dimension()) {
            throw new IllegalArgumentException(region + " is not a group of cells");
        }
        return energy(Arrays.stream(region.members()), mu, beta);
    }

    /** The L2 norm of u minus a given field. */
    public double distanceTo(VectorFunction field) {
        return distance(field, false);
    }

    /** The L2 norm of curl u minus a given field. */
    public double curlDistanceTo(VectorFunction field) {
        return distance(field, true);
    }

    private Energy energy(IntStream cells, Coefficient mu, Coefficient beta) {
        double[] sums = new double[2];
        forEachPoint(cells, (cell, basis, value, curl) -> {
            sums[0] += basis.weight() * Materials.reluctivity(mu, mesh, cell).of(curl, 0, curl, 0);
            sums[1] += basis.weight() * Materials.ofAnySign(beta, mesh, cell).of(value, 0, value, 0);
        });
        return new Energy(sums[0] / 2, sums[1] / 2);
    }

    private double distance(VectorFunction field, boolean ofCurl) {
        double[] sum = new double[1];
        forEachPoint(allCells(), (cell, basis, value, curl) -> {
            double[] difference = Arrays.copyOf(field.at(cell, basis.position()), 3);
            for (int i = 0; i < 3; i++) {
                difference[i] -= ofCurl ? curl[i] : value[i];
            }
            sum[0] += basis.weight() * Triples.dot(difference, 0, difference, 0);
        });
        return Math.sqrt(sum[0]);
    }

    private double[] cellMeans(boolean ofCurl) {
        double[] means = new double[3 * mesh.cellCount()];
        double[] volumes = new double[mesh.cellCount()];
        forEachPoint(allCells(), (cell, basis, value, curl) -> {
            volumes[cell] += basis.weight();
            for (int i = 0; i < 3; i++) {
                means[3 * cell + i] += basis.weight() * (ofCurl ? curl[i] : value[i]);
            }
        });
        Arrays.setAll(means, k -> means[k] / volumes[k / 3]);
        return means;
    }

    private IntStream allCells() {
        return IntStream.range(0, mesh.cellCount());
    }

    private void forEachPoint(IntStream cells, PointVisitor visitor) {
        var basis = new CellBasis(mesh);
        double[] value = new double[3];
        double[] curl = new double[3];
        cells.forEach(cell -> {
            basis.setCell(cell);
            for (int point = 0; point < basis.pointCount(); point++) {
                basis.setPoint(point);
                Arrays.fill(value, 0);
                Arrays.fill(curl, 0);
                for (int k = 0; k < basis.edgeCount(); k++) {
                    int unknown = space.cellUnknown(cell, k);
                    for (int i = 0; unknown >= 0 && i < 3; i++) {
                        value[i] += x[unknown] * basis.values[3 * k + i];
                        curl[i] += x[unknown] * basis.curls[3 * k + i];
                    }
                }
                visitor.visit(cell, basis, value, curl);
            }
        });
    }
}
