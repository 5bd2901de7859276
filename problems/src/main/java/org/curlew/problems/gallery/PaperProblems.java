package org.curlew.problems.gallery;

import java.util.Objects;
import java.util.function.Predicate;
import org.curlew.fem.Coefficient;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.io.Gmsh;

/** The problems of the paper's four tables. Each keeps its chain of refinements. */
final class PaperProblems {
    private static final long SHUFFLE_SEED = 1;
    private static final int DELAUNAY_BASE_UNKNOWNS = 111;

    private PaperProblems() {}

    static Model square(CellType type, Size size) {
        return Model.uniform(squareMesh(type, size));
    }

    /** Columns of cells with high and low mu in turn, moved left by {@code shift} of a cell. */
    static Model alternating(double shift, Size size) {
        int n = 1 << squareLevel(CellType.TRIANGLE, size);
        return Model.withMu(squareMesh(CellType.TRIANGLE, size), highWhere(p -> (int) (p[0] * n + shift) % 2 == 1));
    }

    static Model delaunay(boolean shuffled, Size size) {
        Mesh mesh = delaunayBase();
        for (int level = size.level(2, DELAUNAY_BASE_UNKNOWNS); level > 0; level--) {
            mesh = mesh.refined();
        }
        return Model.withMu(
                shuffled ? mesh.shuffled(SHUFFLE_SEED) : mesh,
                highWhere(p -> StrictMath.sin(7 * p[0] + 3 * p[1]) * StrictMath.sin(4 * p[0] - 9 * p[1] + 1) > 0));
    }

    private static Coefficient highWhere(Predicate<double[]> test) {
        return Coefficient.atCentroids(p -> test.test(p) ? 10 : 0.1);
    }

    private static int squareLevel(CellType type, Size size) {
        return size.level(2, type.isSimplex() ? 3 : 2);
    }

    /** The coarsest mesh has 2 x 2 cells, as in the paper. */
    private static Mesh squareMesh(CellType type, Size size) {
        int level = squareLevel(type, size);
        return level == 0 ? Grids.unit(type, 1) : Grids.nested(type, 2, level - 1);
    }

    private static Mesh delaunayBase() {
        String name = "delaunay-base.msh";
        return Gmsh.read(name, Objects.requireNonNull(PaperProblems.class.getResourceAsStream(name)))
                .mesh();
    }
}
