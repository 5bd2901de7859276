package org.curlew.sparse.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.Matrices;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** One matrix, that matrix times 1 + 2i, and one vector, as NumPy, SciPy, pandas, Octave and petsc4py wrote them. */
class OtherProgramsTest {
    static final List<String> MATRICES = List.of(
            "matrix-csr.npz",
            "matrix-coo.npz",
            "matrix-fortran.npy",
            "matrix-scipy.mat",
            "matrix-octave.mat",
            "matrix-and-vector.petsc",
            "matrix-petsc.m",
            "matrix-triplets.csv");
    static final List<String> COMPLEX =
            List.of("complex-csc.npz", "complex-octave.mat", "complex-and-vector.petsc", "system-scipy.mat:A");
    static final List<String> VECTORS = List.of(
            "vector.npy",
            "vector.npz",
            "vector-octave.mat",
            "system-scipy.mat:b",
            "matrix-and-vector.petsc",
            "complex-and-vector.petsc",
            "vector-petsc.m",
            "vector-pandas.csv",
            "vector-no-index.csv",
            "vector-no-header.tsv",
            "vector-german.csv");

    private static final double[][] A = {{1.5, 0, -2, 0}, {0, 0.1, 0, 0}, {3, 0, 0, 4e-9}, {0, 0, 7, 0}, {0, 0, 0, 0}};

    @TempDir
    private Path folder;

    static byte[] bytes(String name) throws IOException {
        try (InputStream in = OtherProgramsTest.class.getResourceAsStream(name.replaceFirst(":.*", ""))) {
            return in.readAllBytes();
        }
    }

    /** Under a name that tells nothing. */
    private Path copy(String name) throws IOException {
        return Path.of(Files.write(folder.resolve("file"), bytes(name)) + name.replaceFirst("[^:]*", ""));
    }

    private static void assertIsA(CsrMatrix matrix, double factor) {
        assertThat(Matrices.getArray(matrix.map((i, j, value) -> value / factor)))
                .isDeepEqualTo(A);
    }

    @ParameterizedTest
    @FieldSource("MATRICES")
    void readsEveryBitOfAMatrix(String name) throws IOException {
        assertIsA(MatrixMarket.readMatrix(copy(name)), 1);
        assertIsA(MatrixMarket.readMatrix(Files.write(folder.resolve("packed"), Samples.gzip(bytes(name)))), 1);
    }

    @ParameterizedTest
    @FieldSource({"MATRICES", "COMPLEX", "VECTORS"})
    void tellsBinaryFilesFromTextAndReadsNoneOfThemInPart(String name) throws IOException {
        assertThat(MatrixMarket.isBinary(copy(name))).isEqualTo(!name.matches(".*\\.(m|csv|tsv)"));
        assertThat(MatrixRows.shapeOf(copy(name))).isEmpty();
    }

    @ParameterizedTest
    @FieldSource("COMPLEX")
    void readsBothPartsOrRefusesToDropOne(String name) throws IOException {
        Path file = copy(name);

        assertIsA(MatrixMarket.readComplexMatrix(file).real(), 1);
        assertIsA(MatrixMarket.readComplexMatrix(file).imaginary(), 2);
        assertThatThrownBy(() -> MatrixMarket.readMatrix(file)).hasMessageContaining("is complex");
    }

    @ParameterizedTest
    @FieldSource("VECTORS")
    void readsAVectorWithoutItsLabels(String name) throws IOException {
        List<ComplexVector> columns = MatrixMarket.readComplexColumns(copy(name), 5);

        assertThat(columns).hasSize(1);
        assertThat(columns.get(0).real()).containsExactly(0.5, -1.25, 3e10, 0, 0.1);
    }

    @Test
    void neverGuessesInSilence() throws IOException {
        List<String> notes = new ArrayList<>();
        MatrixMarket.readComplexColumns(copy("vector-no-header.tsv"), 5, notes::add);

        assertThat(notes).singleElement().asString().contains("counts the rows");
        assertThatThrownBy(() -> MatrixMarket.readMatrix(copy("system-scipy.mat")))
                .hasMessageContaining("'A', 'b'; name one");
        assertThatThrownBy(() -> MatrixMarket.readVector(Files.writeString(folder.resolve("b"), "3,14\n2,72\n1,41\n")))
                .hasMessageContaining("has a comma");
        assertThatThrownBy(
                        () -> MatrixMarket.readColumns(Files.writeString(folder.resolve("b"), "x,y\n1.5,2\n,3\n"), 2))
                .hasMessageContaining("line 3");
    }

    @Test
    void readsASparseVectorOfOneEntryAndHypresComponents() throws IOException {
        Files.writeString(folder.resolve("b.00000"), "0 1\n2 0 2 1\n0 1.5 2.5\n1 3.5 4.5\n");
        Files.writeString(folder.resolve("b.00001"), "2 2\n2 0 1 1\n2 5.5 6.5\n");

        assertThat(MatrixMarket.readColumns(folder.resolve("b"), 3))
                .isDeepEqualTo(new double[][] {{1.5, 3.5, 5.5}, {2.5, 4.5, 6.5}});
        assertThat(MatrixMarket.readColumns(Files.writeString(folder.resolve("one"), "2 1 7.5\n"), 4)[0])
                .containsExactly(0, 7.5, 0, 0);
    }
}
