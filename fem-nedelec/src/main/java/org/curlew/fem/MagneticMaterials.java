package org.curlew.fem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/** What fills each cell of a magnetic problem, in SI units; immutable. */
final class MagneticMaterials {
    /** One over the real part of 1 / mu. Under a B-H curve it is that of a weak field. */
    final Coefficient mu;
    /** One over the imaginary part, and so infinite without loss. */
    final Coefficient lossMu;

    private final Mesh mesh;
    private final Map<MeshGroup, double[]> magnets;
    private final @Nullable BhCurve[] curves;

    /** The relative permeability is {@code real - i loss}. */
    MagneticMaterials(
            Mesh mesh,
            Coefficient real,
            Coefficient loss,
            Map<MeshGroup, double[]> magnets,
            Map<MeshGroup, BhCurve> saturating) {
        this.mesh = mesh;
        this.magnets = new LinkedHashMap<>(magnets);
        @Nullable BhCurve[] byCell = new BhCurve[mesh.cellCount()];
        saturating.forEach((region, curve) -> Arrays.stream(region.members()).forEach(cell -> byCell[cell] = curve));
        curves = byCell;
        double[] losses = loss.inCells(mesh);
        for (int cell : Indices.where(losses.length, c -> losses[c] != 0)) {
            if (!(losses[cell] > 0 && Double.isFinite(losses[cell]))
                    || real.tensorIn(mesh, cell).isPresent()
                    || loss.tensorIn(mesh, cell).isPresent()) {
                throw new InputException("in cell " + (cell + 1)
                        + " the permeability's loss must be a positive number, and its real part no tensor");
            }
        }
        Coefficient plain = Materials.scaled(MagneticProblem.MU_0, real);
        Coefficient squared =
                (same, cell) -> MagneticProblem.MU_0 * (Math.pow(real.in(mesh, cell), 2) + Math.pow(losses[cell], 2));
        Coefficient lossy = (same, cell) -> squared.in(mesh, cell) / real.in(mesh, cell);
        mu = Coefficient.piecewise((same, cell) -> {
            BhCurve curve = byCell[cell];
            return curve != null ? Coefficient.constant(1 / curve.reluctivity(0)) : losses[cell] > 0 ? lossy : plain;
        });
        lossMu = (same, cell) -> losses[cell] > 0 ? squared.in(mesh, cell) / losses[cell] : Double.POSITIVE_INFINITY;
    }

    @Nullable
    BhCurve curve(int cell) {
        return curves[cell];
    }

    int[] saturatingCells() {
        return Indices.where(curves.length, cell -> curves[cell] != null);
    }

    boolean hasLoss() {
        return IntStream.range(0, curves.length).anyMatch(cell -> Double.isFinite(lossMu.in(mesh, cell)));
    }

    void requireFitFor(double frequency) {
        if (frequency > 0 && !magnets.isEmpty()) {
            throw new InputException(
                    "a magnet's field is static; solve for it at the frequency 0, and for the other sources apart");
        }
        if (frequency > 0 && saturatingCells().length > 0) {
            throw new InputException(
                    "a B-H curve is for a static field, since it would distort a sine; at a frequency, give a permeability");
        }
        if (frequency == 0 && hasLoss()) {
            throw new InputException("a static field has no core loss; give a real permeability, or a frequency");
        }
        for (MeshGroup magnet : magnets.keySet()) {
            if (Arrays.stream(magnet.members()).anyMatch(cell -> curves[cell] != null)) {
                throw new InputException("the magnet '" + magnet.name()
                        + "' is linear, so it can have no B-H curve; give its recoil permeability");
            }
        }
    }

    /** The load of the magnets, and that of an applied field's curl. */
    ComplexVector load(EdgeSpace space, EdgeField applied) {
        Coefficient none = Coefficient.constant(0);
        ComplexVector load = ComplexVector.of(space.load(
                magnets.keySet().stream().flatMapToInt(region -> Arrays.stream(region.members())),
                (cell, basis, value, curl) ->
                        Materials.reluctivity(mu, mesh, cell).times(remanence(cell), curl)));
        Vectors.addScaled(-1, applied.couplings(mu, none), load.real());
        Vectors.addScaled(-1, applied.couplings(lossMu, none), load.imaginary());
        return load;
    }

    double[] remanence(int cell) {
        for (Map.Entry<MeshGroup, double[]> magnet : magnets.entrySet()) {
            if (magnet.getKey().contains(cell)) {
                return magnet.getValue();
            }
        }
        return new double[3];
    }

    /** How far a cell is from vacuum: 0 for that, and towards 1 for iron and magnets. */
    double contrast(int cell) {
        return Vectors.maxNorm(remanence(cell)) > 0
                ? 1
                : Arrays.stream(mu.tensorIn(mesh, cell)
                                .map(Tensor::principalValues)
                                .orElse(new double[] {mu.in(mesh, cell)}))
                        .map(value -> Math.abs(value - MagneticProblem.MU_0) / (value + MagneticProblem.MU_0))
                        .max()
                        .orElseThrow();
    }

    /** The integral of H dB. */
    double energy(int cell, double[] b, double[] h) {
        BhCurve curve = curves[cell];
        return curve == null ? Triples.dot(h, Triples.minus(b, remanence(cell))) / 2 : curve.energy(Vectors.norm(b));
    }

    /** H for B. Each has one part if static, and else a real and an imaginary one. */
    double[][] fieldStrength(int cell, double[][] b) {
        BhCurve curve = curves[cell];
        if (curve != null) {
            return new double[][] {Triples.times(curve.reluctivity(Vectors.norm(b[0])), b[0])};
        }
        CellProduct reluctivity = Materials.reluctivity(mu, mesh, cell);
        double[][] h = new double[b.length][3];
        reluctivity.times(Triples.minus(b[0], remanence(cell)), h[0]);
        if (b.length == 2) {
            reluctivity.times(b[1], h[1]);
            Vectors.addScaled(-1 / lossMu.in(mesh, cell), b[1], h[0]);
            Vectors.addScaled(1 / lossMu.in(mesh, cell), b[0], h[1]);
        }
        return h;
    }
}
