package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.experiments.cli.Run.curlew;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saturation, forces, solid conductors and sweeps on the command line. */
class MagneticSweepTest {
    @TempDir
    private Path folder;

    private Path mesh;
    private Path curve;

    /** An iron block (1) off the middle of a square ring (2), in air. */
    @BeforeEach
    void draw() throws IOException {
        mesh = new Drawing()
                .add(
                        Grids.unit(CellType.HEXAHEDRON, 8),
                        p -> {
                            double reach = 8 * Math.max(Math.abs(p[0] - 0.5), Math.abs(p[1] - 0.5));
                            return reach < 1 && Math.abs(8 * p[2] - 5) < 2
                                    ? 1
                                    : reach > 2 && reach < 3 && Math.abs(8 * p[2] - 3) < 1 ? 2 : 3;
                        },
                        p -> 0)
                .write(folder.resolve("device.msh"));
        curve = Files.writeString(folder.resolve("steel.csv"), "B;H\n0,5;100\n1,5;2000\n2;30000\n");
    }

    private Run magnetics(Object... options) {
        return curlew(
                Stream.concat(Stream.of("magnetics", mesh), Stream.of(options)).toArray());
    }

    private static double first(JsonObject report, String key) {
        JsonElement value = report.get(key);
        while (value.isJsonArray()) {
            value = value.getAsJsonArray().get(0);
        }
        return value.getAsDouble();
    }

    @Test
    void aSweepOfCurrentsGivesWhatSingleRunsGiveInEveryForm() throws IOException {
        Path csv = folder.resolve("table.csv");
        Path plot = folder.resolve("plot.svg");

        Run sweep = magnetics(
                        "--bh",
                        "1=" + curve,
                        "--sweep",
                        "coil:2=1e5,0,1e6",
                        "--force",
                        1,
                        "--csv",
                        csv,
                        "--plot",
                        plot,
                        "--out",
                        folder.resolve("b.vtu"),
                        "--json")
                .done();
        JsonObject single = magnetics("--bh", "1=" + curve, "--coil", "2=1e6", "--force", 1, "--json")
                .done()
                .json();

        JsonObject last = sweep.json().getAsJsonArray("runs").get(2).getAsJsonObject();
        for (String key : List.of("co_energy_j", "flux_linkage_wb", "inductance_h", "differential_inductance_h")) {
            assertThat(first(last, key)).isCloseTo(first(single, key), withinPercentage(1e-4));
        }
        double pull = single.getAsJsonArray("forces")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("force_n")
                .get(2)
                .getAsDouble();
        List<List<String>> rows = Files.readAllLines(csv).stream()
                .map(line -> List.of(line.split(",")))
                .toList();
        assertThat(pull)
                .isNegative()
                .isCloseTo(
                        Double.parseDouble(rows.get(3).get(rows.get(0).indexOf("force (N) 1 z"))),
                        withinPercentage(1e-3));
        assertThat(sweep.err()).contains("[3/3] coil:2=1e6", "Newton step 2");
        assertThat(plot).content().contains(">1 z<", "differential").doesNotContain("NaN");
        assertThat(folder.toFile().list()).contains("b-1.vtu", "b-3.vtu");
    }

    @Test
    void aSweepOfFrequenciesMayStartFromADirectCurrent() {
        Object[] device = {"--sigma", "2=1e6", "--solid", "2=2", "--json"};
        Function<String, JsonObject> with = option -> magnetics(
                        Stream.concat(Stream.of(device), Stream.of(option)).toArray())
                .done()
                .json();

        JsonArray runs = with.apply("--sweep=frequency=0,1e-9,1e-3,20").getAsJsonArray("runs");

        double[] resistances = runs.asList().stream()
                .mapToDouble(run -> first(run.getAsJsonObject(), "resistance_ohm"))
                .toArray();
        assertThat(first(runs.get(0).getAsJsonObject(), "joule_loss_w"))
                .isCloseTo(4 * resistances[0], withinPercentage(1e-6));
        assertThat(resistances[1])
                .isCloseTo(resistances[0], withinPercentage(5))
                .isCloseTo(resistances[2], withinPercentage(1e-3));
        assertThat(resistances[3])
                .isGreaterThan(1.005 * resistances[2])
                .isCloseTo(first(with.apply("--frequency=20"), "resistance_ohm"), withinPercentage(1e-4));
    }

    @Test
    void aPhaseTurnsTheFluxAndLeavesTheLoss() {
        JsonObject real = magnetics("--frequency", 50, "--mu-r", "1=20-5i", "--coil", "2=5", "--json")
                .done()
                .json();
        JsonObject turned = magnetics("--frequency", 50, "--mu-r", "1=20-5i", "--coil", "2=5i", "--json")
                .done()
                .json();

        assertThat(first(real, "core_loss_w"))
                .isPositive()
                .isCloseTo(first(turned, "core_loss_w"), withinPercentage(1e-5))
                .isCloseTo(12.5 * first(real, "resistance_ohm"), withinPercentage(1e-5));
        assertThat(first(turned, "flux_linkage_im_wb"))
                .isCloseTo(first(real, "flux_linkage_wb"), withinPercentage(1e-5));
    }

    @Test
    void oneLayerOfCellsBetweenWallsHasEddyCurrents() {
        Path slice = new Drawing()
                .add(
                        Grids.box(CellType.HEXAHEDRON, 20, 20, 1),
                        p -> Math.abs(p[0] - 0.5) < 0.2 && Math.abs(p[1] - 0.5) < 0.2 ? 1 : 2,
                        p -> 0)
                .write(folder.resolve("slice.msh"));

        JsonObject report = curlew("magnetics", slice, "--sigma", "1=1", "--solid", "1=1", "--frequency", 1, "--json")
                .done()
                .json();

        assertThat(first(report, "resistance_ohm")).isCloseTo(1 / 0.16, withinPercentage(1e-4));
    }

    @Test
    void whatCannotBeMeantIsRefused() {
        magnetics("--coil", "2=1", "--bh", "1=" + curve, "--frequency", 50).isRefused("static");
        magnetics("--coil", "2=1", "--bh", "1=" + curve, "--mu-r", "1=5").isRefused("both --bh and --mu-r");
        magnetics("--coil", "2=1", "--bh", "1=" + curve, "--csv", curve).isRefused("would be lost");
        magnetics("--coil", "2=1", "--bh", "1=" + folder.resolve("none.csv")).isRefused("none.csv");
        magnetics("--coil", "2=1", "--mu-r", "1=20+5i", "--frequency", 50).isRefused("negative imaginary");
        magnetics("--coil", "2=1", "--mu-r", "1=20-5i").isRefused("no core loss");
        magnetics("--coil", "2=1,2").isRefused("--sweep");
        magnetics("--coil", "2=1", "--force", "rotor").isRefused("no region 'rotor'");
        magnetics("--coil", "2=1", "--plot", folder.resolve("a.svg")).isRefused("without --sweep");
        magnetics("--sweep", "coil:2=1,2", "--sweep", "frequency=1").isRefused("in step");
        magnetics("--sweep", "mu-r=1,2").isRefused("coil:REGION");
    }
}
