package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.experiments.cli.Run.curlew;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Threads;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
    private static final int SIZE = 736;

    @TempDir
    Path folder;

    private Path x;

    @BeforeEach
    void exportASystem() {
        curlew("export", "uniform:4", "--out", folder).done();
        x = folder.resolve("x.mtx");
    }

    private double residual(double[] b, double[] solution) {
        CsrMatrix a = MatrixMarket.readMatrix(folder.resolve("A.mtx"));
        double[] r = new double[b.length];
        a.residual(b, solution, r);
        return Vectors.norm(r) / Vectors.norm(b);
    }

    @Test
    void reportsTheTrueResidualOfTheFileThatItWrites() {
        JsonObject json = curlew("solve", folder, "--tol", "1e-6", "--out", x, "--json", "--repeat", 2)
                .done()
                .json();
        double residual = residual(MatrixMarket.readVector(folder.resolve("b.mtx")), MatrixMarket.readVector(x));
        assertThat(json.get("relative_residual").getAsDouble()).isCloseTo(residual, withinPercentage(1));
        assertThat(residual).isLessThan(1e-6);
        assertThat(json.get("status").getAsString()).isEqualTo("converged");
        assertThat(json.get("n").getAsInt()).isEqualTo(SIZE);
        assertThat(json.keySet()).contains("iterations", "levels", "operator_complexity", "setup_s", "solve_s");
    }

    @Test
    void givesTheSameBitsFromTheGalleryAFolderAndNamedFilesOnAnyThreads() throws IOException {
        int threads = Threads.count();
        try {
            assertThat(curlew("solve", "uniform:4", "--out", x).done().err()).contains("seeded random");
            String expected = Files.readString(x);
            Path a = Files.move(folder.resolve("A.mtx"), folder.resolve("A.txt"));
            curlew("solve", folder, "--out", x, "--threads", 3).done();
            assertThat(x).hasContent(expected);
            curlew("solve", "--matrix", a, "--gradient", folder.resolve("G.mtx"), "--out", x)
                    .done();
            assertThat(x).hasContent(expected);
        } finally {
            Threads.setCount(threads);
        }
    }

    @Test
    void solvesSeveralRightHandSidesAndStartsFromAGuess() {
        double[][] b = {Vectors.random(SIZE, 5), new double[SIZE], Vectors.random(SIZE, 6)};
        Path file = folder.resolve("three.mtx");
        MatrixMarket.writeColumns(file, b);
        assertThat(curlew("solve", folder, "--rhs", file, "--out", x).done().out())
                .contains("right-hand side 2: converged after 0 iterations");
        assertThat(residual(b[2], MatrixMarket.readColumns(x, SIZE)[2])).isLessThan(1e-8);
        Run again = curlew("solve", folder, "--rhs", file, "--guess", x, "--json");
        assertThat(again.done().json().get("iterations").getAsInt()).isZero();
        curlew("solve", folder, "--guess", x).isRefused("3 guesses for 1");
    }

    @ParameterizedTest
    @CsvSource({"--tol,1e-16,stagnated", "--max-iterations,2,iteration-limit"})
    void exitsWithOneAndStillWritesX(String option, String value, String status) {
        Run run = curlew("solve", folder, option, value, "--json", "--out", x);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.json().get("status").getAsString()).isEqualTo(status);
        assertThat(MatrixMarket.readVector(x)).hasSize(SIZE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--cycle w --coarsest-size 20 --keep-numbering",
                "--krylov stationary --smoother schwarz+nodal --max-levels 2",
                "--coarsening aggregation --verbose"
            })
    void everyChoiceChangesTheIterationAndConverges(String options) {
        String usual =
                curlew("solve", "uniform:4", "--json").json().get("solutions").toString();
        Run run = curlew((Object[]) ("solve uniform:4 --json " + options).split(" "));
        assertThat(run.done().json().get("solutions").toString()).isNotEqualTo(usual);
    }

    @Test
    void aSingularSystemNeedsAFlagOnlyForAnIncompatibleBOfTheUsers() throws IOException {
        EdgeSpace space = EdgeSpace.dirichlet(Grids.unit(CellType.TRIANGLE, 16));
        MatrixMarket.write(folder.resolve("A.mtx"), space.curlCurl(Coefficient.constant(1)));
        Run refused = curlew("solve", folder, "--json");
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.json().get("status").getAsString()).isEqualTo("incompatible");
        assertThat(refused.err()).contains("singular region", "--project-rhs");
        assertThat(curlew("solve", folder, "--project-rhs").done().err()).contains("removed a part of b");
        Files.delete(folder.resolve("b.mtx"));
        curlew("solve", folder).done();
    }

    @Test
    void printsTheSameInEveryLocale() {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(curlew("solve", folder, "--max-iterations", 1).out())
                    .containsPattern("iteration-limit after 1 iteration: true relative residual \\d\\.\\d\\de");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solve|name a problem",
                "solve nowhere|no such file",
                "solve stripe:4|it has uniform",
                "solve uniform|needs a level",
                "solve uniform:2 --coarsening best|choose from auto",
                "solve uniform:2 --smoother best+nodal|no smoother 'best'",
                "solve uniform:2 --tol 0|positive",
                "solve uniform:2 --tol 1,5|--tol",
                "solve uniform:2 --threads 0|--threads",
                "solve uniform:2 --repeat 0|--repeat",
                "solve uniform:2 --fast|Unknown option",
                "solve uniform:2 --rhs nowhere.mtx|cannot read nowhere.mtx",
                "solve uniform:2 --matrix A.mtx|not both",
                "solve --matrix A.mtx|no such file",
                "solve nowhere --out no/such/x.mtx|cannot write",
                "export uniform:2|--out",
                "resolve|no command"
            })
    void refusesBadUsageInOneLine(String words, String message) {
        curlew((Object[]) words.split(" ")).isRefused(message);
    }

    @Test
    void refusesBadFilesInOneLine() throws IOException {
        curlew("solve", folder, "--rhs", folder.resolve("coords.mtx")).isRefused("coords.mtx", "length 736");
        curlew("solve", folder.resolve("A.mtx")).isRefused("--matrix");
        Files.writeString(folder.resolve("b.mtx"), "1\nNaN\n");
        curlew("solve", folder, "--out", x).isRefused("b.mtx, line 2", "NaN");
        Files.delete(folder.resolve("G.mtx"));
        Files.delete(folder.resolve("G_full.mtx"));
        curlew("solve", folder).isRefused("no G.mtx");
        assertThat(x).doesNotExist();
    }

    @Test
    void theGradientOverAllNodesServesBesideGOrAloneAndFromOptions() throws IOException {
        Path a = folder.resolve("A.mtx");
        Path full = folder.resolve("G_full.mtx");
        Path positions = folder.resolve("coords_full.mtx");
        Files.delete(folder.resolve("coords.mtx"));
        String method = "--coarsening=hiptmair-xu";

        assertThat(curlew("solve", folder, method).status()).isZero();
        assertThat(curlew("solve", "--matrix", a, "--gradient-full", full, "--coords-full", positions, method)
                        .status())
                .isZero();
        curlew("solve", "--matrix", a, "--gradient", full, "--coords-full", positions)
                .isRefused("--gradient-full");
        Files.delete(folder.resolve("G.mtx"));
        assertThat(curlew("solve", folder, method).status()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"G_full.mtx", "coords_full.mtx"})
    void anOptionalFileThatIsBadGivesANoteAndStopsNothing(String name) throws IOException {
        Files.writeString(folder.resolve(name), "1 2 x\n");

        Run run = curlew("solve", folder, "--json");

        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("does without " + name);
    }
}
