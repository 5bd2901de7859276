package manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import no.uib.cipr.matrix.DenseVector;
import org.curlew.gamg.classical.PointSplitter;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.CellType;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * The inputs before each fragment of the manual, and the checks after it. The script {@code programs} puts the
 * release's own text under the comment that names its page and heading; without that, this class does not compile.
 */
final class Blocks extends Inputs {
    private Blocks(CellType type, int coarseDivisions) {
        super(type, coarseDivisions);
    }

    static void run() throws Exception {
        var square = new Blocks(CellType.TRIANGLE, 12);
        var cube = new Blocks(CellType.HEXAHEDRON, 4);
        double[][] axes = cube.problem.coordinatesOfAllNodes();
        double[] random = Vectors.random(cube.b.length, 2);
        CurlSolver solver = cube.builder().build();

        readme();
        cube.solving(random);
        cube.coordinates(cube.space.gradientOverAllNodes(), axes[0], axes[1], axes[2]);
        square.options();
        square.names();
        cube.mtj(solver);
        cube.iteration(
                new OwnSystem(cube.a),
                (r, z) -> solver.preconditioner().apply(new DenseVector(r), new DenseVector(z, false)),
                random);
        square.poisson(Vectors.random(square.laplacian.numRows(), 1), PointSplitter.firstPass());
        square.coarseVariables(square.builder().renumber(false).build());
        meshFile();
        cube.wallValues(cube.space.load((cell, point) -> new double[] {point[1], 0, 0}), solver);
        tensors();
        cube.eddyCurrents(cube.m.map((i, j, value) -> 50 * value), cube.m, cube.b, random);
        cube.modes();
        magnetics();
        var rows = new Rows(cube.a, 0, cube.b.length);
        var gradient = new Rows(cube.g, 0, cube.b.length);
        axes = cube.problem.coordinates();
        cube.mpi(rows, gradient, axes[0], axes[1], axes[2]);
    }

    private static void readme() {
        // README.md: From Java
        Expect.solves(a, b, solution);
        assertThat(solution.status().name()).isEqualTo("CONVERGED");
        assertThat(solution.iterations()).isPositive();
        assertThat(solution.relativeResidual()).isLessThan(1e-6);
    }

    private void solving(double[] otherB) {
        // library.md: Solving
        Expect.solves(a, b, first);
        Expect.solves(a, otherB, second);
    }

    private void coordinates(CsrMatrix gFull, double[] x, double[] y, double[] z) {
        // library.md: Walls and coordinates
        Expect.solves(a, b, solver.solve(b));
    }

    private void options() {
        // library.md: Options
        Expect.solves(a, b, solver.solve(b));
    }

    private void names() {
        // library.md: Methods by name
        Expect.solves(a, b, solver.solve(b));
    }

    private void mtj(CurlSolver solver) throws Exception {
        // library.md: With MTJ
        Expect.near(Expect.product(a, x.getData()), b, 1e-4);
    }

    private void iteration(LinearSystem system, ApproximateInverse cycle, double[] guess) {
        // library.md: Other systems
        Expect.solves(a, b, solution);
    }

    private void poisson(double[] b, PointSplitter myPoints) {
        // library.md: Poisson-like matrices
        Expect.solves(laplacian, b, solution);
        Expect.solves(laplacian, b, mine.solve(b));
    }

    private void coarseVariables(CurlSolver solver) {
        EdgeLevel level = solver.system().level();
        Splitting splitting = solver.hierarchy().coarseSpace(0).splitting().orElseThrow();
        coarseVariables(level, splitting.r());
    }

    private void coarseVariables(EdgeLevel level, CsrMatrix r) {
        // extending.md: Coarse variables
        double[] coarse = Vectors.random(r.numRows(), 1);
        Expect.near(Expect.product(r, Expect.product(space.prolongation(), coarse)), coarse, 1e-10);
    }

    private static void meshFile() {
        // meshes.md: From Java
        Expect.near(u.energy(mu, beta).total(), Expect.dot(b, x) / 2, 1e-6);
        assertThat(Path.of("field.vtu")).content().contains("UnstructuredGrid", "\"field\"");
    }

    /** Hexahedra hold the field (y, 0, 0) exactly, and b is its load. */
    private void wallValues(double[] b, CurlSolver solver) {
        // meshes.md: Values on the walls
        assertThat(whole.distanceTo((cell, point) -> new double[] {point[1], 0, 0}))
                .isLessThan(1e-6);
    }

    private static void tensors() {
        // meshes.md: Tensors
        Mesh device = Gmsh.read(Path.of("device.msh")).mesh();
        Expect.near(mu.in(device, device.regions().get(1).member(0)), 1334, 1e-12);
        Expect.near(mu.in(device, 0), 1, 1e-12);
    }

    private void eddyCurrents(CsrMatrix omegaM, CsrMatrix otherOmegaM, double[] bReal, double[] bImaginary) {
        // systems.md: Eddy currents
        double[] quadrature = solution.x().imaginary();
        Expect.near(Expect.plus(Expect.product(k, inPhase), -1, Expect.product(omegaM, quadrature)), bReal, 1e-6);
        ComplexVector x = next.solve(new ComplexVector(bReal, bImaginary)).x();
        Expect.near(
                Expect.plus(Expect.product(k, x.imaginary()), 1, Expect.product(otherOmegaM, x.real())),
                bImaginary,
                1e-6);
    }

    /** The unit cube's lowest eigenvalues are 2 pi^2, three times, and 3 pi^2, twice. */
    private void modes() {
        // modes.md: Cavity modes
        assertThat(modes.modes()).hasSize(5);
        Expect.near(modes.modes().get(2).eigenvalue(), 2 * Math.PI * Math.PI, 0.02);
        Expect.near(modes.modes().get(3).eigenvalue(), 3 * Math.PI * Math.PI, 0.02);
    }

    /** The field is that of release 1.1.0, but for the plate's quadratic potential, which moves it by 5% on these few cells. */
    private static void magnetics() {
        // magnetics.md: From Java
        Expect.near(b.real()[2], 3.28094e-4, 0.12);
        Expect.near(b.imaginary()[2], -1.05796e-3, 0.05);
        ComplexVector x = CurlSolver.of(
                        problem.matrix(), EdgeSpace.dirichlet(mesh).gradient())
                .solve(problem.load())
                .x();
        Expect.near(
                problem.fields(x)
                        .fluxDensity(Probe.at(mesh, 0.1, 0.072, 0.034).orElseThrow())
                        .real(),
                b.real(),
                1e-4);
    }

    private void mpi(Rows rows, Rows gradient, double[] x, double[] y, double[] z) {
        mpi(
                0,
                rows.starts,
                rows.columns,
                rows.values,
                gradient.starts,
                gradient.columns,
                gradient.values,
                0,
                x,
                y,
                z,
                a);
    }

    private void mpi(
            long firstRow,
            int[] rowStarts,
            long[] globalColumns,
            double[] values,
            int[] gradientStarts,
            long[] globalNodes,
            double[] signs,
            long firstNode,
            double[] x,
            double[] y,
            double[] z,
            CsrMatrix whole) {
        // mpi.md: From Java
        Expect.solves(whole, b, solution);
    }
}
