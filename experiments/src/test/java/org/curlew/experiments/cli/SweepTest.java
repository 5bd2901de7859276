package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.curlew.experiments.cli.Run.curlew;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code compare} over a parameter and several smoothers, and what it must own up to. */
class SweepTest {
    @TempDir
    Path folder;

    /** The rows of the CSV by heading. Quoted fields, which may hold commas, are emptied. */
    private List<Map<String, String>> compare(String arguments) throws IOException {
        Stream<Object> rest = Stream.of("--renumberings", 0, "--plugin", TrialJar.path(), "--out", folder);
        curlew(Stream.concat(Stream.of(("compare " + arguments).split(" ")), rest)
                        .toArray())
                .done();
        List<String[]> lines = Files.readAllLines(folder.resolve("compare.csv")).stream()
                .map(line -> line.replaceAll("\"[^\"]*\"", "").split(",", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(k -> lines.get(0)[k], k -> cells[k])))
                .toList();
    }

    private static String iterations(Object... arguments) {
        return curlew(Stream.concat(Stream.of("solve", "--json"), Stream.of(arguments))
                        .toArray())
                .json()
                .get("iterations")
                .getAsString();
    }

    @Test
    void eachRunOfASweepOverBetaIsThatOfSolveAndLoosenedOnesAreMarked() throws IOException {
        List<Map<String, String>> rows =
                compare("uniform:5 --coarsening auto --smoother hybrid,schwarz --sweep beta=100,1e-7");
        assertThat(rows)
                .extracting(row -> row.get("value") + " " + row.get("smoother_asked") + " " + row.get("loosened"))
                .containsExactly("100 hybrid false", "100 schwarz false", "1e-7 hybrid true", "1e-7 schwarz true");
        for (Map<String, String> row : rows) {
            assertThat(row.get("iterations"))
                    .isEqualTo(iterations(
                            "uniform:5", "--beta", row.get("value"), "--smoother", row.get("smoother_asked")));
        }
        assertThat(folder.resolve("compare.txt"))
                .content()
                .contains(rows.get(2).get("iterations") + "*", "loosened the tolerance");
        assertThat(folder.resolve("iterations-uniform-5.svg"))
                .content()
                .contains("<svg", ">hybrid<", ">schwarz<", ">beta<", "tolerance loosened");
    }

    @Test
    @Tag("slow")
    void aZeroDoesNotFlattenASweepOverDecades() throws IOException {
        assertThat(compare("uniform:4 --coarsening auto --sweep beta=0,1e-3,1e3"))
                .hasSize(3);
        assertThat(folder.resolve("iterations-uniform-4.svg")).content().contains(">beta (for 0, see the table)<");
    }

    @Test
    @Tag("slow")
    void aMethodsParameterReachesOnlyThoseThatHaveIt() throws IOException {
        List<Map<String, String>> rows =
                compare("uniform:4 --coarsening auto --smoother repeated+nodal,hybrid --sweep sweeps=1,4");
        assertThat(rows.get(2).get("iterations"))
                .isEqualTo(
                        iterations("uniform:4", "--smoother", "repeated:sweeps=4+nodal", "--plugin", TrialJar.path()))
                .isNotEqualTo(rows.get(0).get("iterations"));
        assertThat(rows.get(3).get("iterations")).isEqualTo(rows.get(1).get("iterations"));
    }

    @Test
    @Tag("slow")
    void aRegionsMuVaries() throws IOException {
        List<Map<String, String>> rows = compare("conductor:2k --coarsening reitzinger --sweep mu:conductor=1,1e4");
        assertThat(rows.get(1).get("iterations"))
                .isEqualTo(iterations("conductor:2k", "--coarsening", "reitzinger", "--mu", "conductor=1e4"))
                .isNotEqualTo(rows.get(0).get("iterations"));
    }

    @Tag("slow")
    @Test
    void aMethodThatFailsToCoarsenHasNoRankAndIsBlamed() throws IOException {
        List<Map<String, String>> rows = compare("tetrahedra:1k --coarsening idle,auto");
        assertThat(rows).extracting(row -> row.get("rank")).containsExactly("", "1");
        assertThat(Double.parseDouble(rows.get(0).get("work_per_digit")))
                .isGreaterThan(Double.parseDouble(rows.get(1).get("work_per_digit")));
        assertThat(folder.resolve("compare.txt")).content().contains("keeps 100% of the unknowns");
        JsonObject analysis = curlew(
                        "analyze", "uniform:4", "--coarsening", "idle", "--plugin", TrialJar.path(), "--json")
                .done()
                .json();
        assertThat(analysis.get("blame").getAsString()).isEqualTo("splitting");
        assertThat(analysis.get("verdict").getAsString()).contains("no smaller level");
    }

    @Test
    void analyzeObeysItsLimitOnIterations() {
        assertThat(curlew("analyze", "uniform:4", "--max-iterations", 2, "--json")
                        .done()
                        .json()
                        .get("iterations")
                        .getAsInt())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        beta              | NAME=V1,V2
        beta=1,,2         | NAME=V1,V2
        beta=1,x          | 'x' is not a finite number
        mu:iron=1,2       | there is no region 'iron'
        degree=1,2        | choose from beta, mu:REGION, strength, threshold
        threshold=0.5,two | must be a number
        """)
    void aBadSweepIsRefusedBeforeAnyRun(String sweep, String message) {
        curlew("compare", "uniform:3", "--coarsening", "merging", "--sweep", sweep)
                .isRefused(message);
    }
}
