package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.experiments.cli.Run.curlew;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The devices and their reference values are shared with other programs. */
class MagneticsCommandTest {
    private static final Path SHARED = Path.of(System.getProperty("curlew.shared", ""));

    @TempDir
    private Path folder;

    private static Path shared(String name) {
        assumeTrue(System.getenv("CI") != null || Files.exists(SHARED.resolve(name)), "the shared meshes are absent");
        return SHARED.resolve(name);
    }

    private static Run run(String command, String device, String options) {
        return curlew(Stream.concat(
                        Stream.of(command, shared("cases/devices/" + device + ".msh.gz")),
                        Stream.of(options.split(" ")))
                .toArray());
    }

    static Stream<Arguments> devices() {
        ToDoubleFunction<JsonObject> inductance =
                json -> json.getAsJsonArray("inductance_h").get(0).getAsDouble();
        ToDoubleFunction<JsonObject> field = json -> json.getAsJsonArray("regions")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("mean_b_re")
                .get(2)
                .getAsDouble();
        ToDoubleFunction<JsonObject> loss = json -> json.get("joule_loss_w").getAsDouble();
        return Stream.of(
                Arguments.of("ring", "--coil coil=1", inductance, 1.5718e-7),
                Arguments.of("wire", "--coil wire=1", inductance, 1.309e-8),
                Arguments.of("magnet", "--remanence magnet=0,0,1.2", field, 0.7992),
                Arguments.of(
                        "skin",
                        "--sigma core=3.526e9 --sigma layer=3.526e9 --frequency 50 --applied-field 0,0,0.01",
                        loss,
                        0.12387));
    }

    @ParameterizedTest
    @MethodSource("devices")
    @Tag("slow")
    void comesWithinFivePercentAndCloserWhenRefined(
            String device, String options, ToDoubleFunction<JsonObject> figure, double reference) {
        double[] errors = IntStream.of(0, 1)
                .mapToDouble(k -> Math.abs(
                        figure.applyAsDouble(run("magnetics", device, options + " --json --tol 1e-6 --refine " + k)
                                                .done()
                                                .json())
                                        / reference
                                - 1))
                .toArray();

        assertThat(errors[0]).isLessThan(0.05).isGreaterThan(errors[1]);
    }

    /** Inside the tube, B is mu_0 I / (2 pi r); in millimetres the device is a thousand times smaller. */
    @Test
    void readsAProbeInTheMeshsUnitAndWritesTheFields() throws IOException {
        Path out = folder.resolve("b.vtu");
        JsonObject json = run("magnetics", "wire", "--coil wire=3 --unit mm --probe 0.01,0,0.02 --json --out " + out)
                .done()
                .json();

        assertThat(json.getAsJsonArray("inductance_h").get(0).getAsDouble()).isCloseTo(1.309e-11, within(3e-13));
        assertThat(json.getAsJsonArray("probes")
                        .get(0)
                        .getAsJsonObject()
                        .getAsJsonArray("b_re")
                        .get(1)
                        .getAsDouble())
                .isCloseTo(0.06, within(0.002));
        assertThat(Files.readString(out)).contains("Name=\"B\"", "Name=\"J_coil\"");
    }

