package org.curlew.sparse.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import no.uib.cipr.matrix.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of Octave, petsc4py and NumPy with the matrices K and M = 2 K, or the vectors b and x = 2 b, or all four. */
class SeveralObjectsTest {
    private static final double[][] M = {{8, -2, 0}, {-2, 5, 0}, {0, 0, 1}};

    @TempDir
    private Path folder;

    private Path copy(String name) throws IOException {
        return Files.write(folder.resolve("file"), OtherProgramsTest.bytes(name));
    }

    @ParameterizedTest
    @CsvSource({
        "several-octave.txt,M",
        "several-octave.mat,M",
        "several-petsc.m,M",
        "several-petsc.m,2",
        "several.petsc,2"
    })
    void readsAMatrixOnlyByName(String name, String pick) throws IOException {
        Path file = copy(name);

        assertThatThrownBy(() -> MatrixMarket.readMatrix(file))
                .hasMessageContainingAll("several objects", "as in file:");
        assertThatThrownBy(() -> MatrixMarket.readMatrix(Path.of(file + ":Q"))).hasMessageContaining("holds no 'Q'");
        assertThat(Matrices.getArray(MatrixMarket.readMatrix(Path.of(file + ":" + pick))))
                .isDeepEqualTo(M);
    }

    @ParameterizedTest
    @CsvSource({
        "several-octave.txt,x",
        "several-octave.mat,x",
        "several-petsc.m,x",
        "several.petsc,4",
        "several-piped.npz,x",
        "several.npy,2"
    })
    void readsAVectorOnlyByName(String name, String pick) throws IOException {
        Path file = copy(name);

        assertThatThrownBy(() -> MatrixMarket.readColumns(file, 3)).hasMessageContaining("several objects");
        assertThat(MatrixMarket.readVector(Path.of(file + ":" + pick))).containsExactly(2, 5, -6);
        Files.write(file, Samples.gzip(OtherProgramsTest.bytes(name)));
        assertThat(MatrixMarket.readVector(Path.of(file + ":" + pick))).containsExactly(2, 5, -6);
    }

    @Test
    void takesOctavesWordForTheShape() throws IOException {
        Path dense = Files.writeString(
                folder.resolve("dense"), "# name: F\n# type: matrix\n# rows: 2\n# columns: 3\n 1 1 5\n 2 2 7\n");
        Path cut = Files.writeString(
                folder.resolve("cut"), "# name: S\n# type: sparse matrix\n# nnz: 2\n# rows: 2\n# columns: 2\n1 1 5\n");

        assertThat(Matrices.getArray(MatrixMarket.readMatrix(dense)))
                .isDeepEqualTo(new double[][] {{1, 1, 5}, {2, 2, 7}});
        assertThatThrownBy(() -> MatrixMarket.readMatrix(cut)).hasMessageContaining("cut short");
    }

    @ParameterizedTest
    @CsvSource({"several-octave.mat:L,logical", "several-octave.txt:L,sparse bool matrix"})
    void saysWhatALogicalMatrixIs(String name, String message) throws IOException {
        Path file = Path.of(copy(name) + ":L");

        assertThatThrownBy(() -> MatrixMarket.readMatrix(file)).hasMessageContaining(message);
    }

    @Test
    void unpacksOnlyTheVariableThatIsNamed() throws IOException {
        byte[] bytes = OtherProgramsTest.bytes("several-octave.mat");
        // The checksum of the last variable, L.
        Arrays.fill(bytes, bytes.length - 4, bytes.length, (byte) 0);
        Path file = Files.write(folder.resolve("file"), bytes);

        assertThat(MatrixMarket.readVector(Path.of(file + ":x"))).containsExactly(2, 5, -6);
        assertThatThrownBy(() -> MatrixMarket.readMatrix(Path.of(file + ":L")))
                .hasMessageContaining("cannot be unpacked");
    }

    @ParameterizedTest
    @ValueSource(strings = {Samples.GENERAL + "3 3 7\n" + Samples.ENTRIES, Samples.ARRAY + "2 1\n1\n2\n"})
    void refusesMatrixMarketFilesThatWereJoinedWholeOrInShares(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), text + text);

        assertThatThrownBy(() -> MatrixMarket.readMatrix(file)).hasMessageContaining("a second matrix");
        assertThatThrownBy(() -> MatrixRows.read(file, 0, 1, (row, column, re, im) -> {}))
                .hasMessageContaining("a second matrix");
    }
}
