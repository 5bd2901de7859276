package org.curlew.fem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * The ways round a piece of a coil that has several, as a hollow ring has a short and a long one. Any sum of its loops is a loop too. The
 * plain ones are those whose fields have the least energy, and are found as the shortest vectors of that lattice.
 */
final class CoilLoops {
    private static final double TOLERANCE = 1e-6;
    // A given direction must lie within 45 degrees of one loop's, and of no other's.
    private static final double ALONG = Math.sqrt(0.5);

    private final EdgeSpace open;
    private final int[] cells;
    private final List<Loop> loops;

    /** A field without curl, and the same without its gradient part. */
    private record Loop(double[] drive, double[] harmonic) {}

    CoilLoops(EdgeSpace open, int[] cells, List<Supplier<double[]>> found) {
        this.open = open;
        this.cells = cells;
        CsrMatrix mass = open.mass((mesh, cell) -> Arrays.binarySearch(cells, cell) >= 0 ? 1 : 0);
        var gradients = new LeastSquares(open.gradient(), mass, TOLERANCE);
        loops = found.stream()
                .map(Supplier::get)
                .map(drive -> new Loop(drive, gradients.rest(drive)))
                .toList();
        for (boolean shortened = true; shortened; ) {
            shortened = false;
            for (Loop one : loops) {
                double[] image = mass.times(one.harmonic);
                for (Loop other : loops) {
                    double overlap = Vectors.dot(other.harmonic, image) / Vectors.dot(one.harmonic, image);
                    if (!other.equals(one) && Math.abs(overlap) > 0.51) {
                        Vectors.addScaled(-Math.rint(overlap), one.drive, other.drive);
                        Vectors.addScaled(-Math.rint(overlap), one.harmonic, other.harmonic);
                        shortened = true;
                    }
                }
            }
        }
    }

    /** The drive of the one loop that runs as is given at the point nearest to this piece. */
    Optional<double[]> along(List<CoilSense.Given> given) {
        Mesh mesh = open.mesh();
        double nearest = Double.POSITIVE_INFINITY;
        List<Loop> fitting = List.of();
        for (CoilSense.Given one : given) {
            double[] point = one.point();
            for (int k = 0; point != null && k < cells.length; k++) {
                int cell = cells[k];
                if (Vectors.distance(mesh.centroid(cell), point) < nearest) {
                    nearest = Vectors.distance(mesh.centroid(cell), point);
                    fitting = loops.stream()
                            .filter(loop ->
                                    Math.abs(Vectors.dot(direction(loop, cell), Triples.unit(one.direction()))) > ALONG)
                            .toList();
                }
            }
        }
        return fitting.size() == 1 ? Optional.of(fitting.get(0).drive) : Optional.empty();
    }

    private double[] direction(Loop loop, int cell) {
        double[] sum = new double[3];
        open.field(loop.harmonic)
                .forEachPoint(
                        IntStream.of(cell),
                        (same, basis, value, curl) -> Vectors.addScaled(basis.weight(), value, sum));
        return Triples.unit(sum);
    }
}
