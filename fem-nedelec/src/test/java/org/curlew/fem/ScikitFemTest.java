package org.curlew.fem;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.io.Gmsh;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gmsh made these meshes, and scikit-fem their matrices, with beta = 0.01 and the whole boundary fixed. */
class ScikitFemTest {
    @ParameterizedTest
    @CsvSource({"tet-iso, 1, 1", "tri-jump, 0.1, 10"})
    void theMatrixIsTheSame(String name, double firstMu, double otherMu) throws URISyntaxException {
        Mesh mesh = Gmsh.read(resource(name + ".msh")).mesh();
        EdgeSpaceTest.assertClose(
                EdgeSpace.dirichlet(mesh)
                        .matrix(Coefficient.byRegion(Map.of(1, firstMu), otherMu), Coefficient.constant(0.01)),
                MatrixMarket.readMatrix(resource(name + ".mtx")));
    }

    private static Path resource(String name) throws URISyntaxException {
        return Path.of(ScikitFemTest.class.getResource(name).toURI());
    }
}
