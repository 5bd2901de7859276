package manual;

import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.hcurl.CurlSolver;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** A problem on the unit square or cube, refined once, under the names that the manual uses. */
class Inputs {
    final Coefficient mu = Coefficient.constant(1);
    final Coefficient beta = Coefficient.constant(1);
    final Mesh mesh;
    final EdgeSpace space;
    final Discretisation problem;
    final CsrMatrix a;
    final CsrMatrix g;
    final CsrMatrix k;
    final CsrMatrix m;
    final CsrMatrix laplacian;
    final double[] b;

    Inputs(CellType type, int coarseDivisions) {
        mesh = Grids.unit(type, coarseDivisions).refined();
        space = EdgeSpace.dirichlet(mesh);
        problem = Discretisation.of(space, mu, beta);
        a = problem.matrix();
        g = problem.gradient();
        k = space.curlCurl(mu);
        m = space.mass(beta);
        laplacian = space.nodalSpace().laplacian(beta);
        b = Vectors.random(a.numRows(), 1);
    }

    static Inputs square() {
        return new Inputs(CellType.TRIANGLE, 6);
    }

    static Inputs cube() {
        return new Inputs(CellType.TETRAHEDRON, 3);
    }

    CurlSolver.Builder builder() {
        return CurlSolver.builder(a, g);
    }

    CurlSolver isSolvedBy(CurlSolver.Builder builder) {
        CurlSolver solver = builder.build();
        Expect.solves(a, b, solver.solve(b));
        return solver;
    }
}
