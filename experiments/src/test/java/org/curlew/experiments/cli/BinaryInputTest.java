package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.experiments.cli.Run.curlew;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** SciPy wrote these files: a Laplacian L, and in the MATLAB file also f and the x that it solved for. */
class BinaryInputTest {
    @TempDir
    private Path folder;

    @BeforeEach
    void copySamples() throws IOException {
        for (String name : List.of("laplacian.npz", "laplacian.mat")) {
            try (InputStream in = BinaryInputTest.class.getResourceAsStream(name)) {
                Files.copy(in, folder.resolve(name));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"laplacian.npz", "laplacian.mat:L"})
    void aLoneMatrixIsAnInput(String name) {
        Path x = folder.resolve("x.mtx");

        curlew("solve", folder.resolve(name), "--rhs", folder.resolve("laplacian.mat:f"), "--out", x)
                .done();

        assertThat(MatrixMarket.readVector(x))
                .containsExactly(MatrixMarket.readVector(folder.resolve("laplacian.mat:x")), within(1e-6));
    }

    @Test
    void aLoneMatrixHasModesWithItsMass() {
        Path matrix = folder.resolve("laplacian.npz");
        Path mass = folder.resolve("M.mtx");
        MatrixMarket.write(mass, CsrMatrix.identity(16));

        curlew("modes", matrix).isRefused("--mass FILE");
        JsonObject modes = curlew("modes", matrix, "--mass", mass, "--count", 1, "--json")
                .done()
                .json();

        assertThat(modes.getAsJsonArray("eigenvalues").get(0).getAsDouble())
                .isCloseTo(4 - 4 * Math.cos(Math.PI / 5), within(1e-10));
    }

    @Test
    void aFileOfSeveralVariablesListsThem() {
        curlew("solve", folder.resolve("laplacian.mat")).isRefused("laplacian.mat", "'L', 'f', 'x'");
    }

    @Test
    void aSolutionDoesNotReplaceTheFileOfWhichTheGuessIsOneVariable() throws IOException {
        Path file = folder.resolve("laplacian.mat");
        byte[] before = Files.readAllBytes(file);

        curlew("solve", folder.resolve("laplacian.npz"), "--guess", file + ":x", "--out", file)
                .isRefused("would be lost");

        assertThat(file).hasBinaryContent(before);
    }
}
