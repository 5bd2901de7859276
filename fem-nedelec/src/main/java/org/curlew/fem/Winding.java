package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.Vectors;

/** The pieces of a coil, each with the sign that makes it run the right way, and the load of one ampere-turn in all. */
record Winding(MeshGroup region, double ampereTurns, List<CoilCurrent> pieces, double[] signs, double[] load)
        implements MagneticProblem.Coil {
    /**
     * The windings of all coils, whose directions depend on each other.
     *
     * @param alone whether they are the only sources
     */
    static List<Winding> of(
            EdgeSpace space,
            CoilPath path,
            Map<MeshGroup, Double> ampereTurns,
            Map<MeshGroup, List<CoilSense.Given>> given,
            boolean alone) {
        Map<MeshGroup, List<CoilCurrent>> all = new LinkedHashMap<>();
        ampereTurns.keySet().forEach(coil -> all.put(coil, naming(coil, () -> path.currents(coil))));
        var sense = new CoilSense(all.values(), alone);
        List<Winding> windings = new ArrayList<>();
        all.forEach((coil, pieces) -> {
            double[] signs = naming(coil, () -> sense.signs(pieces, given.getOrDefault(coil, List.of())));
            double[] load = new double[space.size()];
            IntStream.range(0, signs.length)
                    .forEach(k -> Vectors.addScaled(signs[k], pieces.get(k).load(space), load));
            windings.add(new Winding(coil, Objects.requireNonNull(ampereTurns.get(coil)), pieces, signs, load));
        });
        return windings;
    }

    /** The same in a space that has further unknowns, which it does not drive. */
    Winding withUnknowns(int size) {
        return new Winding(region, ampereTurns, pieces, signs, Arrays.copyOf(load, size));
    }

    private static <T> T naming(MeshGroup coil, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw e.within("the coil '" + coil.name() + "'");
        }
    }

    @Override
    public double[] unitLoad() {
        return load.clone();
    }

    void addCellMeans(double[] means) {
        each().forEach(k -> pieces.get(k).addCellMeans(signs[k] * ampereTurns, means));
    }

    @Override
    public List<CoilDirection> directions() {
        return each().mapToObj(k -> pieces.get(k).shape().running(signs[k]))
                .sorted(Comparator.comparing(CoilDirection::centre, Arrays::compare))
                .toList();
    }

    /** The integral of J over each piece that is a wire. */
    Stream<double[]> wires() {
        return each().filter(k -> !pieces.get(k).shape().loop()).mapToObj(k -> {
            double[] net = new double[3];
            pieces.get(k)
                    .samples()
                    .forEach(at -> Vectors.addScaled(signs[k] * ampereTurns * at.volume(), at.density(), net));
            return net;
        });
    }

    private IntStream each() {
        return IntStream.range(0, signs.length);
    }
}