    @Test
    void anExportedProblemHasTheSameEnergy() {
        String options = "--coil wire=1 --mu-r air=2,2,5";
        double energy = run("magnetics", "wire", options + " --json")
                .done()
                .json()
                .get("energy_j")
                .getAsDouble();
        run("export", "wire", options + " --out " + folder).done();
        curlew("solve", folder, "--out", folder.resolve("x.mtx")).done();

        assertThat(Vectors.dot(
                                MatrixMarket.readVector(folder.resolve("b.mtx")),
                                MatrixMarket.readVector(folder.resolve("x.mtx")))
                        / 2)
                .isCloseTo(energy, within(1e-6 * energy));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--coil wire=1 --dirichlet ends|no way back",
                "--coil wire=1 --dirichlet none|no way back",
                "--coil wire=1 --probe 1,0,0|outside the mesh",
                "--mu-r 2|no source",
                "--coil 5|REGION=AMPERE_TURNS",
                "--coil wir=1|'wire'",
                "--coil wire=1 --frequency -1|frequency",
                "--coil wire=1 --sigma -1|not be negative",
                "--applied-field 0,1|three numbers",
                "--remanence wire=0,0,1 --frequency 50|static",
                "--coil wire=1 --coil-direction air=0,0,1|no coil",
                "--coil wire=1 --coil-direction wire=0,0,0|not be zero",
                "--coil wire=1 --coil-direction wire=1,0,0|no direction that is given",
                "--coil wire=1 --coil-direction wire=0,0,1@2|three numbers",
                "--coil wire=1 --conductors apart|no effect",
                "--coil wire=1 --ground 0,0,0|counts only",
                "--coil wire=1 --periodic|$Periodic",
                "--coil wire=1 --out b.txt|.vtu"
            })
    void refusesInOneLine(String options, String message) {
        run("magnetics", "wire", options).isRefused(message);
    }

    private static Run onCase(String command, String name, String options) {
        return run(command, "../wrong/" + name, options + " --json");
    }

    /** A lone wire loses sigma (omega B)^2 / 2 times the second moment of its cells. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "quarter-transformer|--unit mm --mu-r core=2000 --coil pri=100 --coil sec=-100|energy_j|3.9e-5",
                "quarter-transformer|--unit mm --mu-r core=2000 --coil pri=100 --coil sec=100 --coil-direction sec=0,-1,0@19,1,0|energy_j|3.9e-5",
                "weak-shell|--sigma shell=1e-4 --frequency 1 --coil coil=1|joule_loss_w|1.18e-20",
                "two-wires|--sigma w1=5.8e7 --frequency 0.1 --applied-field 0,0.5,0 --conductors grounded --ground 0,0,0|joule_loss_w|8.9e-4",
                "two-wires|--sigma w1=5.8e7 --frequency 5 --applied-field 0,0.01,0|joule_loss_w|1.340e-5",
                "two-wires|--sigma w1=5.8e7 --sigma w2=5.8e7 --frequency 5 --applied-field 0,0.01,0 --conductors apart|joule_loss_w|2.680e-5",
                "two-wires|--sigma w1=5.8e7 --sigma w2=5.8e7 --frequency 5 --applied-field 0,0.01,0 --conductors joined|joule_loss_w|1.785e-3"
            })
    void takesTheReadingThatIsMeant(String name, String options, String key, double expected) {
        assertThat(onCase("magnetics", name, options).done().json().get(key).getAsDouble())
                .isCloseTo(expected, within(0.01 * expected));
    }

    /** Its loss is the heat over omega. */
    @Test
    @Tag("slow")
    void solveFindsAWeakConductorsLossToo() {
        JsonObject json = onCase("solve", "weak-shell", "--sigma shell=1e-4 --frequency 1 --coil coil=1")
                .done()
                .json();

        assertThat(2 * Math.PI * json.getAsJsonObject("energy").get("loss").getAsDouble())
                .isCloseTo(1.18e-20, within(1e-22));
    }

    /** The thick plate 3 keeps the field of the sheet 2 from the plate 4, whose loss is thus that of the sheet 5 alone. */
    @Test
    @Tag("slow")
    void solveFindsALossBehindAShield() {
        double[] ends = {0.03, 0.0625, 0.125, 0.6875, 0.75, 0.8125, 0.875, 0.95, 1};
        int[] regions = {1, 2, 1, 3, 1, 4, 1, 5, 1};
        Path file = new Drawing()
                .add(
                        Grids.box(CellType.HEXAHEDRON, 64, 4, 4),
                        p -> regions[-Arrays.binarySearch(ends, p[0]) - 1],
                        p -> p[1] % 1 == 0 ? 1 : 2)
                .write(folder.resolve("shield.msh"));
        IntToDoubleFunction loss = great -> curlew(
                        "solve",
                        file,
                        "--dirichlet=1",
                        "--coil=2=" + great,
                        "--coil=5=1e-7",
                        "--sigma=3=1e9",
                        "--sigma=4=1e6",
                        "--frequency=1",
                        "--conductors=grounded",
                        "--json")
                .done()
                .json()
                .getAsJsonObject("energy")
                .getAsJsonArray("regions")
                .get(3)
                .getAsJsonObject()
                .get("loss")
                .getAsDouble();

        double alone = loss.applyAsDouble(0);
        assertThat(alone).isPositive();
        assertThat(loss.applyAsDouble(1)).isCloseTo(alone, within(2e-4 * alone));
    }

    @Test
    void everyReportSaysWhatWasTaken() {
        String options = "--coil w1=1 --coil-direction w1=0,0,-1 --sigma w2=1e6 --frequency 5";
        String direction = "'w1' runs along (0, 0, -1)";
        JsonObject json = onCase("magnetics", "two-wires", options + " --conductors apart")
                .done()
                .json();

        assertThat(json.get("conductors").getAsString()).isEqualTo("apart");
        JsonObject piece = json.getAsJsonArray("coil_directions")
                .get(0)
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject();
        assertThat(piece.getAsJsonArray("direction").get(2).getAsDouble()).isCloseTo(-1, within(1e-6));
        assertThat(run("magnetics", "../wrong/two-wires", options + " --conductors apart")
                        .done()
                        .out())
                .contains(direction, "taken as apart");
        assertThat(onCase("solve", "two-wires", options + " --conductors grounded")
                        .done()
                        .json()
                        .get("notes")
                        .toString())
                .contains(direction, "taken as grounded");
        onCase("magnetics", "two-wires", options).isRefused("--conductors grounded");
        onCase("solve", "two-wires", options + " --conductors apart").isRefused("curlew magnetics");
    }

    @Test
    void joinsPeriodicSidesOnlyWhenAsked() {
        Path cube = shared("data/mesh-mfem-periodic/periodic-cube.msh");

        curlew("solve", cube).isRefused("--periodic");
        assertThat(curlew("solve", cube, "--periodic", "--json")
                        .done()
                        .json()
                        .get("n")
                        .getAsInt())
                .isEqualTo(192);
        assertThat(curlew("solve", cube, "--antiperiodic", "2", "--refine", 1, "--json")
                        .done()
                        .json()
                        .get("n")
                        .getAsInt())
                .isEqualTo(8 * 192);
        curlew("solve", cube, "--antiperiodic", "4").isRefused("from 1 to 3");
    }

    /** The constant u is the solution for f = beta u, and its energy is u . beta u / 2. */
    @Test
    void takesTensorsAndValuesOnTheWalls() {
        JsonObject energy = curlew(
                        "solve",
                        "cube:2",
                        "--mu",
                        "3,2,1,0.5,0,0",
                        "--beta",
                        "2,4,6",
                        "--source",
                        "2,8,0",
                        "--boundary-value",
                        "1,2,0",
                        "--json")
                .done()
                .json()
                .getAsJsonObject("energy");

        assertThat(energy.get("mass").getAsDouble()).isCloseTo(9, within(1e-6));
        assertThat(energy.get("curl").getAsDouble()).isCloseTo(0, within(1e-9));
    }
}
