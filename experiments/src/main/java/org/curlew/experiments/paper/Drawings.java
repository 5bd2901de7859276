package org.curlew.experiments.paper;

import static org.curlew.workbench.report.Words.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.problems.gallery.Gallery;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.workbench.report.Layout;
import org.curlew.workbench.report.LevelPicture;
import org.curlew.workbench.report.Page.Figure;
import org.curlew.workbench.report.Svg;
import org.curlew.workbench.report.Svg.Anchor;
import org.curlew.workbench.report.Words;

/** The paper's figures, drawn from the splittings that the solver makes, and one of our own. */
final class Drawings {
    /** The pictures of one figure. */
    record Plate(String title, List<Figure> drawings) {}

    private Drawings() {}

    static List<Plate> all() {
        return List.of(quadrilateralPatch(), uniformMeshes(), delaunay(), agglomeration());
    }

    private static Plate quadrilateralPatch() {
        Discretisation patch = constant(EdgeSpace.natural(Grids.nested(CellType.QUADRILATERAL, 1, 1)));
        EdgeHierarchy levels = Method.REF.levels(patch, 2);
        Splitting splitting = levels.hierarchy().coarseSpace(0).splitting().orElseThrow();
        int[] order = roundThePatch(patch.space(), splitting);
        int[] numbers = Indices.positions(order, order.length);
        int[] rows = Arrays.stream(order)
                .map(splitting::coarseVariable)
                .filter(row -> row >= 0)
                .distinct()
                .toArray();
        CsrMatrix r = splitting.r().select(rows, order);
        return new Plate(
                "Figure 1: the splitting and the stencils on quadrilaterals",
                List.of(
                        new Figure(
                                "patch",
                                "The 12 oriented edges of one refined square: 8 exterior ones in pairs, and 4 interior ones.",
                                picture(patch, levels, 0)
                                        .withLabels(edge -> Integer.toString(numbers[edge] + 1))
                                        .svg()),
                        new Figure(
                                "pattern-of-r",
                                "The pattern of R: a row for each coarse edge, with the signs of its two halves.",
                                pattern(r)),
                        stencil("vertical", 0),
                        stencil("horizontal", 1)));
    }

    /** The exterior edges counter-clockwise from the bottom left, so that the bottom ones are 1 and 2 as in the paper; then the rest. */
    private static int[] roundThePatch(EdgeSpace space, Splitting splitting) {
        Mesh mesh = space.mesh();
        ToDoubleFunction<Integer> angle = i -> {
            int tail = mesh.edgeTail(space.edge(i));
            int head = mesh.edgeHead(space.edge(i));
            double x = mesh.coordinate(tail, 0) + mesh.coordinate(head, 0) - 1;
            double y = mesh.coordinate(tail, 1) + mesh.coordinate(head, 1) - 1;
            return Math.atan2(y - x, x + y);
        };
        return IntStream.range(0, space.size())
                .boxed()
                .sorted(Comparator.comparing(splitting::isInterior).thenComparingDouble(angle))
                .mapToInt(i -> i)
                .toArray();
    }

    /** The column of P for an inner coarse edge along which the given coordinate is constant. */
    private static Figure stencil(String direction, int constantAxis) {
        Discretisation problem = constant(EdgeSpace.natural(Grids.nested(CellType.QUADRILATERAL, 2, 1)));
        EdgeHierarchy levels = Method.REF.levels(problem, 2);
        Mesh mesh = problem.mesh();
        int half = IntStream.range(0, problem.space().size())
                .filter(i -> mesh.coordinate(mesh.edgeTail(problem.space().edge(i)), constantAxis) == 0.5
                        && mesh.coordinate(mesh.edgeHead(problem.space().edge(i)), constantAxis) == 0.5)
                .findFirst()
                .orElseThrow();
        int coarse = levels.hierarchy().coarseSpace(0).splitting().orElseThrow().coarseVariable(half);
        CsrMatrix p = levels.hierarchy().coarseSpace(0).prolongation();
        double[] column = Tabulate.doubles(p.numRows(), i -> p.get(i, coarse) / Math.sqrt(2));
        String svg = picture(problem, levels, 0)
                .withLabels(edge -> Math.abs(column[edge]) < 0.005 ? "" : format("%.2f", column[edge]))
                .svg();
        return new Figure(
                "stencil-" + direction,
                "The column of Ref's P / sqrt(2) for a " + direction + " coarse edge, to two decimals.",
                svg);
    }

