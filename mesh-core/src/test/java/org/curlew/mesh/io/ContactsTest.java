package org.curlew.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ContactsTest {
    private static final CellType[] TYPES = {
        CellType.TRIANGLE, CellType.QUADRILATERAL, CellType.TETRAHEDRON, CellType.HEXAHEDRON
    };

    enum Verdict {
        SOUND,
        CRACK,
        OVERLAP
    }

    /** A unit box of 4 cells a side, and a second one with its corner at (x, y, y). */
    @ParameterizedTest
    @CsvSource({
        "1, 0, 1, 4, CRACK",
        "1, 0, 1, 3, CRACK",
        "1, 0, 1, 8, CRACK",
        "1, 0.99, 1, 3, CRACK",
        "1, 0.41, 0.01, 1, CRACK",
        "1.000001, 0, 1, 3, SOUND",
        "1, 1, 1, 3, SOUND",
        "3, 0, 1, 3, SOUND",
        "0.3, 0.3, 0.01, 1, OVERLAP",
        "0.25, 0.25, 0.5, 2, OVERLAP",
        "0.5, 0.5, 1, 4, OVERLAP",
        "0.99, 0, 1, 3, OVERLAP",
        "0, 0, 1, 4, OVERLAP",
        "0, 0, 1, 3, OVERLAP"
    })
    void twoBoxes(double x, double y, double width, int cells, Verdict expected) {
        for (CellType type : TYPES) {
            Mesh second = Grids.unit(type, cells)
                    .moved(p -> IntStream.range(0, p.length)
                            .mapToDouble(axis -> width * p[axis] + (axis == 0 ? x : y))
                            .toArray());
            assertAnywhere(together(Grids.unit(type, 4), second), expected);
        }
    }

    /** Two quarters of rings, one round the other, with so many cells along the arc between them. */
    @ParameterizedTest
    @CsvSource({
        "5, 5, 0, CRACK",
        "5, 7, 0, CRACK",
        "4, 8, 0, CRACK",
        "8, 4, 0, CRACK",
        "31, 3, 0, CRACK",
        "3, 31, 0, CRACK",
        "5, 5, 1e-6, SOUND",
        "17, 19, 2e-3, SOUND",
        "17, 19, -0.4, OVERLAP"
    })
    void aCurvedInterface(int inner, int outer, double gap, Verdict expected) {
        for (CellType type : TYPES) {
            assertAnywhere(together(arc(type, inner, 0.5), arc(type, outer, 1 + gap)), expected);
        }
    }

    @Test
    void aBodyInACavityIsSound() {
        for (CellType type : TYPES) {
            Mesh box = Grids.unit(type, 3);
            int[] corners = IntStream.range(0, box.cellCount())
                    .filter(cell -> Arrays.stream(box.centroid(cell)).anyMatch(x -> Math.abs(x - 0.5) > 1.0 / 6))
                    .flatMap(cell -> IntStream.range(0, type.nodeCount()).map(k -> box.cellNode(cell, k)))
                    .toArray();
            Mesh body = Grids.unit(type, 2)
                    .moved(p ->
                            Arrays.stream(p).map(x -> 0.5 + 0.333 * (x - 0.5)).toArray());
            assertAnywhere(together(Mesh.of(type, coordinates(box).toArray(), corners), body), Verdict.SOUND);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON"})
    void thinLayersAndKnifeEdgesAreSound(CellType type) {
        Mesh box = Grids.unit(type, 3);
        assertAnywhere(box.moved(changingX(p -> 1e-9 * p[0])), Verdict.SOUND);
        assertAnywhere(box.moved(changingX(p -> 1e-4 * p[0] * (1e-3 + p[1]))), Verdict.SOUND);
        assertAnywhere(box.moved(changingX(p -> 1e-5 * p[0] + 0.3 * p[1] * p[p.length - 1])), Verdict.SOUND);
    }

    @Test
    void theReaderRefusesAHangingNodeAnywhereOnAnEdge() {
        String text = Samples.text(
                "1 0 0 0; 2 1 0 0; 3 1 1 0; 4 0 1 0; 5 0.37 0.37 0", "1 2 1 1 1 2 3; 2 2 1 2 1 5 4; 3 2 1 2 5 3 4");
        assertThatThrownBy(() -> Samples.read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sample.msh", "crack between '1' and '2'", "Gmsh.readWithCracks");
    }

    @Test
    void regionsOnTheSameSideOfASharedFaceOverlap() {
        String text =
                Samples.text("1 0 0 0; 2 1 0 0; 3 0 1 0; 4 0 0 1; 5 0.2 0.2 0.2", "1 4 1 1 1 2 3 4; 2 4 1 2 1 2 3 5");
        assertThatThrownBy(() -> Samples.read(text))
                .hasMessageContainingAll("overlap", "'1'", "'2'", "BooleanFragments");
    }

    /** As it is, and then renumbered, turned, scaled and moved. */
    private static void assertAnywhere(Mesh mesh, Verdict expected) {
        assertThat(verdict(mesh)).as("%s", mesh).isEqualTo(expected);
        for (int seed = 1; seed <= 5; seed++) {
            double[] numbers = new SplittableRandom(seed).doubles(5, -3, 3).toArray();
            Mesh moved = mesh.shuffled(seed).moved(p -> {
                for (int i = 0; i < p.length; i++) {
                    int j = (i + 1) % p.length;
                    double along = Math.cos(numbers[i]) * p[i] - Math.sin(numbers[i]) * p[j];
                    p[j] = Math.sin(numbers[i]) * p[i] + Math.cos(numbers[i]) * p[j];
                    p[i] = along;
                }
                return Arrays.stream(p)
                        .map(x -> Math.pow(100, numbers[3]) * (x + 10 * numbers[4]))
                        .toArray();
            });
            assertThat(verdict(moved)).as("%s, seed %d", mesh, seed).isEqualTo(expected);
        }
    }

    private static Verdict verdict(Mesh mesh) {
        var contacts = new Contacts(mesh);
        return !contacts.overlaps().isEmpty()
                ? Verdict.OVERLAP
                : contacts.cracks().isEmpty() ? Verdict.SOUND : Verdict.CRACK;
    }

    private static Mesh arc(CellType type, int cells, double radius) {
        return (type.dimension() == 2 ? Grids.box(type, 2, cells) : Grids.box(type, 2, cells, 3)).moved(p -> {
            double r = radius + p[0] / 2;
            p[0] = r * Math.cos(Math.PI / 2 * p[1]);
            p[1] = r * Math.sin(Math.PI / 2 * p[1]);
            return p;
        });
    }

    private static UnaryOperator<double[]> changingX(ToDoubleFunction<double[]> x) {
        return p -> {
            p[0] = x.applyAsDouble(p);
            return p;
        };
    }

    private static Mesh together(Mesh a, Mesh b) {
        return Mesh.of(
                a.cellType(0),
                DoubleStream.concat(coordinates(a), coordinates(b)).toArray(),
                IntStream.concat(corners(a), corners(b).map(node -> node + a.nodeCount()))
                        .toArray());
    }

    private static DoubleStream coordinates(Mesh mesh) {
        int d = mesh.dimension();
        return IntStream.range(0, d * mesh.nodeCount()).mapToDouble(k -> mesh.coordinate(k / d, k % d));
    }

    private static IntStream corners(Mesh mesh) {
        int n = mesh.cellType(0).nodeCount();
        return IntStream.range(0, n * mesh.cellCount()).map(k -> mesh.cellNode(k / n, k % n));
    }
}
