package org.curlew.fem;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** The fields of a solved {@link MagneticProblem}, in SI units; immutable. Vectors by cell hold x, y and z of each cell in turn. */
public final class MagneticFields {
    // In teslas. The best steels saturate here.
    private static final double SATURATION = 2;
    // Of the relative permeability. Magnets and the like lie below.
    private static final double PERMEABLE = 2;

    private final MagneticModel model;
    private final Mesh mesh;
    private final double[] volumes;
    private final double[] energies;
    private final double[] coEnergies;
    private final double[] losses;
    private final double[] coreLosses;
    private final ComplexVector fluxDensity;
    private final ComplexVector eddyCurrents;
    private final ComplexVector stranded;
    // Each has one part if the problem is static, and else a real and an imaginary one.
    private final List<EdgeField> potential;
    private final List<EdgeField> electric;

    MagneticFields(MagneticProblem problem, ComplexVector x) {
        model = problem.model;
        mesh = model.space.mesh();
        volumes = new double[mesh.cellCount()];
        energies = new double[volumes.length];
        coEnergies = new double[volumes.length];
        losses = new double[volumes.length];
        coreLosses = new double[volumes.length];
        fluxDensity = ComplexVector.zero(3 * volumes.length);
        eddyCurrents = ComplexVector.zero(3 * volumes.length);
        stranded = problem.coilCurrents();
        EdgeField real = model.space.field(x.real()).plus(problem.appliedPotential());
        boolean isStatic = problem.frequency() == 0;
        potential = isStatic ? List.of(real) : List.of(real, model.space.field(x.imaginary()));
        electric = problem.electricField(isStatic ? x : problem.conductors().potential(x, problem.eddySource()));
        new CellBasis(model.space.functions())
                .forEachPoint(
                        IntStream.range(0, volumes.length), (basis, cell) -> add(basis, cell, problem.frequency()));
        for (double[] sums :
                List.of(fluxDensity.real(), fluxDensity.imaginary(), eddyCurrents.real(), eddyCurrents.imaginary())) {
            Arrays.setAll(sums, k -> sums[k] / volumes[k / 3]);
        }
    }

    /** The mean of B over each cell, in teslas. The arrays must not be changed. */
    public ComplexVector fluxDensity() {
        return fluxDensity;
    }

    /** The mean over each cell of the current density in the conductors, a solid one's own current included, in amperes per square metre. The arrays must not be changed. */
    public ComplexVector eddyCurrents() {
        return eddyCurrents;
    }

    /** B at a point. At order 1 it is smoothed over the cells round it that lie in the same region. */
    public ComplexVector fluxDensity(Probe probe) {
        if (model.space.order() == 2) {
            return new ComplexVector(
                    potential.get(0).curlAt(probe),
                    potential.size() == 1 ? new double[3] : potential.get(1).curlAt(probe));
        }
        return fluxDensity.map(part -> probe.read(part, volumes));
    }

    /** The mean of B over a region. */
    public ComplexVector fluxDensity(MeshGroup region) {
        return fluxDensity.map(part ->
                Tabulate.doubles(3, i -> sum(region, cell -> volumes[cell] * part[3 * cell + i]) / volume(region)));
    }

    /** The integral of H dB, which is mu H . H / 2 where mu is constant, in joules; at a frequency, its mean over a period. */
    public double energy() {
        return Arrays.stream(energies).sum();
    }

    /** The same in one region. */
    public double energy(MeshGroup region) {
        return sum(region, cell -> energies[cell]);
    }

    /** The mean power that eddy currents and solid conductors turn into heat, in watts. */
    public double jouleLoss() {
        return Arrays.stream(losses).sum();
    }

    /** The same in one region. */
    public double jouleLoss(MeshGroup region) {
        return sum(region, cell -> losses[cell]);
    }

    /** In cubic metres. */
    public double volume(MeshGroup region) {
        return sum(region, cell -> volumes[cell]);
    }

    /** The integral of B dH, in joules. At constant currents, a force is its derivative. */
    public double coEnergy() {
        return Arrays.stream(coEnergies).sum();
    }

    /** The mean power that a complex permeability turns into heat, in watts. */
    public double coreLoss() {
        return Arrays.stream(coreLosses).sum();
    }

    /** The same in one region. */
    public double coreLoss(MeshGroup region) {
        return sum(region, cell -> coreLosses[cell]);
    }

