package org.curlew.fem;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Which way each piece of each coil counts as positive. The pieces' shapes decide how they run relative to each other, so that does not
 * change when the device is renumbered, moved, turned or cut. The axes decide only what no shape can: one sign for all, or one for each
 * of several coils that lie along different axes.
 */
final class CoilSense {
    // The cosine of 26 degrees: directions that are parallel to each other cannot then lie along different axes.
    private static final double PARALLEL = 0.9;
    // The cosine up to which a given direction lies across the current, and so says nothing.
    private static final double ACROSS = 0.25;
    // Above what a coarse mesh adds to a symmetric shape.
    private static final double TIE = 0.03;

    private final List<List<CoilShape>> coils;
    private final boolean alone;

    /** A direction that the user gave: for a whole coil, or for its current at a point. */
    record Given(double[] direction, double @Nullable [] point) {}

    /** Pieces that go together: an axis, and the direction that it asks of a piece at each place. */
    private record Pattern(double[] axis, UnaryOperator<double[]> field) {
        double[] at(CoilShape piece, double[] wanted) {
            return Triples.times(Triples.dot(axis, wanted), field.apply(piece.centre()));
        }
    }

    /**
     * The sense of these coils.
     *
     * @param alone whether they are the only sources, so that reversing them all changes nothing but the field's sign
     */
    CoilSense(Collection<List<CoilCurrent>> coils, boolean alone) {
        this.coils = coils.stream().map(CoilSense::shapes).toList();
        this.alone = alone;
    }

    /** For each piece of a coil, 1 if it runs the right way and -1 if not. */
    double[] signs(List<CoilCurrent> pieces, List<Given> given) {
        List<CoilShape> shapes = shapes(pieces);
        if (given.isEmpty()) {
            return byShape(shapes);
        }
        double[] signs = new double[pieces.size()];
        given.stream().filter(one -> one.point == null).forEach(one -> {
            Optional<Pattern> ring = ring(shapes).filter(found -> parallel(found.axis, one.direction));
            Arrays.setAll(signs, k -> {
                CoilShape shape = shapes.get(k);
                return sign(
                        shape.direction(),
                        ring.map(found -> found.at(shape, one.direction)).orElse(one.direction));
            });
        });
        for (Given one : given) {
            double[] point = one.point;
            if (point != null) {
                Comparator<CoilShape.Sample> near =
                        Comparator.comparingDouble(sample -> Vectors.distance(sample.position(), point));
                List<CoilShape.Sample> nearest = pieces.stream()
                        .map(piece -> piece.samples().min(near).orElseThrow())
                        .toList();
                int k = nearest.indexOf(nearest.stream().min(near).orElseThrow());
                signs[k] = sign(nearest.get(k).density(), one.direction);
            }
        }
        IntStream.range(0, signs.length).filter(k -> signs[k] == 0).findFirst().ifPresent(k -> {
            throw new InputException(
                    "no direction that is given lies along its piece that "
                            + shapes.get(k).running(1)
                            + ", or the reverse; give the current's at a point of that piece (--coil-direction REGION=DX,DY,DZ@X,Y,Z)");
        });
        return signs;
    }

    private static List<CoilShape> shapes(List<CoilCurrent> pieces) {
        return pieces.stream().map(CoilCurrent::shape).toList();
    }

    private double[] byShape(List<CoilShape> pieces) {
        Pattern own = pattern(pieces)
                .orElseThrow(
                        () -> new InputException(
                                (pieces.size() == 1
                                                ? "it has no axis"
                                                : "its " + pieces.size()
                                                        + " pieces lie neither on one axis nor round one")
                                        + ", so it is not clear which way the current runs; give one direction for all pieces"
                                        + " (--coil-direction REGION=DX,DY,DZ), or the current's at a point of each (REGION=DX,DY,DZ@X,Y,Z)"));
        Optional<Pattern> ring = ring(coils.stream().flatMap(List::stream).toList());
        List<double[]> axes = ring.map(all -> List.of(all.axis))
                .orElseGet(() -> coils.stream()
                        .flatMap(coil -> pattern(coil).stream())
                        .map(Pattern::axis)
                        .toList());
        Pattern pattern = ring.orElse(own);
        double[] axis = allParallel(axes) ? PrincipalAxes.of(axes).axis(0) : pattern.axis;
        if (!(alone && allParallel(axes)) && Vectors.maxNorm(axis) < PARALLEL) {
            throw new InputException(
                    "it lies askew to the axes, so it is not clear which way it runs relative to the"
                            + " other sources; give the direction of its flux, or of a wire's current (--coil-direction REGION=DX,DY,DZ)");
        }
        return pieces.stream()
                .mapToDouble(piece -> Math.signum(Triples.dot(piece.direction(), pattern.at(piece, positive(axis)))))
                .toArray();
    }

    /** Parallel wires have none, nor have loops side by side: they may as well go and return. */
    private static Optional<Pattern> pattern(List<CoilShape> pieces) {
        List<double[]> directions = pieces.stream().map(CoilShape::direction).toList();
        boolean coaxial = pieces.stream()
                .allMatch(one -> pieces.stream()
                        .allMatch(other ->
                                one.loop() && (one.surrounds(other.centre()) || other.surrounds(one.centre()))));
        if (allParallel(directions) && (coaxial || pieces.size() == 1)) {
            double[] axis = PrincipalAxes.of(directions).axis(0);
            return Optional.of(new Pattern(axis, place -> axis));
        }
        return ring(pieces);
    }

    /** Loops whose planes meet in a line outside them all, as a toroid's do. Their flux goes round that line. */
    private static Optional<Pattern> ring(List<CoilShape> pieces) {
        List<Plane> planes = pieces.stream()
                .map(piece -> new Plane(piece.direction(), piece.centre()))
                .toList();
        if (!pieces.stream().allMatch(piece -> piece.loop() && Vectors.norm(piece.direction()) > 0)
                || allParallel(planes.stream().map(Plane::normal).toList())) {
            return Optional.empty();
        }
        double[] axis = Plane.normals(planes).axis(2);
        double[] hub = Plane.meeting(planes, 2, pieces.get(0).centre());
        UnaryOperator<double[]> round = place -> Triples.cross(axis, Triples.minus(place, hub));
        return Optional.of(new Pattern(axis, round))
                .filter(ring -> pieces.stream()
                        .allMatch(piece -> parallel(piece.direction(), round.apply(piece.centre()))
                                && !piece.surrounds(Triples.plus(
                                        piece.centre(), 1, Triples.across(Triples.minus(hub, piece.centre()), axis)))));
    }

    /** With its largest component positive; of those that tie, the last. */
    private static double[] positive(double[] axis) {
        double[] leading = Arrays.stream(axis)
                .filter(part -> Math.abs(part) >= (1 - TIE) * Vectors.maxNorm(axis))
                .toArray();
        return Triples.times(Math.signum(leading[leading.length - 1]), axis);
    }

    private static boolean allParallel(List<double[]> vectors) {
        return vectors.stream().allMatch(one -> vectors.stream().allMatch(other -> parallel(one, other)));
    }

    private static boolean parallel(double[] one, double[] other) {
        return Math.abs(cosine(one, other)) > PARALLEL;
    }

    private static double sign(double[] one, double[] other) {
        return Math.abs(cosine(one, other)) > ACROSS ? Math.signum(cosine(one, other)) : 0;
    }

    private static double cosine(double[] one, double[] other) {
        return Triples.dot(Triples.unit(one), Triples.unit(other));
    }
}
