package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.experiments.cli.Run.curlew;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the stand-in drivers are shell scripts")
class BenchCommandTest {
    /** Cycle 1 without aggressive levels is the fastest that converges, and faster still on the original files. */
    private static final String STAND_IN_FOR_AMS = """
            residual=1e-9
            case "$4,$5,${1##*/}" in
                1,0,original) seconds=2 ;;
                1,0,*) seconds=3 ;;
                14,1,*) seconds=1 residual=1e-3 ;;
                14,0,*) kill -ALRM $$ ;;
                *) seconds=5 ;;
            esac
            echo solved
            echo "{'iterations': 7, 'setup_s': 1, 'solve_s': $seconds, 'relative_residual': $residual}" | tr "'" '"'
            """;

    /** No real set-up is as fast as this one's, and no solve as slow. */
    private static final String STAND_IN_FOR_A_RELEASE = """
            [ "$1" = --version ] && echo curlew 0.9 && exit
            [ "$1" = solve ] && [ -f "$2/A.mtx" ] && [ -f "$2/b.mtx" ] || exit 2
            shift 2
            echo "$@" >"$0.arguments"
            echo '{"iterations": 7, "setup_s": 1e-12, "solve_s": 1e6, "relative_residual": 1e-9}'
            """;

    @TempDir
    Path folder;

    @Test
    void runsAloneWithAHintWhereThePeersAreMissing() throws IOException {
        Run run = bench("uniform:3", "cube:1", "--out", folder.resolve("a report"))
                .done();

        assertThat(run.err()).contains("AMS is left out", "libhypre-dev", "CHOLMOD is left out", "libsuitesparse-dev");
        assertThat(run.out()).contains("uniform:3: 176 unknowns", "Curlew, 2 threads", "Curlew, update", "one of 8");
        assertThat(folder.resolve("a report/bench.svg")).content().contains("cube:1");
        assertThat(folder.resolve("a report/index.html")).content().contains("<table>", "<svg");
        assertThat(Files.readString(folder.resolve("a report/bench.json"))).contains("\"same_bits\": true");
    }

    @Test
    void aPeerGetsItsFastestSettingThatMeetsTheTolerance() throws IOException {
        driver("ams", STAND_IN_FOR_AMS);
        JsonObject json = bench("uniform:3", "quads:3", "--json").done().json();

        JsonObject ams = solver(json, 0, "ams");
        assertThat(ams.get("setting").getAsString()).isEqualTo("1,0,original");
        assertThat(ams.get("runs").getAsInt()).isEqualTo(2);
        assertThat(ams.get("trials").toString()).contains("missed the tolerance", "stopped after 4.00 s");
        double first = 3 / median(solver(json, 0, "curlew"), "total_s");
        double second = 3 / median(solver(json, 1, "curlew"), "total_s");
        assertThat(problem(json, 0).getAsJsonObject("ratios").get("ams").getAsDouble())
                .isCloseTo(first, withinPercentage(1e-9));
        assertThat(json.getAsJsonObject("geometric_means").asMap().values())
                .extracting(means -> means.getAsJsonObject().get("ams").getAsDouble())
                .singleElement()
                .satisfies(mean -> assertThat(mean).isCloseTo(Math.sqrt(first * second), withinPercentage(1e-9)));
    }

    @Test
    void theAggressiveLevelsOfTheTwoNodalSpacesAreSearchedApart() throws IOException {
        driver("ams", STAND_IN_FOR_AMS.replace("1,0,original)", "1,0+1,renumbered)"));

        JsonObject json = bench("uniform:3", "--json", "--skip=block").done().json();

        assertThat(solver(json, 0, "ams").get("setting").getAsString()).isEqualTo("1,0+1,renumbered");
        assertThat(problem(json, 0).getAsJsonObject("ratios").keySet()).doesNotContain("block");
    }

    @Test
    void settingsCanBeRememberedForAFamilyOrGiven() throws IOException {
        driver("ams", STAND_IN_FOR_AMS);
        Path settings = folder.resolve("settings");
        bench("uniform:2", "--remember", settings).done();

        JsonObject later =
                bench("uniform:3", "quads:2", "--remember", settings, "--json").json();
        JsonObject given = bench("uniform:2", "--ams-setting=13,0,renumbered", "--budget=0", "--json")
                .json();

        assertThat(solver(later, 0, "ams").get("setting").getAsString()).isEqualTo("1,0,original (remembered)");
        assertThat(solver(later, 1, "ams").has("trials")).isTrue();
        assertThat(median(solver(given, 0, "ams"), "solve_s")).isEqualTo(5);
        assertThat(solver(given, 0, "ams").get("runs").getAsInt()).isOne();
    }

    @Test
    void aPeerThatFailsGetsNoRatio() throws IOException {
        driver("cholmod", "echo 'error: out of memory' >&2; exit 2");
        JsonObject json = bench("uniform:2", "--json").done().json();

        assertThat(solver(json, 0, "cholmod").get("failure").getAsString()).contains("out of memory");
        assertThat(problem(json, 0).getAsJsonObject("ratios").keySet()).doesNotContain("cholmod");
    }

    @Test
    @Tag("slow")
    void eachRunOfAReleaseEndsInAnotherRound() throws IOException {
        driver("old", STAND_IN_FOR_A_RELEASE);
        bench("uniform:2", "--release", folder.resolve("old")).done();
        assertThat(folder.resolve("old.arguments")).content().contains("--repeat=3");
    }

