package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * A 2D mesh as the cross-section of a waveguide at cut-off. Its {@link EdgeSpace} holds the TE modes, whose E lies in the plane. This
 * adds the TM modes, whose E is along the normal, with the same walls and periodic sides. Their unknowns are those of the {@linkplain
 * EdgeSpace#nodalSpace() nodal space}. Immutable.
 */
public final class CrossSection {
    /** A tensor's entry below this share of the diagonal is the rounding of a rotation. */
    private static final double UNCOUPLED = 1e-6;

    private final EdgeSpace space;
    private final Mesh mesh;
    private final NodalSpace nodes;
    private final Coefficient mu;
    private final Coefficient epsilon;
    private final @Nullable CrossSection loss;

    private CrossSection(EdgeSpace space, Coefficient mu, Coefficient epsilon, @Nullable CrossSection loss) {
        this.loss = loss;
        this.space = space;
        this.mu = mu;
        this.epsilon = epsilon;
        mesh = space.mesh();
        nodes = space.nodalSpace();
    }

    /**
     * The section with these walls and materials.
     *
     * @throws InputException if the mesh is not 2D, or a tensor couples the two families
     */
    public static CrossSection of(EdgeSpace space, Coefficient mu, Coefficient epsilon) {
        Mesh mesh = space.mesh();
        if (mesh.dimension() != 2) {
            throw new InputException("a cross-section needs a 2D mesh");
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            (mu instanceof Reluctivity given ? given.inverse() : mu)
                    .tensorIn(mesh, cell)
                    .ifPresent(tensor -> requireUncoupled("mu", tensor));
            epsilon.tensorIn(mesh, cell).ifPresent(tensor -> requireUncoupled("the permittivity", tensor));
        }
        return new CrossSection(space, mu, epsilon, null);
    }

    private static void requireUncoupled(String name, Tensor tensor) {
        for (int axis = 0; axis < 2; axis++) {
            if (Math.abs(tensor.get(axis, 2))
                    > UNCOUPLED * Math.sqrt(Math.abs(tensor.get(axis, axis) * tensor.get(2, 2)))) {
                throw new InputException(name + " couples the mesh's plane with its normal, so the modes are neither TE"
                        + " nor TM; extrude the mesh to a slab, and make its two faces periodic");
            }
        }
    }

    /** The integral of {@code (1/mu) curl u . curl v} for fields along the normal. */
    public CsrMatrix curlCurl() {
        double[] curls = new double[6];
        return nodes.matrix(cell -> {
            CellProduct product = Materials.reluctivity(mu, mesh, cell);
            return (basis, p, q) -> {
                for (int axis = 0; axis < 2; axis++) {
                    curls[axis] = curl(basis, p, axis);
                    curls[3 + axis] = curl(basis, q, axis);
                }
                return product.of(curls, 0, curls, 1);
            };
        });
    }

    /** The integral of {@code epsilon u . v} for those fields. */
    public CsrMatrix mass() {
        return mass(epsilon, true);
    }

    /** This section with imaginary parts: the mu whose inverse is that of 1 / mu, and that of the permittivity. */
    public CrossSection withLoss(Coefficient muLoss, Coefficient epsilonLoss) {
        return new CrossSection(space, mu, epsilon, of(space, muLoss, epsilonLoss));
    }

    /** {@link #curlCurl()} with any loss. */
    public ComplexMatrix complexCurlCurl() {
        return loss == null ? ComplexMatrix.of(curlCurl()) : new ComplexMatrix(curlCurl(), loss.curlCurl());
    }

    /** {@link #mass()} with any loss. */
    public ComplexMatrix complexMass() {
        return loss == null ? ComplexMatrix.of(mass()) : new ComplexMatrix(mass(), mass(loss.epsilon, false));
    }

    private CsrMatrix mass(Coefficient permittivity, boolean positive) {
        double[] normal = {0, 0, 1};
        return nodes.matrix(cell -> {
            double factor = Materials.ofAnySign(permittivity, mesh, cell).of(normal, 0, normal, 0);
            if (positive && !(factor > 0 && Double.isFinite(factor))) {
                throw new InputException("the permittivity along the normal is " + factor + " in cell " + (cell + 1)
                        + "; it must be positive");
            }
            return (basis, p, q) -> factor * basis.phi(p) * basis.phi(q);
        });
    }

    /** The null space of {@link #curlCurl()} as columns: a constant for each part of the mesh that no wall holds at zero. */
    public CsrMatrix constants() {
        return CurlFreeFields.potentials(space.gradient(), IntStream.range(0, space.size()));
    }

    /** How many of the unknowns are values at nodes. Any others follow them. */
    public int nodeCount() {
        return space.lowest().nodalSpace().size();
    }

    /** How many modes have no cut-off, as a coaxial line's TEM mode: the fields in the plane without curl that are no gradients. */
    public int temCount() {
        if (!space.equals(space.lowest())) {
            return new CrossSection(space.lowest(), mu, epsilon, null).temCount();
        }
        int gradients = nodes.size() - constants().numColumns();
        return space.size() - gradients - curlCount();
    }

    /** The rank of the curl: one for each cell, less one for each set of cells whose curls always add up to zero. */
    private int curlCount() {
        int[] waiting = Indices.filled(space.size(), -1);
        var forwards = new BitSet();
        List<Unknowns.Tie> ties = new ArrayList<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            CellType type = mesh.cellType(cell);
            for (int k = 0; k < type.edgeCount(); k++) {
                int i = space.unknown(mesh.cellEdge(cell, k));
                boolean ascends = mesh.cellNode(cell, type.edgeNode(k, 0)) < mesh.cellNode(cell, type.edgeNode(k, 1));
                boolean forward = ascends == (space.sign(mesh.cellEdge(cell, k)) > 0);
                if (i >= 0 && waiting[i] < 0) {
                    waiting[i] = cell;
                    forwards.set(i, forward);
                } else if (i >= 0) {
                    ties.add(new Unknowns.Tie(cell, waiting[i], forward == forwards.get(i)));
                    waiting[i] = -1;
                }
            }
        }
        var open = new BitSet();
        Arrays.stream(waiting).filter(cell -> cell >= 0).forEach(open::set);
        return mesh.cellCount() - new Unknowns(mesh.cellCount(), open, ties).size();
    }

    /** The mean of a TM field over each cell, as x, y and z of each cell in turn. */
    public double[] cellValues(double[] x) {
        return cellMeans(x, false);
    }

    /** The same for its curl. */
    public double[] cellCurls(double[] x) {
        return cellMeans(x, true);
    }

    private double[] cellMeans(double[] x, boolean ofCurl) {
        double[] means = new double[3 * mesh.cellCount()];
        double[] areas = new double[mesh.cellCount()];
        new CellBasis(space.functions()).forEachPoint(IntStream.range(0, mesh.cellCount()), (basis, cell) -> {
            areas[cell] += basis.weight();
            for (int k = 0; k < nodes.count(cell); k++) {
                int node = space.functions().scalar(cell, k);
                double share = nodes.unknown(node) < 0 ? 0 : basis.weight() * nodes.sign(node) * x[nodes.unknown(node)];
                if (ofCurl) {
                    means[3 * cell] += share * curl(basis, k, 0);
                    means[3 * cell + 1] += share * curl(basis, k, 1);
                } else {
                    means[3 * cell + 2] += share * basis.phi(k);
                }
            }
        });
        Arrays.setAll(means, k -> means[k] / areas[k / 3]);
        return means;
    }

    private static double curl(CellBasis basis, int corner, int axis) {
        return axis == 0 ? basis.gradPhi(corner, 1) : -basis.gradPhi(corner, 0);
    }
}
