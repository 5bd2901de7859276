package org.curlew.fem;

import java.util.Arrays;
import java.util.Objects;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** The equation of a static {@link MagneticProblem} that has B-H curves, as Newton's method needs it; immutable. */
public final class Saturation {
    private final MagneticProblem problem;
    private final MagneticMaterials materials;
    private final EdgeSpace space;
    private final int[] cells;
    private final double[] load;
    private final Assembly assembly;
    private final CsrMatrix elsewhere;

    Saturation(MagneticProblem problem) {
        this.problem = problem;
        materials = problem.model.materials;
        space = problem.discretisation().space();
        cells = materials.saturatingCells();
        load = problem.load().real();
        assembly = space.assembly();
        Coefficient none = Coefficient.constant(Double.POSITIVE_INFINITY);
        elsewhere = space.curlCurl(
                Coefficient.piecewise((mesh, cell) -> materials.curve(cell) == null ? materials.mu : none));
    }

    /** The integral of J . v - H . curl v. It is minus the gradient of a convex energy. */
    public double[] residual(double[] x) {
        EdgeField potential = potential(x);
        double[] value = new double[3];
        double[] b = new double[3];
        double[] residual = space.load(Arrays.stream(cells), (cell, basis, none, h) -> {
            BhCurve curve = Objects.requireNonNull(materials.curve(cell));
            potential.evaluate(basis, value, b);
            // The problem's matrix and load hold the curve's first slope.
            Vectors.addScaled(curve.reluctivity(0) - curve.reluctivity(Vectors.norm(b)), b, h);
        });
        Vectors.addScaled(1, load, residual);
        problem.matrix().real().residual(residual, x, residual);
        return residual;
    }

    /** The derivative of that, with its sign reversed: along B it has dH/dB, and across it H/B. */
    public CsrMatrix tangent(double[] x) {
        return matrix(x, true);
    }

    /** The matrix with the permeability frozen at B/H. */
    public CsrMatrix secant(double[] x) {
        return matrix(x, false);
    }

    private CsrMatrix matrix(double[] x, boolean differential) {
        EdgeField potential = potential(x);
        CsrMatrix own = assembly.matrix(cell -> {
            BhCurve curve = materials.curve(cell);
            return curve == null ? Assembly.ZERO : new Linearised(potential, curve, differential);
        });
        return space.withoutEmptyEntries(elsewhere.plus(1, own));
    }

    private EdgeField potential(double[] x) {
        return space.field(x).plus(problem.appliedPotential());
    }

    private static final class Linearised implements Assembly.Integrand {
        private final EdgeField potential;
        private final BhCurve curve;
        private final boolean differential;
        private double[] direction = new double[3];
        private int point = -1;
        private double across;
        private double further;

        Linearised(EdgeField potential, BhCurve curve, boolean differential) {
            this.potential = potential;
            this.curve = curve;
            this.differential = differential;
        }

        @Override
        public double at(CellBasis basis, int p, int q) {
            if (basis.point() != point) {
                point = basis.point();
                potential.evaluate(basis, new double[3], direction);
                double size = Vectors.norm(direction);
                direction = Triples.unit(direction);
                across = curve.reluctivity(size);
                further = differential ? curve.differentialReluctivity(size) - across : 0;
            }
            return across * Triples.dot(basis.curls, p, basis.curls, q)
                    + further * Triples.dot(direction, 0, basis.curls, p) * Triples.dot(direction, 0, basis.curls, q);
        }
    }
}
