package org.curlew.sparse.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import no.uib.cipr.matrix.Matrices;
import org.curlew.io.InputException;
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
                ",0/7,0.5/8,-2/9,0/10,1e3/",
                "edge,value/1,0.5/2,-2/3,0/4,\"1,000.0\"/",
                "edge;value/1;0,5/2;\u22122/3;0/4;1.000,0/",
                "1\t0,5/2\t-2/3\t0/4\t1\u00A0000/",
                "0.5/-2/0/\"1,000.00\"/",
                "edge,\"value/in A\"/1,0.5/2,-2/3,0/4,1e3/",
                ",b/2,0/0,0.5/3,1e3/1,-2/",
                "3 0/1 0.5/4 1e3/2 -2/",
                "value,edge/0,3/0.5,1/1e3,4/-2,2/",
                ",edge,value/0,1,0.5/1,2,-2/2,3,0/3,4,1e3/",
                "4 1 1e3/1 1 0.5/3 1 0/2 1 -2/",
                "row,col,value/4,1,1e3/1,1,0.5/2,1,-2/"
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
                "edge,value/1,#REF!/2,-2/3,0/4,1/ | line 2: '#REF!'",
                "edge,value/1,/2,-2/3,0/4,1/    | line 2: a cell is empty",
                "edge,value/,0.5/2,-2/3,0/4,1/  | line 2: a cell is empty",
                "edge,value/1,/2,/3,/4,/        | line 2: a cell is empty",
                "edge,value/1,0.5/2,-2/3,0/4,?/ | line 5: '?'",
                "value/0,5/2,25/3,1/7,4/        | line 2: '0,5' has a comma"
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

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "edge,load/1,-720/2,\"1,121\"/3,5/4,6/       | '1,121' may be 1.121 or 1121",
                "edge;load/1;2,5/2;1.121/3;5/4;6/            | '1.121' may be 1.121 or 1121",
                "edge;load/1;-720/2;1,121/3;5/4;6/           | '1,121' may be",
                "1\t2.5/2\t1,121/3\t5/4\t6/                  | '1,121' may be",
                "-720/1.121/1.880/855/                       | '1.121' may be",
                "edge;load/1;2,5/2;1.25/3;5/4;6/             | use points and commas differently",
                "edge,load/1,1,121/2,2,132/3,1,855/4,1,880/  | line 2: this line has 3 cells",
                "edge_id,load/7,0.5/10,-2/13,0/16,1/         | as in table:load",
                "7 0.5/10 -2/13 0/16 1/                      | as in table:2",
                "1 0.5/2 -2/2 0/4 1/                         | column 1 may hold ids",
                "0.5 1/-2 2/0 3/7 4/                         | column 2 may hold ids",
                "edge/1/2/3/4/                               | may hold ids",
                "1 2 3 4/0.5 -2 0 7/                         | looks like an index",
                ",b/9,0.5/7,-2/8,0/12,1/                     | their order is in doubt",
                ",edge,b/0,2,0.5/1,1,-2/2,3,0/3,4,1/         | in different orders",
                "re,im/0.5,1.5/-2,0/0,0/7,-1/                | imaginary parts",
                "0 0 0.5/1 0 -2/2 0 0/3 0 7/                 | the column of triplets",
                "node,x,y,note/1,0.5,0,a/2,1,0,b/3,1,1,c/4,0,1,d/ | as in table:x,y",
                "b/0.5/1.5/b/2.5/3.5/                        | line 4: the heading comes again",
                "b,c/0.5,\"1/2,3/                            | quotes do not close"
            })
    void refusesWhatHasTwoReadings(String text, String message) throws IOException {
        Path file = file(text);

        assertThatThrownBy(() -> MatrixMarket.readColumns(file, 4))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a;b/1,121;0,5/ | 1.121",
                "a;b/1.121;2.000,5/ | 1121",
                "a,b/\"1,121\",\"1,000,000\"/ | 1121",
                "a,b/1.121,7/ | 1.121"
            })
    void settlesACellByWhatTheOthersProve(String text, double value) throws IOException {
        assertThat(MatrixMarket.readVector(Path.of(file(text) + ":a"))).containsExactly(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "edge_id,load/7,0.5/10,-2/13,0/16,7/            | load",
                "7 0.5/10 -2/13 0/16 7/                         | 2",
                "0 3/0.5 1/7 4/-2 2/                            | 1",
                ",load: in A,note/2,0,a/0,0.5,b/3,7,/1,-2,d/    | load: in A"
            })
    void readsTheColumnThatIsNamed(String text, String pick) throws IOException {
        assertThat(MatrixMarket.readColumns(Path.of(file(text) + ":" + pick), 4))
                .isDeepEqualTo(new double[][] {{0.5, -2, 0, 7}});
    }

    @Test
    void takesANamedColumnForValuesAndListsTheColumnsOtherwise() throws IOException {
        Path file = file("b,rank/0.5,2/-2,1/0,3/7,4/");

        assertThat(MatrixMarket.readColumns(Path.of(file + ":rank,b"), 4))
                .isDeepEqualTo(new double[][] {{2, 1, 3, 4}, {0.5, -2, 0, 7}});
        assertThatThrownBy(() -> MatrixMarket.readColumns(Path.of(file + ":b"), 4))
                .hasMessageContaining("may give the rows' order");
        assertThatThrownBy(() -> MatrixMarket.readColumns(Path.of(file + ":c"), 4))
                .hasMessageContainingAll("no column 'c'", "column 2 ('rank')");
    }

    @Test
    void placesCoordinatesByTheirNodesAndAxes() throws IOException {
        assertThat(MatrixMarket.readCoordinates(file("y,x,node/5,0.5,2/6,1.5,3/4,2.5,1/"), 3))
                .isDeepEqualTo(new double[][] {{2.5, 0.5, 1.5}, {4, 5, 6}});
    }

    @ParameterizedTest
    @ValueSource(strings = {"col,row,value/1,1,2.5/1,2,-1/2,2,3/", "row,col,value,cell/1,1,2.5,7/2,1,-1,7/2,2,3,8/"})
    void readsOtherLayoutsOfTripletsOnlyByName(String text) throws IOException {
        Path file = file(text);

        assertThatThrownBy(() -> MatrixMarket.readComplexMatrix(file)).hasMessageContaining("table:row,col,value");
        assertThat(Matrices.getArray(MatrixMarket.readMatrix(Path.of(file + ":row,col,value"))))
                .isDeepEqualTo(new double[][] {{2.5, 0}, {-1, 3}});
    }

    @Test
    void doesNotAddASizeLineToTheMatrix() throws IOException {
        Path file = file("3 3 7/1 1 4/2 2 4/3 3 4/");

        assertThatThrownBy(() -> MatrixMarket.readMatrix(file)).hasMessageContaining("size line of 7 entries");
    }
}