    @Test
    void aReleaseGetsTheSameTaskAndIsComparedWithARunLikeItsOwn() throws IOException {
        Files.createDirectories(folder.resolve("old one/bin"));
        driver("old one/bin/curlew", STAND_IN_FOR_A_RELEASE);
        Path out = folder.resolve("report");

        Run run = bench("uniform:3", "--release", folder.resolve("old one"), "--budget=0", "--json", "--out", out)
                .done();

        JsonObject today = solver(run.json(), 0, "curlew_as_release");
        JsonObject ratios = problem(run.json(), 0).getAsJsonObject("ratios");
        assertThat(folder.resolve("old one/bin/curlew.arguments"))
                .hasContent("--json --threads=1 --tol=1.0E-6 --repeat=2");
        assertThat(today.get("setting").getAsString()).isEqualTo("from round 2");
        assertThat(ratios.get("release_setup").getAsDouble())
                .isCloseTo(1e-12 / median(today, "setup_s"), withinPercentage(1e-9));
        assertThat(ratios.get("release_total").getAsDouble())
                .isCloseTo(1e6 / median(today, "total_s"), withinPercentage(1e-9));
        String note = "uniform:3 is slower than with curlew 0.9: the set-up takes";
        assertThat(run.err()).contains(note).doesNotContain("the total takes");
        assertThat(problem(run.json(), 0).get("notes").getAsString()).startsWith(note);
        assertThat(out.resolve("index.html")).content().contains(note, "release, set-up", "Curlew, as release");
    }

    @Test
    @Tag("slow")
    void aReleaseThatMissesTheToleranceIsNotCompared() throws IOException {
        driver("curlew", STAND_IN_FOR_A_RELEASE.replace("1e-9", "1e-3"));

        Run run = bench("uniform:2", "--release", folder, "--budget=0").done();

        assertThat(run.err()).contains("uniform:2 is not compared with curlew 0.9: the release missed the tolerance");
    }

    @Test
    void whatIsNoReleaseIsRefused() throws IOException {
        driver("other", "echo other 1.0");
        driver("broken", "echo 'Java was not found' >&2; exit 2");
        Path archive = Files.writeString(folder.resolve("curlew.tar.gz"), "");
        Path out = folder.resolve("report");

        bench("uniform:2", "--release", folder.resolve("nowhere"), "--out", out).isRefused("nowhere does not exist");
        bench("uniform:2", "--release", folder).isRefused("holds no launcher", "unpacked archive");
        bench("uniform:2", "--release", archive).isRefused("curlew.tar.gz", "unpack");
        bench("uniform:2", "--release", folder.resolve("other")).isRefused("is not Curlew");
        bench("uniform:2", "--release", folder.resolve("broken")).isRefused("Java was not found");
        assertThat(out).doesNotExist();
    }

    @Test
    void badUsageIsRefusedBeforeAnyWork() throws IOException {
        Path precious = Files.writeString(folder.resolve("notes.txt"), "not settings");

        bench("uniform:2", "nowhere").isRefused("nowhere");
        bench("uniform:2", "--ams-setting=2,1").isRefused("'2,1'", "13,1");
        bench("uniform:2", "--time-limit=0").isRefused("--time-limit");
        bench("uniform:2", "--remember", precious).isRefused("notes.txt");
        bench("uniform:2", "--beta=0").isRefused("singular");
        assertThat(precious).hasContent("not settings");
    }

    @Test
    @Tag("slow")
    void theRealPeersSolveTheSameSystemsInBothNumberings() {
        Path exported = folder.resolve("a system");
        curlew("export", "inclusions:5k", "--out", exported).done();
        Run run = curlew("bench", exported, "cube:3", "--repeat=1", "--warm-up=0", "--json")
                .done();
        assumeTrue(System.getenv("CI") != null || !run.err().contains("left out"), "hypre or CHOLMOD is missing");

        for (int k = 0; k < 2; k++) {
            for (String name :
                    new String[] {"ams", "cholmod", "curlew", "curlew_cold", "curlew_update", "curlew_block"}) {
                assertThat(median(solver(run.json(), k, name), "relative_residual"))
                        .isBetween(1e-17, 1e-6);
            }
            assertThat(median(solver(run.json(), k, "ams"), "iterations")).isBetween(2.0, 40.0);
            assertThat(solver(run.json(), k, "ams").getAsJsonArray("trials"))
                    .extracting(JsonElement::getAsString)
                    .hasSize(9)
                    .allMatch(trial -> trial.endsWith(" iterations") || trial.contains("stopped"))
                    .noneMatch(trial -> trial.contains("missed"));
        }
        assertThat(curlew("bench", "cube:4", "--skip=cold,ams", "--repeat=1", "--warm-up=0", "--time-limit=0.001")
                        .out())
                .contains("stopped after");
    }

    private Run bench(Object... args) {
        Stream<Object> quick = Stream.of("bench", "--repeat=2", "--warm-up=0", "--skip=cold", "--drivers", folder);
        return curlew(Stream.concat(quick, Stream.of(args)).toArray());
    }

    private void driver(String name, String script) throws IOException {
        Path program = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + script);
        assertThat(program.toFile().setExecutable(true)).isTrue();
    }

    private static JsonObject problem(JsonObject json, int index) {
        return json.getAsJsonArray("problems").get(index).getAsJsonObject();
    }

    private static JsonObject solver(JsonObject json, int problem, String name) {
        return problem(json, problem).getAsJsonObject("solvers").getAsJsonObject(name);
    }

    private static double median(JsonObject solver, String figure) {
        assertThat(solver.has(figure)).as("%s in %s", figure, solver).isTrue();
        return solver.getAsJsonObject(figure).get("median").getAsDouble();
    }
}