    private static Plate uniformMeshes() {
        List<Figure> drawings = new ArrayList<>();
        for (CellType type : List.of(CellType.QUADRILATERAL, CellType.TRIANGLE)) {
            String cells = type.isSimplex() ? "triangles" : "squares";
            Discretisation problem = constant(EdgeSpace.dirichlet(Grids.nested(type, 3, 1)));
            for (Method method : List.of(Method.REF, Method.ALG)) {
                String svg = level(problem, method, 0);
                drawings.add(new Figure(cells + "-" + Words.of(method), method.label() + " on " + cells + ".", svg));
            }
        }
        return new Plate("Figure 2: coarse nodes and paths on uniform meshes", drawings);
    }

    private static Plate delaunay() {
        Discretisation problem = Gallery.build("delaunay-shuffled:3");
        LevelPicture mesh = picture(problem, Method.ALG.levels(problem, 1), 0);
        mesh.withCoefficient("mu", problem.mu().inCells(problem.mesh()));
        String second = level(problem, Method.ALG, 1);
        String ours = level(problem, Method.AGGLOMERATION, 1);
        return new Plate(
                "Figure 3: the Delaunay problem at L = 3, with shuffled nodes",
                List.of(
                        new Figure("delaunay-coefficient", "The mesh and the coefficient.", mesh.svg()),
                        new Figure("delaunay-alg-level0", "Alg on the finest level.", level(problem, Method.ALG, 0)),
                        new Figure("delaunay-alg-level1", "Alg on the next level, drawn on the finest mesh.", second),
                        new Figure("delaunay-agglomeration-level1", "Agglomeration (ours) on that level.", ours)));
    }

    private static Plate agglomeration() {
        Discretisation problem = Gallery.build("unstructured:1200");
        EdgeHierarchy levels = Method.AGGLOMERATION.levels(problem, 4);
        List<Figure> drawings = new ArrayList<>();
        for (int depth = 0; depth + 1 < levels.levels().size(); depth++) {
            String caption =
                    "Level " + depth + ": " + levels.levels().get(depth).edgeCount() + " edges.";
            drawings.add(new Figure(
                    "agglomeration-level" + depth,
                    caption,
                    picture(problem, levels, depth).svg()));
        }
        return new Plate("Not in the paper: agglomeration (ours) on an unstructured mesh", drawings);
    }

    private static String pattern(CsrMatrix r) {
        double cell = 36;
        double margin = 36;
        double top = 170;
        var svg = new Svg();
        for (int j = 0; j < r.numColumns(); j++) {
            svg.text(margin + (j + 0.5) * cell, top - 14, Anchor.MIDDLE, 16, Integer.toString(j + 1));
        }
        for (int i = 0; i < r.numRows(); i++) {
            for (int j = 0; j < r.numColumns(); j++) {
                double value = r.get(i, j);
                double x = margin + j * cell;
                double y = top + i * cell;
                svg.rectangle(x + 1, y + 1, cell - 2, cell - 2, value == 0 ? "#f0f2f5" : "#a9c9f0");
                if (value != 0) {
                    svg.text(x + cell / 2, y + cell / 2, Anchor.MIDDLE, 20, value > 0 ? "+" : "-");
                }
            }
        }
        double width = 2 * margin + r.numColumns() * cell;
        svg.text(width / 2, top + r.numRows() * cell + 26, Anchor.MIDDLE, 16, "each entry has the size 1 / sqrt(2)");
        return svg.finish(width, width, "the pattern of R");
    }

    private static String level(Discretisation problem, Method method, int depth) {
        return picture(problem, method.levels(problem, depth + 2), depth).svg();
    }

    private static LevelPicture picture(Discretisation problem, EdgeHierarchy levels, int depth) {
        Layout layout =
                Layout.of(problem.space(), Indices.identity(problem.space().size()));
        return new LevelPicture(layout, levels.levels().get(0), levels.hierarchy(), depth);
    }

    private static Discretisation constant(EdgeSpace space) {
        return Discretisation.of(space, Coefficient.constant(1), Coefficient.constant(TheoryClaims.BETA));
    }
}
