package org.curlew.problems.shares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mpi.Spread;
import org.curlew.mpi.ThreadRanks;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharesTest {
    @TempDir
    Path folder;

    private static CsrMatrix whole(List<RowBlock> blocks, int part, int columns) {
        var entries = new Triplets(blocks.stream().mapToInt(RowBlock::size).sum(), columns);
        for (RowBlock block : blocks) {
            block.parts().stream()
                    .skip(part)
                    .limit(1)
                    .forEach(values -> values.forEach(entry -> entries.add(
                            (int) block.first() + entry.row(), (int) block.columns()[entry.column()], entry.get())));
        }
        return entries.toMatrix();
    }

    private static void assertClose(CsrMatrix found, CsrMatrix expected) {
        assertThat(Vectors.maxNorm(found.plus(-1, expected).absoluteRowSums()))
                .isLessThanOrEqualTo(1e-13 * Vectors.maxNorm(expected.absoluteRowSums()));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "TETRAHEDRON, 1, 4, 3",
        "TETRAHEDRON, 6, 1, 5",
        "HEXAHEDRON, 9, 1, 3",
        "HEXAHEDRON, 8, 2, 2",
        "PRISM, 7, 1, 3",
        "PYRAMID, 5, 2, 2",
        "TETRAHEDRON, 3, 2, 5",
        "TRIANGLE, 20, 2, 4",
        "QUADRILATERAL, 30, 2, 4"
    })
    void partsRefinedApartAddUpToTheSerialSystem(CellType type, int n, int refinements, int count) {
        Mesh base = Grids.unit(type, n).shuffled(2);
        Mesh fine = Stream.iterate(base, Mesh::refined)
                .skip(refinements)
                .findFirst()
                .orElseThrow();
        Coefficient mu = Coefficient.atCentroids(x -> 1 + x[0]);
        EdgeSpace serial = EdgeSpace.dirichlet(fine);

        List<List<RowBlock>> blocks = ThreadRanks.run(count, ranks -> {
            var communicator = new Communicator(ranks);
            var part = new MeshPart(communicator, base, List.of(base.boundary()), refinements);
            assertThat(part.mesh().cellCount()).isLessThan((int) (1.05 * fine.cellCount() / count));
            EdgeSpace space = EdgeSpace.dirichlet(part.mesh(), part.walls());
            var rows = new MeshRows(communicator, part, space);
            return List.of(rows.sum(ComplexMatrix.of(space.matrix(mu, mu))), rows.gradient(true), rows.gradient(false));
        });
        IntFunction<List<RowBlock>> each =
                k -> blocks.stream().map(own -> own.get(k)).toList();
        assertClose(whole(each.apply(0), 0, serial.size()), serial.matrix(mu, mu));
        assertClose(whole(each.apply(1), 0, fine.nodeCount()), serial.gradientOverAllNodes());
        assertClose(
                whole(each.apply(2), 0, fine.nodeCount()),
                serial.gradientOverAllNodes()
                        .filter((i, node, sign) -> serial.nodalSpace().unknown(node) >= 0));
    }

    private static List<RowBlock> read(Path file) {
        return ThreadRanks.run(3, ranks -> {
            var communicator = new Communicator(ranks);
            return new FileShares(
                            communicator, FileShares.shapeOf(communicator, file).rows())
                    .matrix(file);
        });
    }

    @Test
    void aComplexTriangleIsReadInShares() {
        Discretisation problem = Spread.cube(CellType.TETRAHEDRON, 3, Coefficient.constant(1));
        var a = new ComplexMatrix(problem.matrix(), problem.space().mass(Coefficient.constant(2)));
        MatrixMarket.writeSymmetric(folder.resolve("A.mtx.gz"), a);
        List<RowBlock> blocks = read(folder.resolve("A.mtx.gz"));
        assertClose(whole(blocks, 0, problem.matrix().numRows()), a.real());
        assertClose(whole(blocks, 1, problem.matrix().numRows()), a.imaginary());
    }

    @Test
    void hypresFilesMayCountFromBeyond32Bits() throws IOException {
        Files.writeString(
                folder.resolve("A.00000"),
                "5000000000 5000000000 5000000000 5000000000\n5000000000 5000000000 2\n5000000000 5000000003 -1\n");
        Files.writeString(
                folder.resolve("A.00001"),
                "5000000001 5000000003 5000000001 5000000003\n5000000002 5000000002 3\n5000000003 5000000000 4\n");
        assertClose(
                whole(read(folder.resolve("A")), 0, 4),
                new Triplets(4, 4)
                        .add(0, 0, 2)
                        .add(0, 3, -1)
                        .add(2, 2, 3)
                        .add(3, 0, 4)
                        .toMatrix());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "general | 3 3 2;1 1 1;3 3 x | line 4",
                "general | 3 3 2;1 1 1 | ends after 1 of the 2",
                "general | 3 3 1;1 1 1;2 2 1 | more entries",
                "general | 3 3 1;0 0 1 | 0-based",
                "symmetric | 3 3 2;2 1 1;1 3 1 | both sides",
                "general | 400000000 400000000 1;1 1 1 | far fewer values"
            })
    void aFaultThatOneRankMeetsIsNamed(String symmetry, String lines, String text) throws IOException {
        Path file = Files.writeString(
                folder.resolve("A.mtx"),
                "%%MatrixMarket matrix coordinate real " + symmetry + "\n" + lines.replace(';', '\n'));
        assertThatThrownBy(() -> read(file))
                .cause()
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("A.mtx", text);
    }

    @Test
    void vectorsKeepEveryBitAndTheirOrder() {
        Path file = folder.resolve("x.mtx");
        List<double[]> reread = ThreadRanks.run(4, ranks -> {
            var rows = new FileShares(new Communicator(ranks), 10);
            rows.write(
                    file,
                    List.of(ComplexVector.of(rows.random(1)), new ComplexVector(rows.random(2), rows.random(3))),
                    true);
            return rows.vectors(file, note -> {}).get(1).imaginary();
        });
        assertThat(MatrixMarket.readComplexColumns(file, 10).get(1).real()).isEqualTo(Vectors.random(10, 2));
        assertThat(Spread.joined(reread.stream())).isEqualTo(Vectors.random(10, 3));
    }

    @Test
    void aFileThatCannotBeWrittenStopsAllRanks() {
        assertThatThrownBy(() -> ThreadRanks.run(3, ranks -> {
                    var rows = new FileShares(new Communicator(ranks), 10);
                    rows.write(folder.resolve("absent/x.mtx"), List.of(ComplexVector.of(rows.random(1))), false);
                    return true;
                }))
                .cause()
                .isInstanceOf(InputException.class)
                .hasMessageContaining("x.mtx");
    }
}
