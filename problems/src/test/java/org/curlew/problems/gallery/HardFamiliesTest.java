package org.curlew.problems.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.fem.MagneticProblem.MU_0;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.CsrMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HardFamiliesTest {
    @Test
    void theirNamesAreListed() {
        assertThat(String.join(" ", Gallery.hardNames()))
                .isEqualTo("stripline thin-part needles bar graded shell sheets laminated windings voxels tapes"
                        + " perforated ribbon");
    }

    /** From a SciPy assembly. Traces ignore the numbering, and that of G'AG sees the mass term alone. */
    @ParameterizedTest
    @CsvSource({
        "stripline, 11851, 1271, 128403.98424660967, 1.658769230768152",
        "needles, 13897, 1728, 34099961.66382, 531.7188923047773",
        "graded, 10836, 1331, 360868882.06419873, 10716.003709297405",
        "shell, 15722, 2883, 96013601.26000011, 8003.600000016386",
        "windings, 33640, 4335, 763960536236233.9, 691782071085366.1",
        "tapes, 17486, 2197, 33813930.766666666, 92648560.61904764",
        "perforated, 27760, 5761, 1598976155.7333333, 230.44000004841655"
    })
    void theGridsMatchAnIndependentAssembly(String name, int edges, int nodes, double trace, double nodalTrace) {
        Discretisation problem = Gallery.build(name + ":" + edges);

        assertThat(problem.gradient().numRows()).isEqualTo(edges);
        assertThat(problem.gradient().numColumns()).isEqualTo(nodes);
        assertThat(trace(problem.matrix())).isCloseTo(trace, withinPercentage(1e-8));
        assertThat(trace(problem.matrix().galerkin(problem.gradient()))).isCloseTo(nodalTrace, withinPercentage(1e-5));
    }

    /** The same, on Gmsh's meshes or with other random numbers. Traces follow the cells' shapes and the materials. */
    @ParameterizedTest
    @CsvSource({
        "thin-part, 13710, 1.128e6, 4.126",
        "bar, 15140, 4.781e7, 626.1",
        "sheets, 15545, 7.118e13, 9.455e10",
        "laminated, 19401, 7.557e12, 1.905e5",
        "voxels, 26416, 1.462e6, 12.66",
        "ribbon, 20444, 5.506e6, 1.168e7"
    })
    void theOthersResembleOne(String name, int edges, double trace, double nodalTrace) {
        Discretisation problem = Gallery.build(name + ":" + edges);

        assertThat(problem.space().size()).isCloseTo(edges, withinPercentage(10));
        assertThat(trace(problem.matrix())).isCloseTo(trace, withinPercentage(25));
        assertThat(trace(problem.matrix().galerkin(problem.gradient()))).isCloseTo(nodalTrace, withinPercentage(25));
    }

    @ParameterizedTest
    @MethodSource("org.curlew.problems.gallery.Gallery#hardNames")
    void aSizeIsNearlyMetAndTheWholeBoundaryHasNames(String name) {
        Model model = Gallery.model(name + ":20k");
        Mesh mesh = model.mesh();
        int[] named = mesh.groups().stream()
                .filter(g -> g.dimension() < mesh.dimension() && !g.name().equals("strip"))
                .flatMapToInt(g -> Arrays.stream(g.members()))
                .sorted()
                .toArray();

        assertThat(EdgeSpace.dirichlet(mesh, model.walls().apply(mesh)).size()).isCloseTo(20_000, withinPercentage(15));
        assertThat(named).isEqualTo(mesh.boundary().members());
        assertThat(mesh.groups()).extracting(MeshGroup::size).doesNotContain(0);
    }

    /** A gap, an overlap or a cell turned over would change the volume. */
    @ParameterizedTest
    @CsvSource({"thin-part, 0.686744624495", "bar, 100", "sheets, 0.065536", "laminated, 0.032768", "ribbon, 1000"})
    void unstructuredCellsFillTheDomain(String name, double volume) {
        for (String size : List.of(":0", ":3k", ":8k")) {
            assertThat(Arrays.stream(
                                    EdgeSpace.natural(Gallery.model(name + size).mesh())
                                            .nodalSpace()
                                            .load(p -> 1))
                            .sum())
                    .isCloseTo(volume, withinPercentage(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "8k", "30k"})
    void theSheetsAreWholeAndOneCellThick(String size) {
        Mesh mesh = Gallery.model("sheets:" + size).mesh();
        double[] xyz = Shaping.coordinates(mesh);
        double volume = 0;
        for (int cell : group(mesh, "steel").members()) {
            int[] c = IntStream.range(0, 4).map(k -> mesh.cellNode(cell, k)).toArray();
            volume += Math.abs(Delaunay3d.sixVolumes(xyz, c[0], c[1], c[2], c[3])) / 6;
            assertThat(height(mesh, cell)).isCloseTo(5e-4, within(1e-15));
        }
        assertThat(volume).isCloseTo(4 * 0.06 * 0.06 * 5e-4, withinPercentage(1e-8));
    }

    @Test
    void theTurnsKeepTheirThicknessBetweenWholeScales() {
        Mesh mesh = Gallery.model("windings:15k").mesh();
        assertThat(Arrays.stream(group(mesh, "copper").members()).mapToDouble(cell -> height(mesh, cell)))
                .isNotEmpty()
                .allMatch(height -> Math.abs(height - 70e-6) < 1e-15);
    }

    @Test
    void theLaminatedCoreIsWeakAlongZ() {
        Model model = Gallery.model("laminated:2k");
        Mesh mesh = model.mesh();
        var core = model.mu().tensorIn(mesh, group(mesh, "core").member(0)).orElseThrow();

        assertThat(IntStream.range(0, 3).mapToDouble(k -> core.get(k, k)))
                .containsExactly(2000 * MU_0, 2000 * MU_0, 2 * MU_0);
        assertThat(model.mu().in(mesh, group(mesh, "air").member(0))).isEqualTo(MU_0);
    }

    private static MeshGroup group(Mesh mesh, String name) {
        return mesh.groups().stream()
                .filter(g -> g.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double height(Mesh mesh, int cell) {
        var z = IntStream.range(0, 4)
                .mapToDouble(k -> mesh.coordinate(mesh.cellNode(cell, k), 2))
                .summaryStatistics();
        return z.getMax() - z.getMin();
    }

    private static double trace(CsrMatrix matrix) {
        return Arrays.stream(matrix.diagonal()).sum();
    }
}
