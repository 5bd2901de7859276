package org.curlew.fem;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;

/**
 * The current density of one ampere-turn in a connected piece of a stranded coil.
 *
 * <p>The current of a solid conductor gives the direction. Strands spread it evenly over the section, so that direction is taken with a
 * length of 1. Then the gradient part is taken out, in the very quadrature that makes the load. So the load is orthogonal to every
 * gradient, on any mesh.
 */
final class CoilCurrent {
    private static final double TOLERANCE = 3e-14;

    private final Mesh mesh;
    private final EdgeFunctions functions;
    private final int[] cells;
    // Each vector here has 3 entries for each sample, times the root of the volume that it stands for.
    private final int[] firstSamples;
    private final double[] roots;
    private final double[] positions;
    private final double[] density;
    private final CoilShape shape;
    private final EdgeField way;

    /** That of a piece, whose drive lies in a space without walls. */
    CoilCurrent(EdgeSpace open, CoilPath.Piece piece) {
        mesh = open.mesh();
        functions = open.functions();
        NodalSpace nodal = open.nodalSpace();
        cells = piece.cells();
        way = piece.drive();
        firstSamples = new int[cells.length + 1];
        for (int k = 0; k < cells.length; k++) {
            firstSamples[k + 1] = firstSamples[k]
                    + (isConstantIn(cells[k])
                            ? 1
                            : functions.reference(cells[k]).weights().length);
        }
        roots = new double[firstSamples[cells.length]];
        double[] drive = new double[3 * roots.length];
        positions = new double[drive.length];
        var all = new Triplets(drive.length, nodal.size());
        piece.drive().forEachPoint(Arrays.stream(cells), (cell, basis, value, curl) -> {
            boolean constant = isConstantIn(cell);
            int s = sample(cell, basis);
            if (roots[s] > 0) {
                return;
            }
            roots[s] = Math.sqrt(basis.weight() * (constant ? basis.pointCount() : 1));
            System.arraycopy(constant ? mesh.centroid(cell) : basis.position(), 0, positions, 3 * s, 3);
            for (int i = 0; i < 3; i++) {
                drive[3 * s + i] = roots[s] * value[i];
                for (int k = 0; k < nodal.count(cell); k++) {
                    int unknown = nodal.unknown(functions.scalar(cell, k));
                    if (unknown >= 0) {
                        all.add(3 * s + i, unknown, roots[s] * basis.gradPhi(k, i));
                    }
                }
            }
        });
        CsrMatrix gradients = all.toMatrix()
                .selectColumns(Arrays.stream(cells)
                        .flatMap(cell -> IntStream.range(0, nodal.count(cell))
                                .map(k -> nodal.unknown(functions.scalar(cell, k))))
                        .filter(unknown -> unknown >= 0 && !piece.held().get(unknown))
                        .distinct()
                        .toArray());
        var potentials = new LeastSquares(gradients, TOLERANCE);
        density = potentials.rest(ofLengthOne(potentials.rest(drive)));
        Vectors.scale(1 / Vectors.dot(density, drive), density);
        shape = CoilShape.of(samples(piece.part()).toList(), piece.mirrors());
    }

    /** Its direction is that of this current, which the numbering chose. */
    CoilShape shape() {
        return shape;
    }

    /** The electric field in which a direct current of one ampere would flow through a solid piece. The mass term has its conductivity. */
    double[] directField(EdgeSpace space, CsrMatrix mass) {
        double[] drive = new double[space.size()];
        int[] edges = Incidence.edges(mesh, cells).toArray();
        for (int edge : edges) {
            if (space.unknown(edge) >= 0) {
                drive[space.unknown(edge)] = space.sign(edge) * way.coefficient(edge);
            }
        }
        // A wall along its way would short it.
        if (Arrays.stream(edges).anyMatch(edge -> space.unknown(edge) < 0 && way.coefficient(edge) != 0)) {
            throw new InputException(
                    "it touches a Dirichlet wall along its way, which shorts it; leave that side out of --dirichlet, or leave a gap");
        }
        double[] field = new LeastSquares(space.gradient(), mass, TOLERANCE).rest(drive);
        Vectors.scale(1 / Vectors.dot(field, mass.times(field)), field);
        return field;
    }

    int[] cells() {
        return cells;
    }

    Stream<CoilShape.Sample> samples() {
        return samples(cells);
    }

    private Stream<CoilShape.Sample> samples(int[] some) {
        return Arrays.stream(some)
                .map(cell -> Arrays.binarySearch(cells, cell))
                .flatMap(k -> IntStream.range(firstSamples[k], firstSamples[k + 1]))
                .mapToObj(s -> new CoilShape.Sample(
                        Triples.at(positions, s),
                        roots[s] * roots[s],
                        Triples.times(1 / roots[s], Triples.at(density, s))));
    }

    /** The integral of J . v. */
    double[] load(EdgeSpace space) {
        return space.load(Arrays.stream(cells), (cell, basis, value, curl) -> {
            int s = sample(cell, basis);
            Arrays.setAll(value, i -> density[3 * s + i] / roots[s]);
        });
    }

    /** Adds a multiple of the mean in each cell to an array over the whole mesh. */
    void addCellMeans(double factor, double[] means) {
        for (int k = 0; k < cells.length; k++) {
            double volume = IntStream.range(firstSamples[k], firstSamples[k + 1])
                    .mapToDouble(s -> roots[s] * roots[s])
                    .sum();
            for (int at = 3 * firstSamples[k]; at < 3 * firstSamples[k + 1]; at++) {
                means[3 * cells[k] + at % 3] += factor * density[at] * roots[at / 3] / volume;
            }
        }
    }

    /** Where it is, one sample will do. */
    private boolean isConstantIn(int cell) {
        return functions.order == 1 && mesh.cellType(cell).isSimplex() && !mesh.isCurved(cell);
    }

    private int sample(int cell, CellBasis basis) {
        return firstSamples[Arrays.binarySearch(cells, cell)] + (isConstantIn(cell) ? 0 : basis.point());
    }

    private double[] ofLengthOne(double[] field) {
        double[] unit = new double[field.length];
        for (int at = 0; at < field.length; at++) {
            double length = Math.sqrt(Triples.dot(field, at / 3, field, at / 3));
            unit[at] = length > 0 ? roots[at / 3] * field[at] / length : 0;
        }
        return unit;
    }
}
