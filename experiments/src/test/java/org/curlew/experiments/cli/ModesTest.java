package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.experiments.cli.Run.curlew;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The families of a 2D mesh against exact values, and what must not change the modes of any mesh. */
class ModesTest {
    private static final double PI2 = Math.PI * Math.PI;
    private static final Mesh SQUARE = Grids.unit(CellType.QUADRILATERAL, 24);
    private static final ToIntFunction<double[]> NO_SIDES = centre -> 0;

    @TempDir
    Path folder;

    @Test
    void aWaveguideHasBothFamilies() {
        Path file = new Drawing()
                .add(SQUARE.moved(p -> new double[] {22.86 * p[0], 10.16 * p[1]}), 1)
                .write(folder.resolve("wr90.msh"));
        JsonObject both = modes(file, "--unit mm --count 2");

        assertThat(both.get("family").getAsString()).isEqualTo("TE");
        assertClose(numbers(both, "frequencies_hz"), 5e-3, 6.5571e9, 13.114e9);
        assertClose(numbers(both.getAsJsonObject("tm"), "frequencies_hz"), 5e-3, 16.145e9, 19.740e9);
        assertThat(both.get("tem_modes").getAsInt()).isZero();
        assertClose(numbers(modes(file, "--unit mm --count 1 --family tm"), "frequencies_hz"), 1e-3, 16.145e9);
        assertThat(modes(file, "--count 1 --family te").has("tm")).isFalse();
        assertThat(curlew("modes", file, "--count", 1).done().out()).contains("TE modes", "TM modes");
    }

    /** A chain of 40 masses between walls, beside an A with stiffer springs. */
    @Test
    void aFoldersStiffnessCountsWithoutAGradientToo() throws IOException {
        Files.writeString(folder.resolve("K.mtx"), chain(2, -1));
        Files.writeString(folder.resolve("A.mtx"), chain(6, -3));
        Files.writeString(folder.resolve("M.mtx"), chain(1, 0));

        assertClose(
                numbers(modes(folder, "--no-gradient --count 1"), "eigenvalues"), 1e-6, 2 - 2 * Math.cos(Math.PI / 41));
    }

    private static String chain(int diagonal, int neighbour) {
        return IntStream.rangeClosed(1, 40)
                .mapToObj(i -> i + " " + i + " " + diagonal + (i > 1 ? "\n" + i + " " + (i - 1) + " " + neighbour : ""))
                .collect(Collectors.joining("\n", "%%MatrixMarket matrix coordinate real symmetric\n40 40 79\n", "\n"));
    }

    /** On the unit square, in units of pi squared. The sides at x = 0 and 1 are group 1, and the others group 2. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --dirichlet none                            | 2 5            | 1 1       | 0
        --dirichlet 2                               | 1 2            | 1 2       | 1
        --dirichlet all --beta 2,4,5 --mu 1,2,0.5   | 0.5 1          | 0.3 0.6   | 0
        --periodic                                  | 1 4            | 1 4       | 1
        --periodic --dirichlet none                 | 1 4            | 1 4       | 1
        --antiperiodic all                          | 1 1            | 2 2       | 0
        --antiperiodic all --dirichlet none         | 2 2            | 1 1       | 0
        """)
    void wallsAndMaterialsActOnBothFamilies(String options, String te, String tm, int tem) {
        Path file = new Drawing()
                .add(SQUARE, centre -> 1, centre -> centre[0] % 1 == 0 ? 1 : 2)
                .periodic(p -> p[0] == 0)
                .write(folder.resolve("square.msh"));
        JsonObject json = modes(file, "--count 2 " + options);

        assertClose(spectra(json).get(0), 1e-2, timesPiSquared(te));
        assertClose(spectra(json).get(1), 1e-2, timesPiSquared(tm));
        assertThat(json.get("tem_modes").getAsInt()).isEqualTo(tem);
    }

    /** With a permittivity of 4 for x below 1/2, a field sin(k x) there meets its like where 2 cot(k) = -cot(k / 2). */
    @Test
    void aSlabBetweenPlatesHasItsExactMode() {
        Path file = new Drawing()
                .add(SQUARE, centre -> centre[0] < 0.5 ? 1 : 2, centre -> centre[0] % 1 == 0 ? 1 : 0)
                .write(folder.resolve("slab.msh"));
        double k = 2 * Math.atan(Math.sqrt(2));

        assertClose(
                spectra(modes(file, "--count 1 --family tm --dirichlet 1 --beta 1=4"))
                        .get(0),
                3e-3,
                k * k);
    }

