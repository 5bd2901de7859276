package org.curlew.workbench.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.curlew.gamg.measures.SlowMode;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.hcurl.measures.LevelMeasures;
import org.curlew.hcurl.measures.LevelMeasures.Quantity;
import org.curlew.hcurl.measures.Verdict;
import org.curlew.hcurl.measures.Violation;
import org.curlew.workbench.report.LevelPicture;
import org.curlew.workbench.report.Page;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;

/** An analysis as a page: the verdict, an overview, and then each level with its pictures. */
final class AnalysisPage {
    // Keeps a page of any problem within some megabytes, which a browser still zooms smoothly.
    private static final int MOST_DRAWN_EDGES = 15_000;
    private static final int MOST_BARS = 12;

    private final Analysis analysis;
    private final Hierarchy hierarchy;
    private final Geometry geometry;
    private final Page page;

    AnalysisPage(Analysis analysis) {
        this.analysis = analysis;
        hierarchy = analysis.solver().hierarchy();
        geometry = Geometry.of(analysis);
        page = new Page("Analysis of " + analysis.problem().name());
    }

    String html(String command) {
        page.callout(analysis.isHealthy() ? Page.Tone.GOOD : Page.Tone.WARNING, analysis.headline(), analysis.reason());
        page.list(analysis.violations());
        page.paragraph(analysis.setting() + ". " + analysis.outcome());
        page.list(analysis.notes());
        Optional<LevelMeasures> weakest = analysis.diagnosis().weakest();
        weakest.ifPresent(this::overview);
        weakest.filter(level -> geometry.dimension() == 3).ifPresent(this::inSpace);
        analysis.diagnosis().levels().forEach(this::level);
        return page.section("To run it again").code(command).html();
    }

    private void overview(LevelMeasures weakest) {
        List<LevelMeasures> levels = analysis.diagnosis().levels();
        Plot factors = Plot.bars(
                        "Two-grid factors",
                        levels.stream().map(level -> "level " + level.depth()).toList(),
                        "factor")
                .add("this P", values(Quantity.FACTOR))
                .add("ideal P", values(Quantity.IDEAL_FACTOR))
                .add("best space", values(Quantity.BEST_FACTOR));
        Plot residuals = Plot.lines("The solve with all levels", "iteration", "relative residual")
                .logY()
                .add(analysis.method().coarsening(), analysis.trial().residuals());
        page.section("Overview")
                .paragraph(
                        "Each level is measured as a two-grid method with an exact coarse solve. Its factor is how much of"
                                + " the slowest error's A-norm one cycle leaves. The ideal P shows what the level's coarse"
                                + " variables allow, and the best space what its smoother allows with that many of them.")
                .table(MeasureTables.factors(analysis))
                .table(MeasureTables.constants(analysis))
                .paragraph(MeasureTables.key(analysis))
                .figures(List.of(
                        factors.figure("Up to " + Verdict.HEALTHY + " is healthy."),
                        SpectrumReport.plot(levels)
                                .figure("A level line is a cluster, and a steep one shows outliers."),
                        residuals.figure("For the first right-hand side, or a seeded random one.")));
        analysis.remedyTable().ifPresent(page::table);
        analysis.onFinest(weakest, weakest.cycle()).flatMap(geometry::regions).ifPresent(page::table);
        if (geometry.dimension() < 2 && analysis.problem().hasGradient()) {
            page.paragraph(
                    "The levels are not drawn, since the input has no coordinates; give them with --coords FILE.");
        }
    }

    private void inSpace(LevelMeasures weakest) {
        int peak = analysis.onFinest(weakest, weakest.cycle())
                .map(error -> error.peaks()[0])
                .orElse(0);
        Skeleton.of(analysis.solver())
                .filter(skeleton -> skeleton.edges().length > 0)
                .ifPresent(skeleton -> {
                    var scene = new Scene(skeleton, analysis.diagnosis(), peak);
                    page.section("In space").scene(scene.json().toString(), scene.caption());
                });
    }

