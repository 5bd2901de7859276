package org.curlew.sparse.io;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.curlew.sparse.io.Samples.ARRAY;
import static org.curlew.sparse.io.Samples.ENTRIES;
import static org.curlew.sparse.io.Samples.GENERAL;
import static org.curlew.sparse.io.Samples.SYMMETRIC;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.io.MatrixVectorReader;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixMarketTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("sample.dat"), text);
    }

    private List<Path> savedInEveryWay(String text) throws IOException {
        String marked = "\uFEFF" + text.replace("\uFEFF", "").replace("\n", "\r\n");
        return List.of(
                file(text),
                Files.writeString(folder.resolve("windows"), marked, UTF_16LE),
                Files.writeString(folder.resolve("old-mac"), text.replace('\n', '\r')),
                Files.write(folder.resolve("packed"), Samples.gzip(marked.getBytes(UTF_8))));
    }

    @ParameterizedTest
    @MethodSource("org.curlew.sparse.io.Samples#matrices")
    void readsEveryFormOfAMatrix(String text) throws IOException {
        for (Path file : savedInEveryWay(text)) {
            assertThat(Matrices.getArray(MatrixMarket.readMatrix(file))).isDeepEqualTo(Samples.MATRIX);
        }
    }

    @ParameterizedTest
    @MethodSource("org.curlew.sparse.io.Samples#vectors")
    void readsEveryFormOfAVector(String text) throws IOException {
        for (Path file : savedInEveryWay(text)) {
            assertThat(MatrixMarket.readVector(file)).isEqualTo(Samples.VECTOR);
            assertThat(MatrixMarket.readColumns(file, 5)).isDeepEqualTo(new double[][] {Samples.VECTOR});
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"integer", "unsigned-integer"})
    void readsWholeNumbers(String field) throws IOException {
        Path file = file(GENERAL.replace("real", field) + "1 2 1\n1 2 3000000000\n");
        assertThat(MatrixMarket.readMatrix(file).get(0, 1)).isEqualTo(3e9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ARRAY + "3 2\n1\n2\n3\n4\n0\n6\n",
                GENERAL + "3 2 5\n1 1 1\n2 1 2\n3 1 3\n1 2 4\n3 2 6\n",
                "1 4\n2 0\n3 6\n",
                "1 2 3\n4 0 6\n"
            })
    void readsSeveralRightHandSides(String text) throws IOException {
        Path file = file(text);
        assertThat(MatrixMarket.readColumns(file, 3)).isDeepEqualTo(new double[][] {{1, 2, 3}, {4, 0, 6}});
        assertThatThrownBy(() -> MatrixMarket.readColumns(file, 7)).hasMessageContaining("vectors of length 7");
        assertThatThrownBy(() -> MatrixMarket.readVector(file)).hasMessageContaining("not one row or column");
    }

    @Test
    void givesTripletsTheEmptyRowsThatTheyCannotState() throws IOException {
        assertThat(MatrixMarket.readMatrix(file("1 1 1\n2 1 -1\n"), 3).numRows())
                .isEqualTo(3);
        assertThat(MatrixMarket.readMatrix(file(GENERAL + "2 1 1\n1 1 1\n"), 3).numRows())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void joinsTheFilesOfHypreRanks(int base) throws IOException {
        int[] r = {base - 1, base, base + 1, base + 2};
        String first = "%2$d %3$d %2$d %3$d\n%2$d %2$d 4\n%2$d %3$d -1\n%3$d %3$d 2e10\n%3$d %2$d -1\n%3$d %4$d 1e-3\n";
        writeRanks("A", r, first, "%4$d %3$d %4$d %3$d\n", "%4$d %4$d %4$d %4$d\n%4$d %4$d 1\n%4$d %3$d 1e-3\n");
        writeRanks("b", r, "%2$d %3$d\n%2$d 5\n%3$d 6\n", "%4$d %4$d\n%4$d 7\n");
        writeRanks("x", r, "2\n5\n6\n", "1\n7\n");
        for (String suffix : List.of("", ".00000")) {
            CsrMatrix a = MatrixMarket.readMatrix(folder.resolve("A" + suffix));
            assertThat(Matrices.getArray(a)).isDeepEqualTo(Samples.MATRIX);
            assertThat(MatrixMarket.readVector(folder.resolve("b" + suffix))).containsExactly(5, 6, 7);
            assertThat(MatrixMarket.readVector(folder.resolve("x" + suffix))).containsExactly(5, 6, 7);
        }
        Files.delete(folder.resolve("A.00002"));
        assertThatThrownBy(() -> MatrixMarket.readMatrix(folder.resolve("A"))).hasMessageContaining("missing");
    }

    @Test
    void refusesAHypreVectorThatLacksARanksRows() throws IOException {
        Files.writeString(folder.resolve("b.00000"), "0 1\n0 5\n1 6\n");
        Files.writeString(folder.resolve("b.00001"), "3 3\n3 7\n");
        assertThatThrownBy(() -> MatrixMarket.readVector(folder.resolve("b"))).hasMessageContaining("missing");
        Files.writeString(folder.resolve("b.00001"), "2 1\n");
        assertThat(MatrixMarket.readVector(folder.resolve("b"))).containsExactly(5, 6);
    }

    @Test
    void aSkewArrayLeavesOutItsDiagonal() throws IOException {
        Path file = file(ARRAY.replace("general", "skew-symmetric") + "3 3\n1\n2\n3\n");
        assertThat(Matrices.getArray(MatrixMarket.readMatrix(file)))
                .isDeepEqualTo(new double[][] {{0, -1, -2}, {1, 0, -3}, {2, 3, 0}});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                GENERAL + "3 3 7\n" + ENTRIES,
                SYMMETRIC + "3 3 5\n" + Samples.LOWER,
                ARRAY + "3 3\n4\n-1\n0\n-1\n2e10\n0.001\n0\n0.001\n1\n",
                "1 3 1 3\n" + ENTRIES
            })
    void aShareHoldsItsRowsAndNoOthers(String text) throws IOException {
        double[][] share = new double[3][3];
        MatrixRows.read(file(text), 1, 2, (row, column, re, im) -> share[(int) row][(int) column] += re);
        assertThat(share).isDeepEqualTo(new double[][] {{0, 0, 0}, Samples.MATRIX[1], {0, 0, 0}});
    }

    private void writeRanks(String name, int[] indices, String... parts) throws IOException {
        for (int rank = 0; rank < parts.length; rank++) {
            String text = String.format(
                    Locale.ROOT, parts[rank], Arrays.stream(indices).boxed().toArray());
            Files.writeString(folder.resolve(name + ".0000" + rank), text);
        }
    }

    static List<Arguments> faults() {
        return List.of(
                arguments(GENERAL + "3 3 8\n" + ENTRIES, "line 10: the file ends after 7 of the 8"),
                arguments(GENERAL + "3 3 6\n" + ENTRIES, "line 9: there are more entries than the 6"),
                arguments(ARRAY + "2 1\n1\n", "line 4: the file ends after 1 of the 2"),
                arguments(ARRAY + "1 1\n1\n2\n", "line 4: there are more entries"),
                arguments(GENERAL + "2 3 7\n" + ENTRIES, "line 8: row 3 is outside 1 to 2"),
                arguments(GENERAL + "2 2 1\n1 0 1\n", "line 3: column 0 is outside 1 to 2; the file looks 0-based"),
                arguments("0 0 1\n1 1 1\n", "0-based"),
                arguments(GENERAL + "1 1 1\n1 1 0,5\n", "line 3: '0,5' has a comma"),
                arguments(GENERAL + "1 1 1\n1 1 1f\n", "line 3: '1f' is not a number"),
                arguments(GENERAL + "1 1 1\n1 1 nan\n", "line 3: 'nan' is not a finite"),
                arguments(GENERAL + "1 1 2\n1 1 1e308\n1 1 1e308\n", "add up to infinity"),
                arguments(GENERAL + "2 2 2\n1 1\n2 2 1\n", "line 3: this line is too short"),
                arguments(GENERAL + "1 1 1\n1 1 1 5\n", "line 3: '5' is one word too many"),
                arguments(ARRAY + "2 1 2\n1\n2\n", "line 2: the size line of an 'array' has two numbers"),
                arguments(ARRAY + "2 2\n1 2\n3 4\n", "line 3: an 'array' holds one value a line"),
                arguments(SYMMETRIC + "2 2 2\n1 2 1\n2 1 3\n", "holds 3.0 at (2, 1) and 1.0 at (1, 2)"),
                arguments(SYMMETRIC + "2 3 0\n", "line 2: a 2 x 3 matrix cannot be symmetric"),
                arguments(GENERAL.replace("real", "pattern") + "1 1 1\n1 1\n", "line 1: a 'pattern' file"),
                arguments(GENERAL.replace("real", "complex") + "1 1 1\n1 1 1 2\n", "is complex, where real"),
                arguments(GENERAL.replace("general", "upper"), "'upper' where Curlew expects one of"),
                arguments(SYMMETRIC.replace("MatrixM", "Matrix M") + "1 1 1\n1 1 1\n", "banner is misspelt"),
                arguments(GENERAL + "3000000000 3 1\n", "line 2: a size of 3000000000 is outside"),
                arguments(GENERAL + "3 3 99999999999\n", "line 2: 99999999999 entries are outside"),
                arguments(GENERAL + "50000000 50000000 900000000\n1 1 1\n", "ends after 1 of the 900000000"),
                arguments(GENERAL + "50000000 50000000 1\n1 1 1\n", "holds only 1 values"),
                arguments("MATLAB 5.0 MAT-file", "save it as Matrix Market"),
                arguments("\1\0\0\0\0\0\0\0\4\0\0\0\0\0\0\0", "binary IJ file"),
                arguments("PK\u0003\u0004", "zip archive"),
                arguments("% nothing\n", "holds no numbers"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void refusesWithFileLineAndCause(String text, String message) throws IOException {
        Path file = file(text);
        assertThatThrownBy(() -> MatrixMarket.readMatrix(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sample.dat", message);
    }

    @Test
    void aShareOfAnArrayDoesNotTakeRowsForColumns() throws IOException {
        Path file = file(ARRAY + "2 2\n1 2\n3 4\n");
        assertThatThrownBy(() -> MatrixRows.read(file, 0, 1, (row, column, re, im) -> {}))
                .hasMessageContaining("one value a line");
    }

    @Test
    void namesTheLineOfAFaultDeepInALargeFile() throws IOException {
        String lines = "1 1 0.12345678901234567\r\n".repeat(100_000);
        Path bad = file(GENERAL + "1 1 200001\n" + lines + "1 1 x\n" + lines);
        assertThatThrownBy(() -> MatrixMarket.readMatrix(bad)).hasMessageContaining("line 100003: 'x'");
        Path over = file(GENERAL + "1 1 99990\n" + lines);
        assertThatThrownBy(() -> MatrixMarket.readMatrix(over)).hasMessageContaining("line 99993: there are more");
    }

    @Test
    void writersGiveBackEveryBitInAnyLocale() {
        var random = new SplittableRandom(3);
        double[] x = random.longs(20_000, 0, 0x7FE0_0000_0000_0000L)
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
        System.arraycopy(new double[] {-0.0, 0, -1, Double.MIN_VALUE, 0x1p31, 1e22}, 0, x, 0, 6);
        var triplets = new Triplets(x.length, x.length);
        for (int i = 0; i < x.length; i++) {
            triplets.add(i, random.nextInt(x.length), x[i]);
        }
        CsrMatrix general = triplets.toMatrix();
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try {
            MatrixMarket.writeColumns(folder.resolve("x.mtx.gz"), x, x);
            assertThat(MatrixMarket.readColumns(folder.resolve("x.mtx.gz"), x.length)[1])
                    .isEqualTo(x);
            for (CsrMatrix a : List.of(general, general.plus(1, general.transposed()))) {
                MatrixMarket.writeSymmetric(folder.resolve("A.mtx"), a);
                CsrMatrix read = MatrixMarket.readMatrix(folder.resolve("A.mtx"));
                assertThat(read.hasPatternOf(a)).isTrue();
                assertThat(read.plus(-1, a).absoluteRowSums()).containsOnly(0);
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void anotherLibraryReadsWhatWeWrite() throws IOException {
        Path file = folder.resolve("A.mtx");
        MatrixMarket.writeSymmetric(file, MatrixMarket.readMatrix(file(ENTRIES)));
        assertThat(file).content().startsWith(SYMMETRIC + "3 3 5\n");
        try (var reader = new MatrixVectorReader(Files.newBufferedReader(file))) {
            assertThat(Matrices.getArray(new CompRowMatrix(reader))).isDeepEqualTo(Samples.MATRIX);
        }
    }
}