    /** The cut-offs for radii 1 and 2 are roots of cross products of Bessel functions. */
    @Test
    void aCoaxialLineHasATemMode() {
        Mesh ring = Grids.box(CellType.QUADRILATERAL, 16, 96).moved(p ->
                new double[] {(1 + p[0]) * Math.cos(2 * Math.PI * p[1]), (1 + p[0]) * Math.sin(2 * Math.PI * p[1])});
        Path file = new Drawing().add(ring, 1).write(folder.resolve("coax.msh"));
        JsonObject json = modes(file, "--count 1");

        assertThat(json.get("tem_modes").getAsInt()).isEqualTo(1);
        assertClose(spectra(json).get(0), 5e-3, 0.67734 * 0.67734);
        assertClose(spectra(json).get(1), 5e-3, 3.12303 * 3.12303);
    }

    /** The lowest TM mode is 2 sin(pi x) sin(pi y) along z. */
    @Test
    void theTmModesAreWritten() throws IOException {
        Path file = new Drawing().add(SQUARE, 1).write(folder.resolve("square.msh"));
        curlew("modes", file, "--count", 1, "--out", folder.resolve("m.vtu")).done();
        curlew("modes", file, "--count", 1, "--family", "tm", "--out", folder.resolve("m.mtx"))
                .done();
        String vtu = Files.readString(folder.resolve("m.vtu"));

        assertThat(Vectors.maxNorm(MatrixMarket.readColumns(folder.resolve("m.mtx"), 23 * 23)[0]))
                .isCloseTo(2, within(0.02));
        assertClose(largestComponents(vtu, "tm_field_1"), 0.02, 0, 0, 2);
        assertClose(largestComponents(vtu, "tm_curl_1"), 0.02, 2 * Math.PI, 2 * Math.PI, 0);
        assertThat(largestComponents(vtu, "field")[2]).isZero();
    }

