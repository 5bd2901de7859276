package org.curlew.experiments.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.io.files.AtomicFile;
import org.curlew.problems.Coordinates;
import org.curlew.problems.Problem;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.io.MatrixMarket;

/** The system that every solver gets, and its files: in the original numbering, and in Curlew's for the peers. */
final class PeerInput {
    private final CsrMatrix a;
    private final CsrMatrix g;
    private final double[] b;
    private final Optional<Geometry> geometry;
    private final Path scratch;

    /** What AMS needs besides A: a gradient, best over all nodes, and the positions of its columns. */
    private record Geometry(CsrMatrix gradient, double[][] axes) {}

    PeerInput(Problem problem, Path scratch) {
        a = problem.matrix();
        g = problem.byEdges(problem.gradient());
        b = problem.randomRightHandSide();
        Optional<CsrMatrix> full = problem.nodes().placedGradient();
        Optional<double[][]> axes =
                full.isPresent() ? Optional.of(problem.nodes().axes()) : problem.coordinates();
        geometry =
                axes.map(known -> new Geometry(full.orElse(g).withoutZeros(), Coordinates.withoutConstantAxis(known)));
        this.scratch = scratch;
    }

    /** 2 or 3, or 0 without coordinates. */
    int dimension() {
        return geometry.map(known -> known.axes.length).orElse(0);
    }

    /** Whether AMS is handicapped by a gradient that lacks the boundary's nodes. */
    boolean lacksBoundaryNodes() {
        return geometry.isPresent()
                && IntStream.range(0, b.length)
                        .anyMatch(e -> geometry.get().gradient.rowLength(e) == 1);
    }

    /** The folder of the system as it was given; written on first use. */
    Path original() {
        Path folder = scratch.resolve("original");
        if (!Files.exists(folder)) {
            write(folder, a, g, b, geometry);
        }
        return folder;
    }

    /** The folder with the given edges first, and the nodes in the order in which the edges meet them. */
    Path renumbered(int[] firstEdges) {
        Path folder = scratch.resolve("renumbered");
        if (!Files.exists(folder)) {
            int[] edges = firstAppearances(Arrays.stream(firstEdges), b.length);
            write(
                    folder,
                    a.permuted(edges),
                    g.selectRows(edges),
                    Indices.pick(b, edges),
                    geometry.map(known -> renumbered(known, edges)));
        }
        return folder;
    }

    private static Geometry renumbered(Geometry geometry, int[] edges) {
        CsrMatrix g = geometry.gradient;
        int[] nodes = firstAppearances(
                Arrays.stream(edges)
                        .flatMap(e -> IntStream.range(g.rowStart(e), g.rowEnd(e)))
                        .map(g::column),
                g.numColumns());
        return new Geometry(
                g.select(edges, nodes),
                Arrays.stream(geometry.axes)
                        .map(axis -> Indices.pick(axis, nodes))
                        .toArray(double[][]::new));
    }

    private static int[] firstAppearances(IntStream visits, int count) {
        return IntStream.concat(visits, IntStream.range(0, count)).distinct().toArray();
    }

    private static void write(Path folder, CsrMatrix a, CsrMatrix g, double[] b, Optional<Geometry> geometry) {
        AtomicFile.createFolder(folder);
        MatrixMarket.writeSymmetric(folder.resolve("A.mtx"), a);
        MatrixMarket.write(folder.resolve("G.mtx"), g);
        MatrixMarket.writeColumns(folder.resolve("b.mtx"), b);
        geometry.ifPresent(known -> {
            MatrixMarket.write(folder.resolve("G_full.mtx"), known.gradient);
            MatrixMarket.writeColumns(folder.resolve("coords_full.mtx"), known.axes);
        });
    }
}
