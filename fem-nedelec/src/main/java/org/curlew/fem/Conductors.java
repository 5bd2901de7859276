package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/**
 * The eddy currents that go with a solution of a {@link MagneticProblem}; immutable.
 *
 * <p>A field without curl changes the residual only through the mass term M. In a weak conductor that is lost in the rounding of the
 * curl term, and yet it changes the loss. So that part of x is found anew, from M alone: the current has no divergence.
 */
public final class Conductors {
    private static final double TOLERANCE = 1e-12;
    // Each fit reaches down this far in conductivity, and the next leaves the better conductors alone.
    private static final double BAND = 1e-6;
    // A share of a field's size that is more than the error of a fit.
    private static final double NOISE = 1e-6;

    // Omega sigma mu L^2, with L the size of the mesh, is about the share of the field that a conductor changes.
    private static final double FAINT = 1e-6;

    private final CsrMatrix mass;
    private final CsrMatrix shielding;
    private final List<LeastSquares> fits = new ArrayList<>();
    private final List<double[]> unreturned = new ArrayList<>();
    private final List<double[]> voltages = new ArrayList<>();

    /**
     * Prepares the fits.
     *
     * @param free the voltages that are unknown, as fields
     * @param coils their loads
     * @param grounded whether a coil's current may return through a conductor
     */
    Conductors(Discretisation problem, CsrMatrix mass, List<double[]> free, List<double[]> coils, boolean grounded) {
        this.mass = mass;
        EdgeSpace space = problem.space();
        Mesh mesh = space.mesh();
        double[] beta = problem.beta().inCells(mesh);
        var held = new BitSet();
        boolean returns = false;
        for (double top = Vectors.maxNorm(beta); top > 0; top = Vectors.maxNorm(beta)) {
            CsrMatrix basis = CurlFreeFields.gradients(space, held);
            CsrMatrix loops = CurlFreeFields.loops(space, held, basis);
            List<double[]> crossing =
                    coils.stream().map(loops.transposed()::times).toList();
            if (fits.isEmpty() && !grounded) {
                unreturned.addAll(crossing);
            }
            // A coil's current that returns through the conductors is in b, where the residual sees it.
            boolean driven = grounded && crossing.stream().anyMatch(net -> Vectors.maxNorm(net) > NOISE);
            fits.add(new LeastSquares(driven ? basis : basis.beside(loops), mass, TOLERANCE));
            returns |= driven;
            double least = BAND * top;
            int[] fitted = Indices.where(beta.length, cell -> beta[cell] > least);
            Arrays.stream(fitted).forEach(cell -> beta[cell] = 0);
            held.or(space.unknownsIn(fitted));
        }
        shielding = returns || held.isEmpty() ? mass : withoutFaint(problem, mass);
        // Where no wall closes the circuit, the last voltage is that of all others. The weakest go first, since they
        // would pass for noise.
        free.stream().sorted(Comparator.comparingDouble(this::size)).forEach(field -> {
            double[] own = conserved(field, new double[field.length]);
            if (size(own) > NOISE * size(field)) {
                Vectors.scale(1 / size(own), own);
                voltages.add(own);
            }
        });
    }

    private static CsrMatrix withoutFaint(Discretisation problem, CsrMatrix mass) {
        Mesh mesh = problem.mesh();
        double squaredSize = Arrays.stream(problem.coordinatesOfAllNodes())
                .map(axis -> Arrays.stream(axis).summaryStatistics())
                .mapToDouble(extent -> Math.pow(extent.getMax() - extent.getMin(), 2))
                .sum();
        IntPredicate faint = cell -> problem.beta().in(mesh, cell) > 0
                && problem.beta().in(mesh, cell) * problem.mu().in(mesh, cell) * squaredSize < FAINT;
        if (IntStream.range(0, mesh.cellCount()).noneMatch(faint)) {
            return mass;
        }
        Coefficient none = Coefficient.constant(0);
        return problem.space()
                .mass(Coefficient.piecewise((same, cell) -> faint.test(cell) ? none : problem.beta()))
                .withoutZeros();
    }

    /**
     * M without the conductors that hardly change the field. A solver stalls on their gradients, which are null but for rounding; it does
     * better to leave them out, and to correct x by the residual of the whole.
     */
    public CsrMatrix shielding() {
        return shielding;
    }

    /**
     * The unknown voltages along endless and solid conductors, as the columns of a matrix W with W'MW = I. With their sizes v, the system is
     * {@code A x + i M W v = b} and {@code W'M (x + W v) = W' s}, where A is the problem's matrix, M its {@linkplain MagneticProblem#mass() mass term}, and s
     * the {@linkplain MagneticProblem#eddySource() applied field's source}.
     */
    public List<double[]> voltages() {
        return voltages.stream().map(double[]::clone).toList();
    }

    /**
     * The part of a coil's ampere-turn that only conductors could carry back, but that they do not, being apart or joined only to each
     * other. It has an entry for each way from wall to wall or through periodic sides; none if they are grounded.
     */
    public double[] unreturned(int coil) {
        return unreturned.isEmpty() ? new double[0] : unreturned.get(coil).clone();
    }

    /**
     * The field e whose eddy current is -i omega sigma e, but for the applied potential: x, with its part without curl mended, and with the
     * voltages.
     *
     * @param source the applied field's, if x includes that
     */
    public ComplexVector potential(ComplexVector x, double[] source) {
        return new ComplexVector(conserved(x.real(), source), conserved(x.imaginary(), new double[x.length()]));
    }

    private double[] conserved(double[] x, double[] source) {
        double[] field = x.clone();
        double[] lack = new double[x.length];
        for (LeastSquares fit : fits) {
            mass.residual(source, field, lack);
            Vectors.addScaled(1, fit.fit(lack), field);
        }
        mass.residual(source, field, lack);
        voltages.forEach(voltage -> Vectors.addScaled(Vectors.dot(voltage, lack), voltage, field));
        return field;
    }

    private double size(double[] field) {
        return Math.sqrt(Math.max(0, Vectors.dot(field, mass.times(field))));
    }
}
