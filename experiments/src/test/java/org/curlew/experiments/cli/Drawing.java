package org.curlew.experiments.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;

/** Puts small meshes together as a Gmsh file in format 2.2. Groups go by their tags. */
final class Drawing {
    private final List<double[]> points = new ArrayList<>();
    private final Map<List<Long>, Integer> byPlace = new HashMap<>();
    private final List<Element> elements = new ArrayList<>();
    private final List<int[]> links = new ArrayList<>();

    private record Element(int type, int group, int[] nodes) {}

    /** Adds cells and boundary facets, in the groups that their centres get. Those that get 0 are left out. */
    Drawing add(Mesh mesh, ToIntFunction<double[]> region, ToIntFunction<double[]> side) {
        int[] nodes = IntStream.range(0, mesh.nodeCount())
                .map(n -> node(IntStream.range(0, 3)
                        .mapToDouble(axis -> axis < mesh.dimension() ? mesh.coordinate(n, axis) : 0)
                        .toArray()))
                .toArray();
        for (int c = 0; c < mesh.cellCount(); c++) {
            int cell = c;
            element(
                    List.of("TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON")
                                    .indexOf(mesh.cellType(c).name())
                            + 2,
                    region,
                    IntStream.range(0, mesh.cellType(c).nodeCount()).map(k -> nodes[mesh.cellNode(cell, k)]));
        }
        for (int facet : mesh.boundary().members()) {
            int[] corners = mesh.facetNodes(facet);
            element(corners.length - 1, side, Arrays.stream(corners).map(n -> nodes[n]));
        }
        return this;
    }

    Drawing add(Mesh mesh, int region) {
        return add(mesh, any -> region, any -> 0);
    }

    /** What is added from now on shares no nodes with what came before. */
    Drawing apart() {
        byPlace.clear();
        return this;
    }

    /** Links the nodes that pass a test to those at x + 1. */
    Drawing periodic(Predicate<double[]> master) {
        for (int n = 0; n < points.size(); n++) {
            double[] p = points.get(n);
            if (master.test(p)) {
                links.add(new int[] {node(new double[] {p[0] + 1, p[1], p[2]}), n});
            }
        }
        return this;
    }

    Path write(Path file) {
        return write(file, 0, UnaryOperator.identity());
    }

    /** Writes the nodes where a map puts them, and numbers them and the elements at random. */
    Path write(Path file, long seed, UnaryOperator<double[]> map) {
        List<Integer> tags =
                IntStream.rangeClosed(1, points.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        List<Element> shuffled = new ArrayList<>(elements);
        Collections.shuffle(tags, new Random(seed));
        Collections.shuffle(shuffled, new Random(seed));
        var text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + points.size() + "\n");
        for (int n = 0; n < points.size(); n++) {
            double[] p = map.apply(points.get(n).clone());
            text.append(tags.get(n) + " " + p[0] + " " + p[1] + " " + p[2] + "\n");
        }
        text.append("$EndNodes\n$Elements\n" + shuffled.size() + "\n");
        for (int k = 0; k < shuffled.size(); k++) {
            Element element = shuffled.get(k);
            text.append((k + 1) + " " + element.type + " 1 " + element.group);
            Arrays.stream(element.nodes).forEach(n -> text.append(" " + tags.get(n)));
            text.append('\n');
        }
        text.append("$EndElements\n");
        if (!links.isEmpty()) {
            text.append("$Periodic\n1\n2 2 1\n" + links.size() + "\n");
            links.forEach(link -> text.append(tags.get(link[0]) + " " + tags.get(link[1]) + "\n"));
            text.append("$EndPeriodic\n");
        }
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int node(double[] point) {
        return byPlace.computeIfAbsent(
                Arrays.stream(point).mapToObj(x -> Math.round(1e9 * x)).toList(), place -> {
                    points.add(point);
                    return points.size() - 1;
                });
    }

    private void element(int type, ToIntFunction<double[]> grouping, IntStream corners) {
        int[] nodes = corners.toArray();
        double[] centre = new double[3];
        Arrays.setAll(
                centre,
                axis -> Arrays.stream(nodes)
                                .mapToDouble(n -> points.get(n)[axis])
                                .sum()
                        / nodes.length);
        int group = grouping.applyAsInt(centre);
        if (group > 0) {
            elements.add(new Element(type, group, nodes));
        }
    }
}
