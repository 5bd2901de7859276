package org.curlew.problems.gallery;

import static java.lang.StrictMath.sin;

import java.util.List;
import java.util.SplittableRandom;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;

/** Problems in the unit cube. Level L has about as many unknowns as a grid with 2^L divisions along each side. */
final class SolidProblems {
    private static final int EDGES_PER_KUHN_CUBE = 7;
    private static final int EDGES_PER_HEXAHEDRON = 3;

    private static final List<Material> INCLUSIONS = List.of(
            new Material("background", 1, Model.BETA),
            new Material("iron", 1000, Model.BETA),
            new Material("conductor", 1, 1e4 * Model.BETA),
            new Material("steel", 100, 1e2 * Model.BETA),
            new Material("weak", 0.1, 1e-2 * Model.BETA));

    private SolidProblems() {}

    static Mesh grid(CellType type, Size size) {
        int n = divisions(size, type.isSimplex() ? EDGES_PER_KUHN_CUBE : EDGES_PER_HEXAHEDRON, 1);
        int refinements = refinements(n);
        return Grids.nested(type, n >> refinements, refinements);
    }

    /** Jumps in mu that follow no coarse mesh. */
    static Model patches(CellType type, Size size) {
        return Material.fill(
                grid(type, size),
                List.of(new Material("low", 0.1, Model.BETA), new Material("high", 10, Model.BETA)),
                p -> sin(7 * p[0] + 3 * p[1] + 2 * p[2]) * sin(4 * p[0] - 9 * p[1] + 5 * p[2] + 1) > 0 ? 1 : 0);
    }

    /** Fichera's corner: the cube without one of its octants. */
    static Model corner(Size size) {
        int n = divisions(size, EDGES_PER_KUHN_CUBE * 7.0 / 8, 2);
        int refinements = refinements(n);
        if ((n >> refinements) % 2 == 1) {
            refinements--;
        }
        Mesh mesh = Shaping.part(
                Grids.unit(CellType.TETRAHEDRON, n >> refinements), p -> p[0] < 0.5 || p[1] < 0.5 || p[2] < 0.5);
        for (int level = 0; level < refinements; level++) {
            mesh = mesh.refined();
        }
        return Model.uniform(mesh);
    }

    static Mesh unstructured(Size size) {
        return CubeMesher.mesh(size.unknowns(3, EDGES_PER_KUHN_CUBE));
    }

    /** An ellipsoid with random axes in each octant, two of each material. */
    static Model inclusions(Size size) {
        double[] halfAxes = new SplittableRandom(1).doubles(3 * 8, 0.11, 0.2).toArray();
        return Material.fill(unstructured(size), INCLUSIONS, p -> {
            int octant = (p[0] < 0.5 ? 0 : 1) + (p[1] < 0.5 ? 0 : 2) + (p[2] < 0.5 ? 0 : 4);
            double sum = 0;
            for (int axis = 0; axis < 3; axis++) {
                double offset = (Math.abs(p[axis] - 0.5) - 0.225) / halfAxes[3 * octant + axis];
                sum += offset * offset;
            }
            return sum < 1 ? 1 + (octant + octant / 4) % 4 : 0;
        });
    }

    /** A ring round the z axis. The air keeps a small beta, so that any right-hand side has a solution. */
    static Model conductor(Size size) {
        return Material.fill(
                unstructured(size),
                List.of(new Material("air", 1, 1e-2 * Model.BETA), new Material("conductor", 1, 1e4 * Model.BETA)),
                p -> StrictMath.hypot(StrictMath.hypot(p[0] - 0.5, p[1] - 0.5) - 0.25, p[2] - 0.5) < 0.12 ? 1 : 0);
    }

    /** The divisions along a side, a multiple of the given number. */
    private static int divisions(Size size, double edgesPerCube, int multiple) {
        // The walls take away about half a layer of edges.
        double n = StrictMath.cbrt(size.unknowns(3, edgesPerCube) / edgesPerCube) + (size.isLevel() ? 0 : 0.5);
        return Math.max(2, multiple * (int) Math.round(n / multiple));
    }

    /** How often n can be halved, down to no less than 2. */
    private static int refinements(int n) {
        return Integer.numberOfTrailingZeros(n) - (Integer.bitCount(n) == 1 ? 1 : 0);
    }
}
