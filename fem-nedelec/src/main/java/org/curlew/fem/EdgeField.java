package org.curlew.fem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;

/**
 * A field u of an {@link EdgeSpace}, from {@link EdgeSpace#field}. Its vectors have 3 components: in 2D, u lies in the
 * plane and its curl is along z.
 */
public final class EdgeField {
    private final EdgeSpace space;
    private final Mesh mesh;
    private final EdgeFunctions functions;
    // Of every function, the fixed ones too.
    private final double[] coefficients;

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

    interface PointVisitor {
        void visit(int cell, CellBasis basis, double[] value, double[] curl);
    }

    EdgeField(EdgeSpace space, double[] coefficients) {
        this.space = space;
        this.mesh = space.mesh();
        this.functions = space.functions();
        this.coefficients = coefficients;
    }

    /** The sum of two fields of one space. */
    public EdgeField plus(EdgeField other) {
        return plus(1, other);
    }

    EdgeField plus(double factor, EdgeField other) {
        if (!other.space.equals(space)) {
            throw new IllegalArgumentException("the fields belong to different spaces");
        }
        double[] sum = coefficients.clone();
        Vectors.addScaled(factor, other.coefficients, sum);
        return new EdgeField(space, sum);
    }

    /**
     * For each unknown's function v, the integral of {@code (1/mu) curl u . curl v + beta u . v}. That is A x, with the values on the
     * fixed edges too. Here beta may have either sign.
     */
    public double[] couplings(Coefficient mu, Coefficient beta) {
        double[] own = new double[3];
        double[] ownCurl = new double[3];
        IntStream cells = allCells()
                .filter(cell -> IntStream.range(0, functions.count(cell))
                        .anyMatch(k -> coefficient(functions.vector(cell, k)) != 0));
        return space.load(cells, (cell, basis, value, curl) -> {
            evaluate(basis, own, ownCurl);
            Materials.ofAnySign(beta, mesh, cell).times(own, value);
            Materials.reluctivity(mu, mesh, cell).times(ownCurl, curl);
        });
    }

    /** The mean of u over each cell, as x, y and z of each cell in turn. */
    public double[] cellValues() {
        return cellMeans(false);
    }

    /** The mean of curl u over each cell, as x, y and z of each cell in turn. */
    public double[] cellCurls() {
        return cellMeans(true);
    }

    /** The value of u at a point, as the probe's cell has it. */
    public double[] valueAt(Probe probe) {
        return at(probe)[0];
    }

    /** The same for curl u. */
    public double[] curlAt(Probe probe) {
        return at(probe)[1];
    }

    private double[][] at(Probe probe) {
        var basis = new CellBasis(functions);
        probe.place(basis);
        double[][] both = new double[2][3];
        evaluate(basis, both[0], both[1]);
        return both;
    }

    /** The energy in the whole mesh. */
    public Energy energy(Coefficient mu, Coefficient beta) {
        return energy(allCells(), mu, beta);
    }

    /** The energy in one region. */
    public Energy energy(MeshGroup region, Coefficient mu, Coefficient beta) {
        return energy(Incidence.cells(mesh, region), mu, beta);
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
            double[] difference =
                    Triples.minus(Arrays.copyOf(field.at(cell, basis.position()), 3), ofCurl ? curl : value);
            sum[0] += basis.weight() * Triples.dot(difference, difference);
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

    void forEachPoint(IntStream cells, PointVisitor visitor) {
        double[] value = new double[3];
        double[] curl = new double[3];
        new CellBasis(functions).forEachPoint(cells, (basis, cell) -> {
            evaluate(basis, value, curl);
            visitor.visit(cell, basis, value, curl);
        });
    }

    double coefficient(int function) {
        return function < 0 ? 0 : coefficients[function];
    }

    void evaluate(CellBasis basis, double[] value, double[] curl) {
        Arrays.fill(value, 0);
        Arrays.fill(curl, 0);
        for (int k = 0; k < basis.count(); k++) {
            double coefficient = coefficient(basis.numbers[k]);
            for (int i = 0; i < 3; i++) {
                value[i] += coefficient * basis.values[3 * k + i];
                curl[i] += coefficient * basis.curls[3 * k + i];
            }
        }
    }
}