    /** The force and the torque on a region, by virtual work. Those on regions that touch add up to that on both. */
    public Force force(MeshGroup region) {
        return VirtualWork.on(region, this, model);
    }

    /** A sentence for each region in which a constant permeability has let B pass what iron can carry. */
    public List<String> notes() {
        int[] over = Indices.where(
                volumes.length,
                cell -> model.materials.curve(cell) == null
                        && model.materials.mu.in(mesh, cell) > PERMEABLE * MagneticProblem.MU_0
                        && peak(cell) > SATURATION);
        List<MeshGroup> regions = mesh.regions().isEmpty()
                ? List.of(new MeshGroup(3, 0, "the mesh", Indices.identity(volumes.length)))
                : mesh.regions();
        return regions.stream()
                .filter(region -> Arrays.stream(over).anyMatch(region::contains))
                .map(region -> String.format(
                        Locale.ROOT,
                        "B passes %.0f T in %.3g%% of '%s', and reaches %.2f T, but its permeability is constant; iron would saturate there, so %s",
                        SATURATION,
                        100
                                * Arrays.stream(over)
                                        .filter(region::contains)
                                        .mapToDouble(cell -> volumes[cell])
                                        .sum()
                                / volume(region),
                        region.name(),
                        Arrays.stream(over)
                                .filter(region::contains)
                                .mapToDouble(this::peak)
                                .max()
                                .orElseThrow(),
                        potential.size() == 1 ? "give it a B-H curve (--bh)" : "lower the permeability or the current"))
                .toList();
    }

    /** The greatest size of a cell's B over a period: half the long axis of its ellipse. */
    private double peak(int cell) {
        double real = Triples.dot(fluxDensity.real(), cell, fluxDensity.real(), cell);
        double imaginary = Triples.dot(fluxDensity.imaginary(), cell, fluxDensity.imaginary(), cell);
        double mixed = Triples.dot(fluxDensity.real(), cell, fluxDensity.imaginary(), cell);
        return Math.sqrt((real + imaginary + Math.hypot(real - imaginary, 2 * mixed)) / 2);
    }

    double[][] fluxDensityAt(CellBasis basis) {
        double[][] b = new double[potential.size()][3];
        for (int part = 0; part < b.length; part++) {
            potential.get(part).evaluate(basis, new double[3], b[part]);
        }
        return b;
    }

    double[][] currentAt(int cell, CellBasis basis) {
        double[][] j = new double[electric.size()][3];
        for (int part = 0; part < j.length; part++) {
            Materials.ofAnySign(model.conductivity, mesh, cell).times(electricAt(part, basis), j[part]);
            Vectors.addScaled(1, Triples.at(part(stranded, part), cell), j[part]);
        }
        return j;
    }

    private double[] electricAt(int part, CellBasis basis) {
        double[] e = new double[3];
        electric.get(part).evaluate(basis, e, new double[3]);
        return e;
    }

    private void add(CellBasis basis, int cell, double frequency) {
        double[][] b = fluxDensityAt(basis);
        double[][] h = model.materials.fieldStrength(cell, b);
        double weight = basis.weight();
        // The mean of a product over a period is half the sum over its two parts.
        double mean = weight / b.length;
        volumes[cell] += weight;
        for (int part = 0; part < b.length; part++) {
            double energy = model.materials.energy(cell, b[part], h[part]);
            energies[cell] += mean * energy;
            coEnergies[cell] += mean * (Triples.dot(h[part], b[part]) - energy);
            coreLosses[cell] += mean
                    * 2
                    * Math.PI
                    * frequency
                    * Triples.dot(b[part], b[part])
                    / model.materials.lossMu.in(mesh, cell);
            double[] j = new double[3];
            if (model.conductivity.in(mesh, cell) > 0) {
                double[] e = electricAt(part, basis);
                Materials.ofAnySign(model.conductivity, mesh, cell).times(e, j);
                losses[cell] += mean * Triples.dot(j, e);
            }
            for (int i = 0; i < 3; i++) {
                part(fluxDensity, part)[3 * cell + i] += weight * b[part][i];
                part(eddyCurrents, part)[3 * cell + i] += weight * j[i];
            }
        }
    }

    private static double[] part(ComplexVector vector, int part) {
        return part == 0 ? vector.real() : vector.imaginary();
    }

    private double sum(MeshGroup region, IntToDoubleFunction part) {
        return Incidence.cells(mesh, region).mapToDouble(part).sum();
    }
}
