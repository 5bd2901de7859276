package org.curlew.problems.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.Matrix;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GalleryTest {
    static Stream<String> names() {
        return Gallery.families().stream().map(Gallery.Family::name);
    }

    @ParameterizedTest
    @MethodSource("names")
    void everyFamilyBuildsAtItsSmallestSizesAndRepeats(String name) {
        for (String size : new String[] {":0", ":1", ":2"}) {
            Discretisation first = Gallery.build(name + size);
            assertThat(first.matrix().numRows()).isEqualTo(first.gradient().numRows());
            assertThat(Arrays.stream(first.matrix().diagonal())).allMatch(value -> value > 0);
        }
        var again = Gallery.build(name + ":2").matrix();
        assertThat(again.plus(-1, Gallery.build(name + ":2").matrix()).norm(Matrix.Norm.Maxvalue))
                .isZero();
    }

    /** The sizes of the paper's Tables 1 and 3. */
    @ParameterizedTest
    @CsvSource({"uniform:4, 736", "stripes:5, 3008", "quads:4, 480", "delaunay:3, 7024", "delaunay-shuffled:3, 7024"})
    void thePapersProblemsHaveItsSizes(String problem, int unknowns) {
        assertThat(Gallery.build(problem).space().size()).isEqualTo(unknowns);
    }

    /** Sums of A's entries, weighted by row and column so that numbering and signs count, from a SciPy assembly. */
    @ParameterizedTest
    @CsvSource({
        "uniform:3, 15932.19268487375",
        "stripes:3, 89955.74983245399",
        "columns:3, 81697.55655441817",
        "delaunay:1, 600303.9029805438"
    })
    void thePapersProblemsMatchAnIndependentAssembly(String problem, double expected) {
        var a = Gallery.build(problem).matrix();
        double[] x = IntStream.range(0, a.numRows()).mapToDouble(Math::sin).toArray();
        double[] y = a.times(x);
        assertThat(IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum() / expected)
                .isCloseTo(1, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"unstructured", "inclusions", "motor", "holes", "mixed", "tetrahedra"})
    void aSizeInUnknownsIsNearlyMet(String name) {
        assertThat(EdgeSpace.dirichlet(Gallery.model(name + ":12k").mesh()).size())
                .isBetween(11_400, 12_600);
    }

    /** Overlaps or gaps would change the volume, and gaps also the Euler characteristic. */
    @ParameterizedTest
    @CsvSource({
        "inclusions:3k, 1", "boundary-layer:3, 1", "boundary-layer:3k, 1", "mixed:3k, 1",
        "squashed:4, 0.05", "tetrahedra:1, 1", "slab:5000, 0.05", "corner:3000, 0.875"
    })
    void cellsFillTheDomain(String problem, double volume) {
        Mesh mesh = Gallery.model(problem).mesh();
        assertThat(Arrays.stream(EdgeSpace.natural(mesh).nodalSpace().load(p -> 1))
                        .sum())
                .isCloseTo(volume, within(1e-12));
        assertThat(eulerCharacteristic(mesh)).isEqualTo(1);
    }

    @Test
    void thereAreNineHolesAtEverySize() {
        for (String size : new String[] {"0", "4", "5k"}) {
            assertThat(eulerCharacteristic(Gallery.model("holes:" + size).mesh()))
                    .isEqualTo(1 - 9);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"inclusions:5", "motor:5", "inclusions-3d:3", "conductor:3", "cube-patches:2"})
    void everyRegionHasCells(String problem) {
        assertThat(Gallery.model(problem).mesh().regions())
                .isNotEmpty()
                .extracting(MeshGroup::size)
                .doesNotContain(0);
    }

    @Test
    void noTetrahedronIsASliver() {
        Mesh mesh = Gallery.model("tetrahedra:8k").mesh();
        double[] xyz = IntStream.range(0, 3 * mesh.nodeCount())
                .mapToDouble(k -> mesh.coordinate(k / 3, k % 3))
                .toArray();
        for (int c = 0; c < mesh.cellCount(); c++) {
            double meanSquare = 0;
            for (int k = 0; k < 6 * 3; k++) {
                int edge = mesh.cellEdge(c, k / 3);
                meanSquare +=
                        Math.pow(xyz[3 * mesh.edgeHead(edge) + k % 3] - xyz[3 * mesh.edgeTail(edge) + k % 3], 2) / 6;
            }
            double sixVolumes = Delaunay3d.sixVolumes(
                    xyz, mesh.cellNode(c, 0), mesh.cellNode(c, 1), mesh.cellNode(c, 2), mesh.cellNode(c, 3));
            assertThat(Math.sqrt(2) * sixVolumes / Math.pow(meanSquare, 1.5)).isGreaterThan(0.15);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        unifrom:3     | it has uniform, quads
        uniform       | needs a level or a size
        uniform:      | give a level
        uniform:-1    | give a level
        cube:2.5      | give a level
        uniform:40    | over the limit
        slab:99999999999999999999 | over the limit
        """)
    void badNamesAndSizesAreExplained(String problem, String message) {
        assertThatThrownBy(() -> Gallery.build(problem))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static int eulerCharacteristic(Mesh mesh) {
        return mesh.nodeCount()
                - mesh.edgeCount()
                + (mesh.dimension() == 2 ? mesh.cellCount() : mesh.facetCount() - mesh.cellCount());
    }
}
