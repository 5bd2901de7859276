package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.experiments.cli.Run.curlew;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.curlew.problems.Problem;
import org.curlew.problems.Problems;
import org.curlew.sparse.Vectors;
import org.curlew.workbench.league.Shuffle;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    @TempDir
    private Path folder;

    @Test
    void theTableAgreesWithSolveAndGoesOnPastAFailure() throws IOException {
        Run run = curlew(
                        "compare",
                        "stripes:4",
                        "uniform:4",
                        "--coarsening",
                        "geo,crashing,ref",
                        "--renumberings",
                        2,
                        "--plugin",
                        TrialJar.path(),
                        "--out",
                        folder)
                .done();
        JsonObject solved =
                curlew("solve", "stripes:4", "--coarsening", "ref", "--json").json();
        List<String[]> rows = Files.readAllLines(folder.resolve("compare.csv")).stream()
                .map(line -> line.split(","))
                .toList();
        Function<String, String> ref =
                column -> rows.get(3)[List.of(rows.get(0)).indexOf(column)];

        assertThat(rows).hasSize(7);
        assertThat(rows.get(2)).contains("crashing", "failed");
        assertThat(ref.apply("rank")).isEqualTo("1");
        assertThat(ref.apply("iterations")).isEqualTo(solved.get("iterations").getAsString());
        assertThat(ref.apply("operator_complexity"))
                .isEqualTo(solved.get("operator_complexity").getAsString());
        assertThat(ref.apply("renumberings_failed")).isEqualTo("0");
        assertThat(Integer.parseInt(ref.apply("max_iterations")))
                .isCloseTo(solved.get("iterations").getAsInt(), within(3));
        assertThat(run.out()).contains("crashing on uniform:4: a plug-in failed");
        for (String file : List.of("compare.txt", "compare.csv", "compare.tex", "index.html")) {
            assertThat(folder.resolve(file))
                    .content(StandardCharsets.UTF_8)
                    .contains("curlew compare stripes:4", "--smoother auto");
        }
    }

    @Test
    @Tag("slow")
    void aMethodThatHangsOrExitsGetsACellAndLeavesNoProcess() {
        Run run = curlew(
                        "compare",
                        "uniform:4",
                        "--coarsening",
                        "endless,exiting,auto",
                        "--time-limit",
                        10,
                        "--plugin",
                        TrialJar.path())
                .done();

        assertThat(run.out())
                .containsPattern("endless +time-limit")
                .containsPattern("exiting +failed")
                .containsPattern("1 +auto");
        assertThat(run.out()).contains("its JVM ended with status 7");
        assertThat(run.err()).contains("last words");
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    @Tag("slow")
    void aTimeLimitIsACell() {
        assertThat(curlew("compare", "uniform:5", "--coarsening", "auto", "--time-limit", 1e-6)
                        .done()
                        .out())
                .containsPattern("auto +time-limit");
    }

    @Test
    void aShuffleIsTheSameProblem() {
        Problem problem = Problems.load("stripes:3");
        var shuffle = new Shuffle(problem, 1);
        double[] x = problem.randomRightHandSide();

        assertThat(shuffle.vector(x)).isNotEqualTo(x).containsExactlyInAnyOrder(x);
        assertThat(shuffle.problem().matrix().times(shuffle.vector(x)))
                .containsExactly(shuffle.vector(problem.matrix().times(x)), within(1e-9));
        assertThat(Vectors.maxNorm(shuffle.problem()
                        .matrix()
                        .times(shuffle.problem().gradient())
                        .absoluteRowSums()))
                .isLessThan(0.1);
    }

    @Test
    void mistakesAreRefusedBeforeAnyRun() {
        curlew("compare").isRefused("INPUT");
        curlew("compare", "uniform:3", "nowhere").isRefused("nowhere");
        curlew("compare", "uniform:3", "--coarsening", "auto,nope").isRefused("nope");
        curlew("compare", "uniform:3", "--smoother", "nope").isRefused("nope");
        curlew("compare", "uniform:3", "--time-limit", 0).isRefused("--time-limit");
        curlew("compare", "uniform:3", "--renumberings", -1).isRefused("--renumberings");
        curlew("compare", "uniform:3", "--max-levels", 0).isRefused("levels");
    }
}