    private void level(LevelMeasures level) {
        page.section("Level " + level.depth())
                .paragraph("This level has " + hierarchy.matrix(level.depth()).numRows() + " " + analysis.unknowns()
                        + ". " + Verdict.of(level).reason() + " " + SpectrumReport.sentence(analysis, level));
        page.list(level.violations().stream().limit(10).map(Violation::message).toList());
        List<Page.Figure> figures = new ArrayList<>();
        analysis.onFinest(level, level.cycle()).ifPresent(error -> {
            page.paragraph("Interpolated to the finest level, half of the slowest error's sum of squares lies on "
                    + error.edgesHolding(0.5) + " of " + hierarchy.matrix(0).numRows() + " " + analysis.unknowns()
                    + ".");
            if (geometry.dimension() >= 2) {
                draw(level, error.peaks()[0], figures);
            }
            blocks(level).ifPresent(figures::add);
            for (int k = 0; k < figures.size(); k += 2) {
                page.figures(figures.subList(k, Math.min(k + 2, figures.size())));
            }
            page.foldedTable("Where the slowest error is largest", peaks(error));
        });
        page.table(SpectrumReport.table(analysis, level)).table(MeasureTables.details(analysis, level));
    }

    private void draw(LevelMeasures level, int peak, List<Page.Figure> figures) {
        if (geometry.dimension() == 2) {
            String caption = level.blockSizes().length > 0
                    ? "Coarse nodes, the paths that are coarse edges, and the interior blocks between them."
                    : "The level's edges, each drawn on the finest edges that it chiefly interpolates.";
            figures.add(figure(level, peak, picture -> picture, caption));
        }
        UnaryOperator<LevelPicture> slowest =
                picture -> picture.withScalar("slowest error", level.cycle().vector());
        figures.add(figure(level, peak, slowest, "The error that the two-grid cycle reduces least."));
        SlowMode relaxation = level.compatibleRelaxation();
        UnaryOperator<LevelPicture> left = picture -> picture.withScalar("error left", relaxation.vector());
        analysis.onFinest(level, relaxation)
                .map(error -> figure(level, error.peaks()[0], left, "Where compatible relaxation is slow."))
                .ifPresent(figures::add);
    }

    private Page.Figure figure(LevelMeasures level, int peak, UnaryOperator<LevelPicture> content, String caption) {
        var picture = new LevelPicture(
                geometry.layout(peak), analysis.solver().levels().get(0), hierarchy, level.depth());
        String extent = "";
        if (geometry.dimension() > 2) {
            extent = " The layer of edges through its peak at " + geometry.position(peak)
                    + ", seen along the third axis.";
        }
        if (picture.cropTo(MOST_DRAWN_EDGES, peak)) {
            extent += " Only the " + MOST_DRAWN_EDGES + " edges nearest to " + geometry.position(peak) + " are drawn.";
        }
        return new Page.Figure(
                "",
                caption + extent,
                content.apply(geometry.withCoefficient(picture)).svg());
    }

    /** The blocks by size, or by powers of two where there are many sizes. */
    private static Optional<Page.Figure> blocks(LevelMeasures level) {
        int[] sizes = level.blockSizes();
        if (sizes.length == 0) {
            return Optional.empty();
        }
        Map<Integer, Double> edges = new TreeMap<>();
        boolean few = Arrays.stream(sizes).distinct().count() <= MOST_BARS;
        Arrays.stream(sizes)
                .forEach(size -> edges.merge(few ? size : Integer.highestOneBit(size), (double) size, Double::sum));
        List<String> classes = edges.keySet().stream()
                .map(low -> few || low == 1 ? low.toString() : low + "-" + (2 * low - 1))
                .toList();
        Plot plot = Plot.bars("Interior blocks by size", classes, "unknowns in such blocks")
                .add(
                        "interior unknowns",
                        edges.values().stream().mapToDouble(count -> count).toArray());
        return Optional.of(
                plot.figure("Blocks: " + sizes.length + ". Unknowns in the largest: " + sizes[sizes.length - 1] + "."));
    }

    private Table<?> peaks(FinestError error) {
        return Table.of("", Arrays.stream(error.peaks()).boxed().toList())
                .count("row of A", analysis::row)
                .label("position", geometry::position)
                .number("part of the sum of squares", "%.2g%%", edge -> 100 * error.share(edge));
    }

    private double[] values(Quantity quantity) {
        return analysis.diagnosis().levels().stream()
                .mapToDouble(level -> level.get(quantity).value())
                .toArray();
    }
}
