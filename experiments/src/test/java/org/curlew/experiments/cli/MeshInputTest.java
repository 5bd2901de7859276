package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeshInputTest {
    /** A 2 x 1 rectangle in the plane y = 3: two squares, with both also in a third region. */
    private static final String RECTANGLE = """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        5
        2 1 "left one"
        2 2 "right"
        2 3 "both"
        1 1 "floor"
        1 2 "middle"
        $EndPhysicalNames
        $Nodes
        6
        1 0 3 0
        2 1 3 0
        3 2 3 0
        4 0 3 1
        5 1 3 1
        6 2 3 1
        $EndNodes
        $Elements
        7
        1 3 1 1 1 2 5 4
        2 3 1 2 2 5 6 3
        3 3 1 3 1 2 5 4
        4 3 1 3 2 5 6 3
        5 1 1 1 1 2
        6 1 1 1 2 3
        7 1 1 2 2 5
        $EndElements
        """;

    @TempDir
    Path folder;

    private Path mesh;

    @BeforeEach
    void writeMesh() throws IOException {
        mesh = Files.writeString(folder.resolve("rectangle"), RECTANGLE);
    }

    /** With natural walls and a constant f, u = f / beta exactly. */
    @Test
    void theEnergyOfAConstantFieldIsExact() {
        JsonObject energy = solve(mesh, "--dirichlet none --beta 2 --mu right=50 --source 3,0,4 --refine 2 --json")
                .done()
                .json()
                .getAsJsonObject("energy");
        assertThat(energy.get("mass").getAsDouble()).isCloseTo(12.5, withinPercentage(1e-6));
        assertThat(energy.get("curl").getAsDouble()).isLessThan(1e-12);
        JsonObject left = energy.getAsJsonArray("regions").get(0).getAsJsonObject();
        assertThat(left.get("name").getAsString()).isEqualTo("left one");
        assertThat(left.get("total").getAsDouble()).isCloseTo(6.25, withinPercentage(1e-6));
    }

    /** u = (0, 0, w(x)) with w = 0 on the sides x = 0, 1, 2 and -w'' = mu: the energy of a square is mu / 24. */
    @ParameterizedTest
    @CsvSource({"auto", "geo", "ref"})
    void coefficientsAndInnerWallsGoToTheirGroups(String coarsening) {
        var regions = Run.curlew(
                        "solve",
                        mesh,
                        "--mu",
                        "left one=3",
                        "--mu",
                        "12",
                        "--beta",
                        "1e-6",
                        "--source",
                        "0,0,1",
                        "--dirichlet",
                        "all,middle",
                        "--refine",
                        4,
                        "--coarsening",
                        coarsening,
                        "--json")
                .done()
                .json()
                .getAsJsonObject("energy")
                .getAsJsonArray("regions");
        assertThat(regions.get(0).getAsJsonObject().get("curl").getAsDouble()).isCloseTo(3.0 / 24, withinPercentage(1));
        assertThat(regions.get(1).getAsJsonObject().get("curl").getAsDouble())
                .isCloseTo(12.0 / 24, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"none | 7", "all | 1", "floor | 5", "1 | 5", "floor,2 | 4", "right | 3"})
    void dirichletGroupsAreFoundByNameOrTag(String groups, int unknowns) {
        assertThat(solve(mesh, "--json --dirichlet " + groups)
                        .done()
                        .json()
                        .get("n")
                        .getAsInt())
                .isEqualTo(unknowns);
    }

    @Test
    void theFieldIsWrittenAndDefaultsAreNoted() {
        Path out = folder.resolve("field.vtu");
        Run run = Run.curlew("solve", mesh, "--beta", "right=1", "--refine", 1, "--out", out)
                .done();
        assertThat(run.err()).contains("beta is 0.01 in 1 cell", "'left one'");
        assertThat(run.out()).contains("left one", "the whole mesh");
        assertThat(out).content().contains("NumberOfCells=\"8\"", "Name=\"field\"", "Name=\"curl\"", "Name=\"region\"");
    }

    @Test
    void galleryProblemsTakeTheSameOptions() {
        assertThat(solve("uniform:2", "--refine 1 --dirichlet none --json")
                        .done()
                        .json()
                        .get("n")
                        .getAsInt())
                .isEqualTo(208);
        assertThat(solve("inclusions:4", "--mu inclusions=5 --source inclusions=1,0")
                        .done()
                        .out())
                .contains("background");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --mu iron=1                 | the regions are 'left one', 'right', 'both'
        --mu right=2 --mu both=3    | --mu right=2 and --mu both=3 clash
        --beta 1 --beta 2           | clash
        --mu right=2,both=2         | repeat --mu for each
        --mu 0                      | must be positive
        --mu 1,5                    | with a point for decimals
        --mu right                  | 'right' is not a finite number
        --mu 1e999                  | not a finite number
        --beta right=1+i            | '1+i' is not a finite number
        --mu 2i,0,1                 | must have an inverse
        --source 1                  | FX,FY
        --source 0,1                | must lie in the mesh's plane
        --source 1,0 --rhs b.mtx    | either --rhs or --source
        --dirichlet roof            | 'floor', 'middle'
        --dirichlet none,floor      | cannot go with
        --dirichlet both            | every edge is fixed
        --refine -1                 | 0 or more
        --refine 30                 | over the limit
        --out field.vtk             | written as .vtu
        """)
    void badSettingsAreExplained(String options, String message) {
        solve(mesh, options).isRefused(message);
    }

    @Test
    void matricesTakeNoMeshOptions() {
        Run.curlew("export", "uniform:2", "--out", folder).done();
        solve(folder, "--mu 2").isRefused("need a mesh");
        Run.curlew("solve", folder, "--out", folder.resolve("x.vtu")).isRefused("needs a mesh");
    }

    /** The two files of the box with a sphere are slightly different meshes of the same shape. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        mesh-meshio-insulated  | 1,2   | 1e-6
        mesh-mfem-compass      | 1,2   | 1e-6
        mesh-petsc-square-quad | 1,2   | 1e-6
        mesh-petsc-cube        | 1,2,3 | 1e-6
        mesh-petsc-box-sphere  | 1,2,3 | 1e-2
        """)
    void allFormsOfAThirdPartyMeshGiveTheSameAnswer(String name, String source, double percent) throws IOException {
        try (Stream<Path> files = Files.list(shared(name))) {
            double[] energies = files.filter(file -> file.toString().endsWith(".msh"))
                    .map(file -> solve(file, "--json --dirichlet all --beta 1 --source " + source)
                            .done()
                            .json())
                    .mapToDouble(
                            json -> json.getAsJsonObject("energy").get("total").getAsDouble())
                    .toArray();
            assertThat(energies[0]).isPositive().isCloseTo(energies[energies.length - 1], withinPercentage(percent));
        }
    }

    @Test
    void aWaveguideWithNoConductivityInTheAirSolves() {
        Run run = solve(
                shared("mesh-palace-cpw").resolve("cpw_lumped_0.msh"),
                "--beta air=0 --beta si=1e-4 --dirichlet farfield,trace --source si=1,0,0");
        assertThat(run.done().out()).contains("converged", "air", "si");
    }

    private static Path shared(String name) {
        Path folder = Path.of(System.getProperty("curlew.shared", ""), "data", name);
        assumeTrue(
                System.getenv("CI") != null || Files.isDirectory(folder),
                "the third-party meshes are not beside the checkout");
        return folder;
    }

    private static Run solve(Object input, String options) {
        return Run.curlew(Stream.concat(Stream.of("solve", input), Stream.of(options.split(" ")))
                .toArray());
    }
}
