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
import java.util.stream.IntStream;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
    void aColumnOfATableIsPickedByItsHeading() throws IOException {
        double[] f = MatrixMarket.readVector(folder.resolve("laplacian.mat:f"));
        Path table = Files.write(
                folder.resolve("loads.csv"),
                IntStream.range(-1, f.length)
                        .mapToObj(k -> k < 0 ? "edge_id,load in A" : (7 + 3 * k) + "," + f[k])
                        .toList());
        Path matrix = folder.resolve("laplacian.npz");
        Path x = folder.resolve("x.mtx");

        curlew("solve", matrix, "--rhs", table).isRefused("'edge_id'", "loads.csv:2");
        curlew("solve", matrix, "--rhs", table + ":load in A", "--out", table).isRefused("would be lost");
        curlew("solve", matrix, "--rhs", table + ":load in A", "--out", x).done();

        assertThat(MatrixMarket.readVector(x))
                .containsExactly(MatrixMarket.readVector(folder.resolve("laplacian.mat:x")), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "part.unv,-1,UNV",
        "part.bdf,$ Created by hand,Nastran",
        "part.vol,mesh3d,Netgen",
        "part.mesh,MFEM mesh v1.0,MFEM",
        "part.vtu,<VTKFile>,meshio"
    })
    void aMeshOfAnotherProgramIsRefusedForWhatItIs(String name, String start, String word) throws IOException {
        curlew("solve", Files.writeString(folder.resolve(name), start)).isRefused(word);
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
