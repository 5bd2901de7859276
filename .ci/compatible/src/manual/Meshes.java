package manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeField;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.NodalSpace;
import org.curlew.fem.Tensor;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.Refinement;
import org.curlew.mesh.Seam;
import org.curlew.mesh.io.Gmsh;
import org.curlew.mesh.io.MeshFile;

/** The tables and prose of meshes.md, on meshes small enough to work out by hand. */
final class Meshes {
    private static final Coefficient ONE = Coefficient.constant(1);

    private Meshes() {}

    static void run() {
        Mesh triangles =
                Mesh.of(CellType.TRIANGLE, new double[] {0, 0, 1, 0, 0, 1, 1, 1}, new int[] {0, 1, 3, 0, 3, 2});
        Mesh squares = Grids.unit(CellType.QUADRILATERAL, 2);
        topology(triangles);
        spaces(squares);
        fields(Grids.unit(CellType.QUADRILATERAL, 1));
        coefficients(squares);

        MeshFile file = Gmsh.read(Path.of("device.msh"));
        assertThat(file.mesh().regions()).extracting(MeshGroup::tag).containsExactly(1, 2, 3);
        assertThat(file.mesh().groups()).hasSize(3);
        assertThat(file.notes()).isEmpty();
        assertThat(file.frame().pointInSpace(new double[] {1, 2, 3})).containsExactly(1, 2, 3);
    }

    private static void topology(Mesh mesh) {
        assertThat(List.of(mesh.nodeCount(), mesh.cellCount(), mesh.edgeCount(), mesh.facetCount()))
                .containsExactly(4, 2, 5, 5);
        assertThat(mesh.coordinate(2, 1)).isEqualTo(1);
        assertThat(mesh.edgeTail(0)).isLessThan(mesh.edgeHead(0));
        assertThat(mesh.boundary().size()).isEqualTo(4);
        Refinement link = mesh.refined().refinement().orElseThrow();
        assertThat(link.coarse().cellCount()).isEqualTo(2);
    }

    private static void spaces(Mesh mesh) {
        assertThat(EdgeSpace.natural(mesh).size()).isEqualTo(12);
        assertThat(EdgeSpace.dirichlet(mesh, List.of(mesh.boundary())).size()).isEqualTo(4);

        Mesh strip = Grids.unit(CellType.QUADRILATERAL, 3);
        var seam = new Seam("along x", new int[] {3, -1, -1, -1, 7, -1, -1, -1, 11, -1, -1, -1, 15, -1, -1, -1});
        assertThat(EdgeSpace.periodic(strip.withSeams(List.of(seam)), List.of(), side -> false)
                        .size())
                .isEqualTo(21);

        Discretisation problem = Discretisation.of(EdgeSpace.dirichlet(mesh), ONE, ONE);
        NodalSpace nodes = problem.space().nodalSpace();
        assertThat(nodes.size()).isEqualTo(1);
        Expect.near(nodes.laplacian(problem.beta()).get(0, 0), 8.0 / 3, 1e-12);
        Expect.near(nodes.load(point -> 1)[0], 0.25, 1e-12);
        Expect.near(problem.space().curlCurl(problem.mu()).get(0, 0), 8, 1e-12);
        Expect.near(problem.space().mass(ONE).get(0, 0), 2.0 / 3, 1e-12);
    }

    /** One square holds the field (y, 0), whose curl is -1. */
    private static void fields(Mesh mesh) {
        EdgeField u = EdgeSpace.dirichlet(mesh).boundaryField(Map.of(mesh.boundary(), (cell, point) ->
                new double[] {point[1], 0, 0}));
        Expect.near(u.cellValues()[0], 0.5, 1e-12);
        Expect.near(u.cellCurls(), new double[] {0, 0, -1}, 1e-12);
        Expect.near(u.energy(ONE, ONE).curl(), 0.5, 1e-12);
        Expect.near(u.energy(ONE, ONE).mass(), 1.0 / 6, 1e-12);
        Expect.near(u.curlDistanceTo((cell, point) -> new double[] {0, 0, 1}), 2, 1e-12);
    }

    private static void coefficients(Mesh mesh) {
        assertThat(Coefficient.atCentroids(point -> point[0]).inCells(mesh)).containsExactly(0.25, 0.75, 0.25, 0.75);
        Coefficient tensor = Tensor.of(new double[] {2, 1, 0}, new double[] {1, 2, 0}, new double[] {0, 0, 5});
        Expect.near(tensor.in(mesh, 0), 3, 1e-12);
        assertThat(tensor.tensorIn(mesh, 0).orElseThrow().get(0, 1)).isEqualTo(1);
        assertThatThrownBy(() -> Tensor.diagonal(1, -1, 1)).isInstanceOf(InputException.class);
    }
}
