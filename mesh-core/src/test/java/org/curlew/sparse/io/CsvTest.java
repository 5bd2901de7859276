package org.curlew.sparse.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as spreadsheets save them. A slash stands for the end of a line. */
class CsvTest {
    @TempDir
    private Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("table"), text.replace('/', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "edge,value,/1,0.5,/2,-2,/3,0,/4,1e3,/",
                "edge,,value/1,,0.5/2,,-2/3,,0/4,,1e3",
                ",,/,edge,value/,1,0.5/,2,-2/,,/,3,0/,4,1e3/,,/",
                "sep=;/edge;value/1;0,5/2;-2/3;0/4;1e3/",
                "Coil, 2.5 mm; run 3//edge,value/,A m/1,0.5/2,-2/3,0/4,1e3/",
                "Coil,/,value/a,0.5/b,-2/c,0/d,1e3/",
                "edge,value/-,A m/1,0.5/2,-2/3,0/4,1e3/",
                "value/A m/0.5/-2/0/1e3/",
                ",0/7,0.5/8,-2/9,0/10,1e3/"
            })
    void readsAVector(String text) throws IOException {
        assertThat(MatrixMarket.readColumns(file(text), 4)).isDeepEqualTo(new double[][] {{0.5, -2, 0, 1000}});
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,1,2.5,/2,1,-1,/2,2,3,/", "Stiffness;;/row;column;value/1;1;2,5/;;/2;1;-1/2;2;3/;;/"})
    void readsTriplets(String text) throws IOException {
        assertThat(Matrices.getArray(MatrixMarket.readMatrix(file(text))))
                .isDeepEqualTo(new double[][] {{2.5, 0}, {-1, 3}});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "edge,value/1,NA/2,-2/3,0/4,1/  | line 2: 'NA'",
                "edge,value/1,#REF!/2,-2/3,0/4,1/ | line 2: '(#REF!)'",
                "edge,value/1,/2,-2/3,0/4,1/    | line 2: '(empty)'",
                "edge,value/,0.5/2,-2/3,0/4,1/  | line 2: '(empty)'",
                "edge,value/1,/2,/3,/4,/        | line 2: '(empty)'",
                "edge,value/1,0.5/2,-2/3,0/4,?/ | line 5: '?'",
                "value/0,5/2,25/3,1/7,4/        | line 1"
            })
    void namesTheCellAtFault(String text, String message) throws IOException {
        Path file = file(text);

        assertThatThrownBy(() -> MatrixMarket.readColumns(file, 4)).hasMessageContaining(message);
    }

    @Test
    void doesNotDropAValueFarDownAnEmptyColumn() throws IOException {
        Path file = file("0.5,/".repeat(200) + "0.5,7/");

        assertThatThrownBy(() -> MatrixMarket.readColumns(file, 201)).hasMessageContaining("line 201");
    }

    @Test
    void namesAnIndexThatIsNotFirst() throws IOException {
        List<String> notes = new ArrayList<>();

        assertThat(MatrixMarket.readComplexColumns(file("value,edge/0.5,1/-2,2/0,3/7,4/"), 4, notes::add))
                .hasSize(2);
        assertThat(notes).singleElement().asString().contains("column 2", "counts the rows");
    }
}
