package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.curlew.experiments.cli.ModesTest.assertClose;
import static org.curlew.experiments.cli.ModesTest.modes;
import static org.curlew.experiments.cli.ModesTest.spectra;
import static org.curlew.experiments.cli.Run.curlew;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meshes that may not mean what was drawn, and options that would mean nothing. */
class MeshMeaningTest {
    private static final double PI2 = Math.PI * Math.PI;
    private static final Mesh CUBE = Grids.unit(CellType.HEXAHEDRON, 6);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"solve", "modes", "analyze", "compare", "export --out OUT", "magnetics --applied-field 0,0,1"})
    void everyCommandRefusesWhatIsLeftOpen(String command) {
        Mesh inner = CUBE.moved(p -> Arrays.stream(p).map(x -> 0.4 + 0.1 * x).toArray());
        Path overlapping = new Drawing().add(CUBE, 1).apart().add(inner, 7).write(folder.resolve("overlapping.msh"));

        run(command, overlapping).isRefused("'7' overlap those of '1'", "BooleanFragments");
        run(command + " --cracks", overlapping).isRefused("overlap");
        run(command, touching()).isRefused("crack between '1' and '2'", "BooleanFragments", "--dirichlet", "--cracks");
        run(command, periodic()).isRefused("--periodic", "--antiperiodic", "--dirichlet");
    }

    /** One box of 2 x 1 x 1 has 1.25 pi^2, and each cube 2 pi^2. */
    @Test
    void aCrackIsAWallOnlyOnTheUsersWord() {
        Path joined = new Drawing().add(CUBE, 1).add(shifted(1), 2).write(folder.resolve("joined.msh"));
        Path apart = new Drawing().add(CUBE, 1).add(shifted(1.00001), 2).write(folder.resolve("apart.msh"));

        assertClose(spectra(modes(joined, "--count 1")).get(0), 0.03, 1.25 * PI2);
        assertClose(spectra(modes(apart, "--count 1")).get(0), 0.03, 2 * PI2);
        for (String word : new String[] {"--cracks", "--dirichlet all,5"}) {
            JsonObject json = modes(touching(), "--count 1 " + word);
            assertClose(spectra(json).get(0), 0.03, 2 * PI2);
            assertThat(json.get("notes").toString()).contains("the crack between '1' and '2'", "is a wall");
            assertThat(part(json, "wall").get("on_cracks").getAsInt()).isEqualTo(72);
        }
        run("modes --dirichlet all", touching()).isRefused("crack");
        run("modes --dirichlet 5", touching()).isRefused("crack");
        run("modes --cracks", joined).isRefused("--cracks has no effect");
    }

    @Test
    void reportsSayWhatPeriodicSidesBecame() {
        JsonObject joined = modes(periodic(), "--count 1 --periodic");
        JsonObject walled = modes(periodic(), "--count 1 --dirichlet all");

        assertThat(part(joined, "periodic").get("facets").getAsInt()).isEqualTo(72);
        assertThat(part(walled, "wall").get("facets").getAsInt()).isEqualTo(216);
        assertThat(joined.get("notes").toString()).contains("is periodic", "format 2.2 drops", "format 4.1");
        assertThat(walled.get("notes").toString()).contains("is not joined, but a wall");
        for (String command :
                new String[] {"solve", "analyze", "export --out OUT", "magnetics --applied-field 1,0,0"}) {
            assertThat(run(command + " --periodic", periodic()).done().out())
                    .contains("periodic on 72 faces of '3'; wall on 144 faces in no group (format 2.2 drops");
        }
        run("solve --periodic --dirichlet 3", periodic()).isRefused("--dirichlet 3 has no effect");
    }

    /** In a flat box the lowest field is sin(pi y) along z, times sin(pi x) between walls. */
    @Test
    void periodicSidesChangeTheModes() {
        Path file = new Drawing()
                .add(Grids.box(CellType.HEXAHEDRON, 8, 8, 2).moved(p -> new double[] {p[0], p[1], 0.1 * p[2]}), 1)
                .periodic(p -> p[0] == 0)
                .write(folder.resolve("guide.msh"));

        assertClose(spectra(modes(file, "--count 1 --periodic")).get(0), 0.02, PI2);
        assertClose(spectra(modes(file, "--count 1 --dirichlet all")).get(0), 0.02, 2 * PI2);
    }

    @Test
    void damagedPeriodicSidesAreNotTakenForWalls() throws IOException {
        Path file = Files.writeString(
                folder.resolve("damaged.msh"), Files.readString(periodic()).replace("$Periodic\n1", "$Periodic\n2"));

        run("solve", file).isRefused("damaged $Periodic", "--dirichlet all");
        run("solve --dirichlet all", file).done();
    }

    /** Of a second cube, only its sides are saved. They matter only if they lie in the first. */
    @Test
    void aWallThatIsNotEmbeddedIsRefused() {
        Drawing inside = new Drawing().add(CUBE, any -> 1, any -> 1).apart().add(shifted(0.55), any -> 0, any -> 1);
        Drawing outside = new Drawing().add(CUBE, any -> 1, any -> 1).apart().add(shifted(-2), any -> 0, any -> 1);

        run("solve --dirichlet 1", inside.write(folder.resolve("in.msh"))).isRefused("wall '1'", "embed");
        run("solve --dirichlet 1", outside.write(folder.resolve("out.msh"))).done();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        solve --unit mm                                   | --unit has no effect
        analyze --unit m                                  | --unit has no effect
        compare --unit mm                                 | --unit has no effect
        bench --unit mm                                   | --unit has no effect
        export --out OUT --unit mm                        | --unit has no effect
        export --out OUT --coarsening alg                 | --coarsening has no effect without --levels
        export --out OUT --levels --cycle W               | --cycle has no effect
        solve --coords OUT                                | --coords has no effect on a mesh
        magnetics --applied-field 0,0,1 --sigma 1         | --sigma has no effect
        solve --cracks                                    | --cracks has no effect
        modes --family tm --max-levels 2                  | --max-levels has no effect
        bench --skip ams --ams-setting 1,0,original       | --ams-setting has no effect
        compare --sweep frequency=1,2 --frequency 3       | --frequency has no effect
        solve --boundary-value 1,0,0 --boundary-value 0,1,0 | clash
        """)
    void anOptionWithoutEffectIsRefused(String command, String message) {
        run(command, "cube:2").isRefused(message);
    }

    @Test
    void whatGoesWithAGradientIsRefusedWithoutOne() {
        run("export --split --out OUT", "uniform:2").done();
        Path system = folder.resolve("out");

        run("solve --no-gradient --p-lowest OUT --g-lowest OUT", system).isRefused("--p-lowest has no effect");
        run("solve --no-gradient --coords OUT", system).isRefused("--coords has no effect");
        run("modes --no-gradient --coords OUT", system).isRefused("--coords has no effect");
    }

    @Test
    void aPluginThatIsNotChosenIsRefused() {
        curlew("solve", "cube:2", "--plugin", TrialJar.path()).isRefused("--plugin has no effect");
    }

    private static JsonObject part(JsonObject report, String kind) {
        return report.getAsJsonObject("boundary").getAsJsonObject(kind);
    }

    private static Mesh shifted(double x) {
        return CUBE.moved(p -> new double[] {p[0] + x, p[1], p[2]});
    }

    /** Group 5 is one side of the crack. */
    private Path touching() {
        return new Drawing()
                .add(CUBE, any -> 1, centre -> centre[0] == 1 ? 5 : 0)
                .apart()
                .add(shifted(1), 2)
                .write(folder.resolve("touching.msh"));
    }

    private Path periodic() {
        return new Drawing()
                .add(CUBE, any -> 1, centre -> centre[0] % 1 == 0 ? 3 : 0)
                .periodic(p -> p[0] == 0)
                .write(folder.resolve("periodic.msh"));
    }

    private Run run(String command, Object input) {
        Stream<Object> words =
                Stream.of(command.split(" ", -1)).map(word -> word.equals("OUT") ? folder.resolve("out") : word);
        return curlew(Stream.concat(words, Stream.of(input)).toArray());
    }
}
