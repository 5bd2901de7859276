package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * The pieces of a coil, each with the sign that makes it run the right way, and the load of one ampere-turn in all.
 *
 * <p>A solid conductor is a coil whose current is spread as a direct one would be. Its eddy currents come on top of that, and have no net
 * current. The two are at right angles, so their losses add up.
 *
 * @param area the vector whose product with a uniform field is the flux that one turn links
 * @param directFields for a solid conductor, the electric field of one ampere in each piece; none if it is stranded
 */
record Winding(
        MeshGroup region,
        double ampereTurns,
        double imaginaryAmpereTurns,
        List<CoilCurrent> pieces,
        double[] signs,
        double[] load,
        double[] area,
        List<double[]> directFields)
        implements MagneticProblem.Coil {
    /** What the user asks for. */
    record Order(MeshGroup region, double real, double imaginary, boolean solid, List<CoilSense.Given> directions) {
        void direct(CoilSense.Given given) {
            if (Vectors.maxNorm(given.direction()) == 0) {
                throw new InputException("the direction of the coil '" + region.name() + "' must not be zero");
            }
            if (given.point() == null && directions.stream().anyMatch(other -> other.point() == null)) {
                throw new InputException(
                        "the coil '" + region.name() + "' has two directions for all its pieces; give one");
            }
            directions.add(given);
        }
    }

    /**
     * The windings of all coils, whose directions depend on each other.
     *
     * @param space may have further potentials, which belong to the conductors alone, so that no stranded coil drives them
     * @param alone whether they are the only sources
     */
    static List<Winding> of(
            EdgeSpace space, CoilPath path, List<Order> orders, Coefficient conductivity, boolean alone) {
        List<List<CoilCurrent>> all = orders.stream()
                .map(order -> naming(order, () -> path.currents(order.region, order.directions)))
                .toList();
        var sense = new CoilSense(all, alone);
        EdgeSpace plain = space.atOrder(space.order());
        return IntStream.range(0, orders.size())
                .mapToObj(k -> naming(orders.get(k), () -> {
                    Order order = orders.get(k);
                    List<CoilCurrent> pieces = all.get(k);
                    double[] signs = sense.signs(pieces, order.directions);
                    double[] load = new double[space.size()];
                    double[] area = new double[3];
                    List<double[]> fields = new ArrayList<>();
                    for (int m = 0; m < signs.length; m++) {
                        CoilCurrent piece = pieces.get(m);
                        if (order.solid) {
                            Coefficient none = Coefficient.constant(0);
                            CsrMatrix mass = space.mass(Coefficient.piecewise((mesh, cell) ->
                                    Arrays.binarySearch(piece.cells(), cell) >= 0 ? conductivity : none));
                            double[] field = piece.directField(space, mass);
                            Vectors.scale(signs[m], field);
                            mass.multiplyAdd(field, load);
                            fields.add(field);
                            List<CoilShape.Sample> current = new ArrayList<>();
                            space.field(field)
                                    .forEachPoint(Arrays.stream(piece.cells()), (cell, basis, value, curl) -> {
                                        double[] density = new double[3];
                                        Materials.ofAnySign(conductivity, space.mesh(), cell)
                                                .times(value, density);
                                        current.add(new CoilShape.Sample(basis.position(), basis.weight(), density));
                                    });
                            Vectors.addScaled(1, piece.shape().area(current), area);
                        } else {
                            Vectors.addScaled(signs[m], Arrays.copyOf(piece.load(plain), load.length), load);
                            Vectors.addScaled(
                                    signs[m], piece.shape().area(piece.samples().toList()), area);
                        }
                    }
                    return new Winding(order.region, order.real, order.imaginary, pieces, signs, load, area, fields);
                }))
                .toList();
    }

    /** Adds a multiple of some vector that goes with one ampere-turn. */
    interface Part {
        void add(Winding coil, double factor, double[] sum);
    }

    /** The sum of such vectors, for the coils' currents. */
    static ComplexVector sum(List<Winding> coils, int length, Part share) {
        ComplexVector sum = ComplexVector.zero(length);
        for (Winding coil : coils) {
            share.add(coil, coil.ampereTurns, sum.real());
            share.add(coil, coil.imaginaryAmpereTurns, sum.imaginary());
        }
        return sum;
    }

    Winding withCurrent(double real, double imaginary) {
        return new Winding(region, real, imaginary, pieces, signs, load, area, directFields);
    }

    private static <T> T naming(Order order, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw e.within((order.solid ? "the solid conductor '" : "the coil '") + order.region.name() + "'");
        }
    }

    @Override
    public double[] unitLoad() {
        return load.clone();
    }

    @Override
    public boolean isSolid() {
        return !directFields.isEmpty();
    }

    @Override
    public double directResistance() {
        return directFields.stream()
                .mapToDouble(field -> Vectors.dot(field, load))
                .sum();
    }

    /** Adds a multiple of one ampere-turn's current density, if it is stranded. */
    void addCellMeans(double factor, double[] means) {
        each().filter(k -> !isSolid()).forEach(k -> pieces.get(k).addCellMeans(signs[k] * factor, means));
    }

    @Override
    public List<CoilDirection> directions() {
        return each().mapToObj(k -> pieces.get(k).shape().running(signs[k]))
                .sorted(Comparator.comparing(CoilDirection::centre, Arrays::compare))
                .toList();
    }

    Stream<String> choices() {
        return directions().stream()
                .map(piece -> "a positive current in the " + (isSolid() ? "solid conductor '" : "coil '")
                        + region.name() + "' " + piece);
    }

    /** The integral of J over each piece that is a wire. */
    Stream<ComplexVector> wires() {
        return each().filter(k -> !pieces.get(k).shape().loop()).mapToObj(k -> {
            double[] net = new double[3];
            pieces.get(k).samples().forEach(at -> Vectors.addScaled(signs[k] * at.volume(), at.density(), net));
            return new ComplexVector(Triples.times(ampereTurns, net), Triples.times(imaginaryAmpereTurns, net));
        });
    }

    private IntStream each() {
        return IntStream.range(0, signs.length);
    }
}
