package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.curlew.gamg.krylov.Solution;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Systems that other programs assembled raise no alarm. They are not ours to ship. */
class OtherProgramsTest {
    @ParameterizedTest
    @CsvSource({"pyamg-edge-2d,112 of 3152,1e-8", "hypre-ams-3d,1152 of 5080,1e-6"})
    void onlyTheirDirichletRowsAreNoted(String name, String rows, double residual) {
        Path folder = Path.of(System.getProperty("curlew.shared", ""), "data", name);
        assumeTrue(System.getenv("CI") != null || Files.isDirectory(folder), "third-party data is absent: " + folder);
        var sample = new Sample(
                MatrixMarket.readMatrix(folder.resolve("A.mtx")), MatrixMarket.readMatrix(folder.resolve("G.mtx")));
        CurlSolver solver = sample.solver();
        assertThat(solver.system().notes()).singleElement().asString().startsWith(rows + " rows only impose a value");
        double[] b = MatrixMarket.readVector(folder.resolve("b.mtx"));
        Solution solution = solver.solve(b);
        assertThat(solution.converged()).isTrue();
        assertThat(sample.residual(b, solution.x())).isLessThan(residual);
    }
}
