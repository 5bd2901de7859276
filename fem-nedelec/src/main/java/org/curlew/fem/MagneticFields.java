package org.curlew.fem;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.ComplexVector;

/** The fields of a solved {@link MagneticProblem}, in SI units; immutable. Vectors by cell hold x, y and z of each cell in turn. */
public final class MagneticFields {
    private final Mesh mesh;
    private final double[] volumes;
    private final double[] energies;
    private final double[] losses;
    private final ComplexVector fluxDensity;
    private final ComplexVector eddyCurrents;
    // At order 2, the real and the imaginary part of the potential.
    private final List<EdgeField> quadratic;

    MagneticFields(MagneticProblem problem, ComplexVector x) {
        mesh = problem.discretisation().mesh();
        volumes = new double[mesh.cellCount()];
        energies = new double[volumes.length];
        losses = new double[volumes.length];
        fluxDensity = ComplexVector.of(new double[3 * volumes.length]);
        eddyCurrents = ComplexVector.of(new double[3 * volumes.length]);
        EdgeSpace space = problem.discretisation().space();
        // The coarse rule of a straight cell gives its volume exactly.
        new CellBasis(mesh)
                .forEachPoint(IntStream.range(0, volumes.length), (basis, cell) -> volumes[cell] += basis.weight());
        EdgeField applied = problem.appliedPotential();
        quadratic = space.order() == 2
                ? List.of(space.field(x.real()).plus(applied), space.field(x.imaginary()))
                : List.of();
        addFlux(problem, space.field(x.real()).plus(applied), problem::remanence, fluxDensity.real());
        if (problem.frequency() > 0) {
            addFlux(problem, space.field(x.imaginary()), cell -> new double[3], fluxDensity.imaginary());
            // The eddy current is -i omega sigma times this.
            ComplexVector potential = problem.conductors().potential(x, problem.load());
            addCurrent(problem, space.field(potential.real()).plus(applied), -1, eddyCurrents.imaginary());
            addCurrent(problem, space.field(potential.imaginary()), 1, eddyCurrents.real());
        }
    }

    /** The mean of B over each cell, in teslas. The arrays must not be changed. */
    public ComplexVector fluxDensity() {
        return fluxDensity;
    }

    /** The mean of the eddy current density over each cell, in amperes per square metre. The arrays must not be changed. */
    public ComplexVector eddyCurrents() {
        return eddyCurrents;
    }

    /** B at a point. At order 1 it is smoothed over the cells round it that lie in the same region. */
    public ComplexVector fluxDensity(Probe probe) {
        if (!quadratic.isEmpty()) {
            return new ComplexVector(
                    quadratic.get(0).curlAt(probe), quadratic.get(1).curlAt(probe));
        }
        return new ComplexVector(probe.read(fluxDensity.real(), volumes), probe.read(fluxDensity.imaginary(), volumes));
    }

    /** The mean of B over a region. */
    public ComplexVector fluxDensity(MeshGroup region) {
        UnaryOperator<double[]> mean = part -> IntStream.range(0, 3)
                .mapToDouble(i -> sum(region, cell -> volumes[cell] * part[3 * cell + i]) / volume(region))
                .toArray();
        return new ComplexVector(mean.apply(fluxDensity.real()), mean.apply(fluxDensity.imaginary()));
    }

    /** The integral of mu H . H / 2, in joules; at a frequency, its mean over a period. */
    public double energy() {
        return Arrays.stream(energies).sum();
    }

    /** The same in one region. */
    public double energy(MeshGroup region) {
        return sum(region, cell -> energies[cell]);
    }

    /** The mean power that the eddy currents turn into heat, in watts. */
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

    private void addFlux(MagneticProblem problem, EdgeField part, IntFunction<double[]> remanence, double[] b) {
        Coefficient mu = problem.discretisation().mu();
        part.forEachPoint(IntStream.range(0, volumes.length), (cell, basis, value, curl) -> {
            double[] induced = Triples.minus(curl, remanence.apply(cell));
            energies[cell] += basis.weight()
                    * Materials.reluctivity(mu, mesh, cell).of(induced, 0, induced, 0)
                    / (problem.frequency() > 0 ? 4 : 2);
            for (int i = 0; i < 3; i++) {
                b[3 * cell + i] += basis.weight() / volumes[cell] * curl[i];
            }
        });
    }

    private void addCurrent(MagneticProblem problem, EdgeField part, double sign, double[] j) {
        Coefficient beta = problem.discretisation().beta();
        double[] current = new double[3];
        IntStream conducting = IntStream.range(0, volumes.length).filter(cell -> beta.in(mesh, cell) > 0);
        part.forEachPoint(conducting, (cell, basis, value, curl) -> {
            Materials.ofAnySign(beta, mesh, cell).times(value, current);
            losses[cell] += basis.weight() * Math.PI * problem.frequency() * Triples.dot(current, 0, value, 0);
            for (int i = 0; i < 3; i++) {
                j[3 * cell + i] += basis.weight() / volumes[cell] * sign * current[i];
            }
        });
    }

    private double sum(MeshGroup region, IntToDoubleFunction part) {
        return Incidence.cells(mesh, region).mapToDouble(part).sum();
    }
}
