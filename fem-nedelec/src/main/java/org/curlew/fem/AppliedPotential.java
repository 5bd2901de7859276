package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/**
 * A potential of a uniform field: B x r / 2, plus a linear field without curl. In a conductor that meets a wall or a seam, that second
 * part is a voltage. So it is chosen to repeat where conductors cross seams, to vanish along walls where they touch them and at any
 * ground, and then to drive the least current.
 */
final class AppliedPotential {
    // Three constant fields, six symmetric linear ones, and B x r / 2.
    private static final int FIELDS = 10;

    private final EdgeSpace space;
    private final Mesh mesh;
    private final double[] direction;
    private final BitSet conducting = new BitSet();
    private final List<JoinedSeams.Match> crossings;
    private final double[] centre = new double[3];
    private final double[][] spread = new double[3][3];
    private final double radius;

    private AppliedPotential(double[] b, EdgeSpace space, Coefficient beta) {
        this.space = space;
        mesh = space.mesh();
        direction = Arrays.stream(b).map(part -> part / Vectors.norm(b)).toArray();
        IntStream.range(0, mesh.cellCount())
                .filter(cell -> beta.in(mesh, cell) > 0)
                .forEach(conducting::set);
        crossings = space.seams().matches.stream()
                .filter(match -> conducts(match.corners()) && conducts(match.images()))
                .toList();
        int[] attached = attachedConductors();
        radius = attached.length == 0
                ? measure(Indices.identity(mesh.cellCount()), Coefficient.constant(1))
                : measure(attached, beta);
    }

    /**
     * Throws {@link InputException} if no uniform field of this direction fits the periodic sides, or if walls would drive currents in
     * conductors that are not said to be grounded.
     *
     * @param grounds the potential has no part along the normal through the point of each
     */
    static EdgeField of(
            double[] b,
            EdgeSpace space,
            Coefficient beta,
            boolean mayDrive,
            List<Plane> grounds,
            Consumer<String> notes) {
        if (Vectors.maxNorm(b) == 0) {
            return space.field(new double[space.size()]);
        }
        if (!space.seams().matches.stream().allMatch(match -> match.repeats(space.mesh(), b))) {
            throw new InputException(
                    "a uniform field of this direction does not repeat across the joined sides; it must"
                            + " lie along the axis of a sector, and can seldom be anti-periodic");
        }
        return new AppliedPotential(b, space, beta).fitted(Vectors.norm(b), mayDrive, grounds, notes);
    }

    private EdgeField fitted(double strength, boolean mayDrive, List<Plane> grounds, Consumer<String> notes) {
        Matrix jumps = meanSquare(jumpsAcrossSeams());
        RankedFit repeating = RankedFit.free(FIELDS).fittedTo(jumps);
        if (!repeating.meets(jumps)) {
            throw new InputException(
                    "conductors cross the periodic sides in two directions across the applied field, so"
                            + " their currents cannot repeat; mesh a cell that they leave in one direction only");
        }
        Matrix contacts = meanSquare(partsAlongWalls());
        RankedFit grounded = repeating.fittedTo(contacts);
        boolean symmetric = grounded.meets(contacts);
        if (!symmetric) {
            String driven = "conductors touch Dirichlet walls that the applied field crosses, or that enclose its flux,"
                    + " so the walls drive currents of their own";
            if (!mayDrive) {
                throw new InputException(driven + "; put air between them, leave a plane of symmetry across the field"
                        + " out of the walls (--dirichlet), or say that this is meant (--conductors grounded)");
            }
            notes.accept(driven);
        }
        RankedFit fit = (symmetric ? grounded : repeating)
                .fittedTo(meanSquare(
                        grounds.stream().flatMap(this::partsAlongNormal).toList()))
                .fittedTo(meanSquareInConductors());
        double[] atCentre = sum(fit, new double[3]);
        double[][] slopes = IntStream.range(0, 3)
                .mapToObj(axis -> Triples.minus(sum(fit, Triples.axis(axis)), atCentre))
                .toArray(double[][]::new);
        return Interpolant.of(space, (cell, point) -> {
            double[] value = Triples.times(strength * radius, atCentre);
            for (int axis = 0; axis < 3; axis++) {
                Vectors.addScaled(strength * (point[axis] - centre[axis]), slopes[axis], value);
            }
            return value;
        });
    }

    private boolean conducts(int[] boundaryFacet) {
        return conducting.get(mesh.facetCell(mesh.findFacet(boundaryFacet), 0));
    }

    private IntStream edgesOnWalls() {
        return Incidence.edges(mesh, conducting.stream().toArray()).filter(edge -> space.unknown(edge) < 0);
    }