    @Test
    void whatHasNoFamiliesIsRefused() {
        curlew("modes", "uniform:3", "--beta", "2,2,2,0,0,1").isRefused("neither TE nor TM");
        curlew("modes", "uniform:3", "--beta", "2,2,0").isRefused("must be positive");
        curlew("modes", "cube:2", "--family", "tm").isRefused("--family", "2D mesh");
        curlew("modes", "uniform:3", "--beta", "0").isRefused("permittivity");
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON"})
    void renumberingMovingAndTurningChangeNothing(CellType type) {
        for (int seed = 1; seed <= 2; seed++) {
            Drawing drawing = new Drawing().add(half(type, seed), ModesTest::region, centre -> centre[0] == 0 ? 0 : 1);
            double[][] turn = rotation(seed);
            double[] shift = Vectors.random(3, seed);
            Path moved = drawing.write(
                    folder.resolve("moved.msh"),
                    seed,
                    p -> IntStream.range(0, 3)
                            .mapToDouble(axis -> Vectors.dot(turn[axis], p) + 100 * shift[axis])
                            .toArray());
            String common = "--count 4 --dirichlet 1 ";
            List<double[]> before =
                    spectra(modes(drawing.write(folder.resolve("plain.msh")), common + "--beta 2=2,3,5 --mu 1=4,1,2"));
            List<double[]> after = spectra(
                    modes(moved, common + "--beta 2=" + turned(turn, 2, 3, 5) + " --mu 1=" + turned(turn, 4, 1, 2)));

            for (int family = 0; family < before.size(); family++) {
                assertClose(after.get(family), 1e-9, before.get(family));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON"})
    void theHalvesWithBothKindsOfPlaneMakeTheWhole(CellType type) {
        for (int seed = 1; seed <= 2; seed++) {
            Mesh half = half(type, seed);
            Mesh mirrored = half.moved(p -> {
                p[0] = -p[0];
                return p;
            });
            Path whole = new Drawing()
                    .add(half, ModesTest::region, NO_SIDES)
                    .add(mirrored, ModesTest::region, NO_SIDES)
                    .write(folder.resolve("whole.msh"));
            Path cut = new Drawing()
                    .add(half, ModesTest::region, centre -> centre[0] == 0 ? 0 : 1)
                    .write(folder.resolve("half.msh"));
            String common = "--count 6 --beta 2=3 --mu 1=2 --dirichlet ";
            List<double[]> expected = spectra(modes(whole, common + "all"));
            List<double[]> odd = spectra(modes(cut, common + "all"));
            List<double[]> even = spectra(modes(cut, common + "1"));

            for (int family = 0; family < expected.size(); family++) {
                double[] merged = Stream.of(odd.get(family), even.get(family))
                        .flatMapToDouble(Arrays::stream)
                        .sorted()
                        .limit(6)
                        .toArray();
                assertClose(merged, 1e-9, expected.get(family));
            }
        }
    }

    /** A grid whose nodes are moved at random, but not off the plane x = 0. */
    private static Mesh half(CellType type, long seed) {
        var random = new SplittableRandom(seed);
        int cells = type.dimension() == 2 ? 8 : 4;
        return Grids.unit(type, cells).moved(p -> {
            for (int axis = p[0] == 0 ? 1 : 0; axis < p.length; axis++) {
                p[axis] += random.nextDouble(-0.15, 0.15) / cells;
            }
            return p;
        });
    }

    private static int region(double[] centre) {
        return Math.abs(centre[0]) + centre[1] < 0.9 ? 1 : 2;
    }

    /** Two reflections make a rotation. */
    private static double[][] rotation(long seed) {
        double[][] rows = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (double[] normal : List.of(Vectors.random(3, 10 * seed), Vectors.random(3, 10 * seed + 1))) {
            for (double[] row : rows) {
                Vectors.addScaled(-2 * Vectors.dot(row, normal) / Vectors.dot(normal, normal), normal, row);
            }
        }
        return rows;
    }

    /** A diagonal tensor after a rotation, as XX,YY,ZZ,XY,YZ,XZ. */
    private static String turned(double[][] turn, double... diagonal) {
        return Stream.of(new int[][] {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}})
                .map(at -> Double.toString(IntStream.range(0, 3)
                        .mapToDouble(k -> turn[at[0]][k] * diagonal[k] * turn[at[1]][k])
                        .sum()))
                .collect(Collectors.joining(","));
    }

    private static double[] largestComponents(String vtu, String name) {
        int start = vtu.indexOf('>', vtu.indexOf("Name=\"" + name + "\"")) + 1;
        DoubleBuffer values = ByteBuffer.wrap(Base64.getDecoder()
                        .decode(vtu.substring(start, vtu.indexOf('<', start)).strip()))
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(Long.BYTES)
                .asDoubleBuffer();
        double[] largest = new double[3];
        for (int k = 0; k < values.limit(); k++) {
            largest[k % 3] = Math.max(largest[k % 3], Math.abs(values.get(k)));
        }
        return largest;
    }

    private static double[] timesPiSquared(String numbers) {
        return Stream.of(numbers.split(" ", -1))
                .mapToDouble(word -> PI2 * Double.parseDouble(word))
                .toArray();
    }

    static JsonObject modes(Path file, String options) {
        return curlew(Stream.concat(Stream.of("modes", file, "--json"), Stream.of(options.split(" ", -1)))
                        .toArray())
                .done()
                .json();
    }

    /** The eigenvalues of each family. */
    static List<double[]> spectra(JsonObject json) {
        return Stream.concat(Stream.of(json), Stream.ofNullable(json.getAsJsonObject("tm")))
                .map(list -> numbers(list, "eigenvalues"))
                .toList();
    }

    private static double[] numbers(JsonObject json, String key) {
        return new Gson().fromJson(json.get(key), double[].class);
    }

    static void assertClose(double[] found, double share, double... expected) {
        assertThat(found).hasSameSizeAs(expected);
        for (int k = 0; k < found.length; k++) {
            assertThat(found[k]).isCloseTo(expected[k], within(share * expected[k]));
        }
    }
}
