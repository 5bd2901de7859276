package org.curlew.fem;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.Vectors;

/** One ampere-turn in all pieces of a coil, each with the sign that makes it run the right way. */
record Winding(MeshGroup region, List<CoilCurrent> pieces, double[] signs) {
    /**
     * The windings of all coils, whose directions depend on each other.
     *
     * @param alone whether they are the only sources
     */
    static List<Winding> of(
            Mesh mesh,
            CoilPath path,
            Collection<MeshGroup> coils,
            Map<MeshGroup, List<CoilSense.Given>> given,
            boolean alone) {
        Map<MeshGroup, List<CoilCurrent>> all = new LinkedHashMap<>();
        for (MeshGroup coil : coils) {
            all.put(
                    coil,
                    naming(
                            coil,
                            () -> path.pieces(coil).stream()
                                    .map(piece -> new CoilCurrent(mesh, path, piece))
                                    .toList()));
        }
        var sense = new CoilSense(
                all.values().stream()
                        .map(pieces -> pieces.stream().map(CoilCurrent::shape).toList())
                        .toList(),
                alone);
        return all.entrySet().stream()
                .map(coil -> new Winding(
                        coil.getKey(),
                        coil.getValue(),
                        naming(
                                coil.getKey(),
                                () -> sense.signs(coil.getValue(), given.getOrDefault(coil.getKey(), List.of())))))
                .toList();
    }

    private static <T> T naming(MeshGroup coil, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw e.within("the coil '" + coil.name() + "'");
        }
    }

    double[] load(EdgeSpace space) {
        double[] load = new double[space.size()];
        each().forEach(k -> Vectors.addScaled(signs[k], pieces.get(k).load(space), load));
        return load;
    }

    void addCellMeans(double ampereTurns, double[] means) {
        each().forEach(k -> pieces.get(k).addCellMeans(signs[k] * ampereTurns, means));
    }

    List<CoilDirection> directions() {
        return each().mapToObj(k -> pieces.get(k).shape().running(signs[k]))
                .sorted(Comparator.comparing(CoilDirection::centre, Arrays::compare))
                .toList();
    }

    /** The integral of J over each piece that is a wire. */
    Stream<double[]> wires(double ampereTurns) {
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
