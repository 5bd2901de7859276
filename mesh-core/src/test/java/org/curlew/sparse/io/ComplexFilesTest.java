package org.curlew.sparse.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.Matrices;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComplexFilesTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("a.mtx"), text.replace(';', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        %%MatrixMarket matrix coordinate complex general;2 2 4;1 1 1 5;2 1 2 3;1 2 2 -7;2 2 4 0 | -7
        %%MatrixMarket matrix coordinate complex symmetric;2 2 4;1 1 1 5;2 1 2 1;2 1 0 2;2 2 4 0 | 3
        %%MatrixMarket matrix coordinate complex hermitian;2 2 3;1 1 1 5;2 1 2 3;2 2 4 0         | -3
        %%MatrixMarket matrix array complex general;2 2;1 5;2 3;2 8;4 0                          | 8
        %%MatrixMarket matrix array complex symmetric;2 2;1 5;2 3;4 0                            | 3
        %%MatrixMarket matrix array complex hermitian;2 2;1 5;2 3;4 0                            | -3
        1 1 1 5;2 1 2 3;1 2 2 6;2 2 4 0                                                          | 6
        1,1,1,5;2,1,2,3;1,2,2,6;2,2,4,0                                                          | 6
        """)
    void everyFormGivesBothParts(String text, double upper) throws IOException {
        ComplexMatrix a = MatrixMarket.readComplexMatrix(file(text));
        assertThat(Matrices.getArray(a.real())).isDeepEqualTo(new double[][] {{1, 2}, {2, 4}});
        assertThat(Matrices.getArray(a.imaginary())).isDeepEqualTo(new double[][] {{5, upper}, {3, 0}});
        assertThatThrownBy(() -> MatrixMarket.readMatrix(file(text)))
                .hasMessageContainingAll("is complex", "readComplexMatrix");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void writingKeepsEveryBitOfPartsWithDifferentPatterns(boolean symmetric) {
        var random = new Random(3);
        var real = new Triplets(5000, 5000);
        var imaginary = new Triplets(5000, 5000);
        for (int k = 0; k < 40_000; k++) {
            (k % 3 == 0 ? imaginary : real).add(random.nextInt(5000), random.nextInt(5000), random.nextGaussian());
        }
        UnaryOperator<CsrMatrix> shaped = part -> symmetric ? part.plus(1, part.transposed()) : part;
        var a = new ComplexMatrix(shaped.apply(real.toMatrix()), shaped.apply(imaginary.toMatrix()));
        MatrixMarket.writeSymmetric(folder.resolve("a.mtx.gz"), a);
        ComplexMatrix back = MatrixMarket.readComplexMatrix(folder.resolve("a.mtx.gz"));
        assertThat(back.real().plus(-1, a.real()).absoluteRowSums()).containsOnly(0.0);
        assertThat(back.imaginary().plus(-1, a.imaginary()).absoluteRowSums()).containsOnly(0.0);
    }

    @Test
    void vectorsComeBackAndRealFilesHaveNoImaginaryPart() throws IOException {
        List<ComplexVector> columns = List.of(
                new ComplexVector(Vectors.random(3, 1), Vectors.random(3, 2)), ComplexVector.of(Vectors.random(3, 3)));
        MatrixMarket.writeColumns(folder.resolve("x.mtx"), columns);
        assertThat(MatrixMarket.readComplexColumns(folder.resolve("x.mtx"), 3))
                .usingRecursiveComparison()
                .isEqualTo(columns);
        assertThat(MatrixMarket.readComplexColumns(file("1;2;3"), 3).get(0).stacked())
                .containsExactly(1, 2, 3, 0, 0, 0);
        assertThat(MatrixMarket.readComplexMatrix(file("1 1 2;2 2 3")).isReal()).isTrue();
    }

    @Test
    void aProductIsTheComplexOne() {
        var a = new ComplexMatrix(
                new Triplets(1, 1).add(0, 0, 2).toMatrix(),
                new Triplets(1, 1).add(0, 0, 3).toMatrix());
        assertThat(a.times(ComplexVector.ofStacked(new double[] {5, 7})).stacked())
                .containsExactly(-11, 29);
        assertThatThrownBy(() -> new ComplexMatrix(a.real(), CsrMatrix.identity(2)))
                .hasMessageContaining("one shape");
        assertThatThrownBy(() -> new ComplexVector(new double[1], new double[2]))
                .hasMessageContaining("as many");
    }
}