    /** The cells of those conductors that meet a wall or cross a seam. The others feel no voltage. */
    private int[] attachedConductors() {
        var attached = new BitSet();
        edgesOnWalls().map(mesh::edgeTail).forEach(attached::set);
        crossings.forEach(
                match -> IntStream.of(match.corners()[0], match.images()[0]).forEach(attached::set));
        return Incidence.pieces(mesh, conducting.stream().toArray(), node -> node).stream()
                .filter(piece -> Arrays.stream(piece)
                        .anyMatch(cell -> Incidence.nodes(mesh, cell).anyMatch(attached::get)))
                .flatMapToInt(Arrays::stream)
                .sorted()
                .toArray();
    }

    /** Finds the cells' centre and their second moments, and returns the radius that is the unit of those. */
    private double measure(int[] cells, Coefficient density) {
        double[] start = mesh.centroid(cells[0]);
        double[] mass = new double[1];
        new CellBasis(mesh).forEachPoint(Arrays.stream(cells), (basis, cell) -> {
            double weight = basis.weight() * density.in(mesh, cell);
            double[] r = Triples.minus(basis.position(), start);
            mass[0] += weight;
            Vectors.addScaled(weight, r, centre);
            IntStream.range(0, 3).forEach(i -> Vectors.addScaled(weight * r[i], r, spread[i]));
        });
        Vectors.scale(1 / mass[0], centre);
        IntStream.range(0, 3).forEach(i -> Vectors.addScaled(-mass[0] * centre[i], centre, spread[i]));
        Vectors.addScaled(1, start, centre);
        double trace = spread[0][0] + spread[1][1] + spread[2][2];
        Arrays.stream(spread).forEach(row -> Vectors.scale(1 / trace, row));
        return Math.sqrt(trace / mass[0]);
    }

    private List<double[]> jumpsAcrossSeams() {
        List<double[]> rows = new ArrayList<>();
        for (JoinedSeams.Match match : crossings) {
            int count = match.corners().length;
            for (int k = 0; k < count; k++) {
                for (int next : new int[] {(k + 1) % count, (k + count - 1) % count}) {
                    double[] jump = partsAlong(match.corners()[k], match.corners()[next]);
                    Vectors.addScaled(-match.sign(), partsAlong(match.images()[k], match.images()[next]), jump);
                    rows.add(jump);
                }
            }
        }
        return rows;
    }

    private List<double[]> partsAlongWalls() {
        List<double[]> rows = new ArrayList<>();
        edgesOnWalls().forEach(edge -> {
            rows.add(partsAlong(mesh.edgeTail(edge), mesh.edgeHead(edge)));
            rows.add(partsAlong(mesh.edgeHead(edge), mesh.edgeTail(edge)));
        });
        return rows;
    }

    /** Each field's component at a node, towards another. */
    private double[] partsAlong(int node, int other) {
        return components(scaled(Triples.node(mesh, node)), Triples.unit(Triples.span(mesh, node, other)));
    }

    /** At two points of the line, and so on all of it. */
    private Stream<double[]> partsAlongNormal(Plane plane) {
        double[] r = scaled(plane.point());
        return Stream.of(r, Triples.plus(r, 1, plane.normal())).map(point -> components(point, plane.normal()));
    }

    private double[] scaled(double[] position) {
        return Triples.times(1 / radius, Triples.minus(position, centre));
    }

    private double[] components(double[] r, double[] way) {
        return Arrays.stream(fieldsAt(r))
                .mapToDouble(field -> Vectors.dot(field, way))
                .toArray();
    }

    private static Matrix meanSquare(List<double[]> rows) {
        var mean = new DenseMatrix(FIELDS, FIELDS);
        rows.forEach(row -> mean.rank1(1.0 / rows.size(), new DenseVector(row, false)));
        return mean;
    }

    /** About the centre, constant and linear fields are at right angles. */
    private Matrix meanSquareInConductors() {
        var mean = new DenseMatrix(FIELDS, FIELDS);
        IntStream.range(0, 3).forEach(k -> mean.set(k, k, 1));
        for (int axis = 0; axis < 3; axis++) {
            double[][] left = fieldsAt(Triples.axis(axis));
            double[][] right = fieldsAt(spread[axis]);
            for (int i = 3; i < FIELDS; i++) {
                for (int j = 3; j < FIELDS; j++) {
                    mean.add(i, j, Vectors.dot(left[i], right[j]));
                }
            }
        }
        return mean;
    }

    private double[] sum(RankedFit fit, double[] r) {
        double[][] fields = fieldsAt(r);
        double[] sum = new double[3];
        IntStream.range(0, FIELDS).forEach(k -> Vectors.addScaled(fit.weight(k), fields[k], sum));
        return sum;
    }

    private double[][] fieldsAt(double[] r) {
        double[] turning = Triples.times(0.5, Triples.cross(direction, r));
        return new double[][] {
            Triples.axis(0),
            Triples.axis(1),
            Triples.axis(2),
            {r[0], 0, 0},
            {0, r[1], 0},
            {0, 0, r[2]},
            {r[1], r[0], 0},
            {0, r[2], r[1]},
            {r[2], 0, r[0]},
            turning
        };
    }
}
