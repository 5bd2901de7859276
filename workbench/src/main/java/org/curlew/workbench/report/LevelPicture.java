package org.curlew.workbench.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * Draws any level of a 2D hierarchy as SVG: its edges, and where it has a splitting, its coarse nodes, paths and
 * interior blocks. An edge of a coarse level is drawn as the finest edges that it is made of.
 */
public final class LevelPicture {
    /** The number of edges past which an interior block is shown as large. */
    private static final int LARGE_BLOCK = 32;

    private static final double WIDTH = 480;
    private static final String PATH = "#1558b0";
    private static final String NODE = "#d7263d";
    private static final String EDGE = "#8793a0";
    private static final String LARGE_EDGE = "#e07b00";
    private static final String LARGE_FILL = "#ffd391";
    private static final List<String> BLOCK_FILLS =
            List.of("#dcecfa", "#dff3dc", "#ece2f6", "#d5f1ee", "#fae3ec", "#eef3c9", "#e3e6ea");
    private static final List<String> LOW_TO_HIGH =
            List.of("#f6c3bb", "#f9d6d0", "#fbe8e4", "#f3f3f3", "#e3edf7", "#d0e1f2", "#bcd5ed");
    private static final List<String> HEAT = List.of("#fde9a9", "#fdc967", "#fb9b3f", "#ee6330", "#c92c3a", "#8c0f4a");

    private Layout layout;
    private final EdgeLevel finest;
    private final int depth;
    private final Footprint footprint;
    private @Nullable Field coefficient;
    private @Nullable Field scalar;
    private @Nullable IntFunction<String> labels;

    private record Field(String name, double[] values) {
        DoubleSummaryStatistics range() {
            return Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        }
    }

    /** The picture of the level at a depth, given where the finest level's edges lie. */
    public LevelPicture(Layout layout, EdgeLevel finest, Hierarchy hierarchy, int depth) {
        if (layout.edgeCount() != finest.edgeCount()) {
            throw new IllegalArgumentException(
                    "a layout of " + layout.edgeCount() + " edges for " + finest.edgeCount());
        }
        this.layout = layout;
        this.finest = finest;
        this.depth = depth;
        footprint = new Footprint(hierarchy, depth);
    }

    /** Fills the mesh's cells by a coefficient, on a logarithmic scale. If it is constant they are filled by block. */
    public LevelPicture withCoefficient(String name, double[] valueOfCell) {
        coefficient = new Field(name, valueOfCell.clone());
        return this;
    }

    /** Shows the size of a value on each edge of the level, such as the slowest error, against the largest. */
    public LevelPicture withScalar(String name, double[] valueOfEdge) {
        scalar = new Field(name, valueOfEdge.clone());
        return this;
    }

    /** Gives each finest edge whose label is not empty an arrow and that label; for a small patch. */
    public LevelPicture withLabels(IntFunction<String> labelOfEdge) {
        labels = labelOfEdge;
        return this;
    }

    /**
     * Bounds the size of the picture. Past {@code mostEdges} finest edges, it keeps only those that make up the level,
     * and of these the nearest to the finest edge {@code centre}.
     *
     * @return whether a part of the level was cut off
     */
    public boolean cropTo(int mostEdges, int centre) {
        int[] visible = Indices.where(layout.edgeCount(), layout::isVisible);
        if (visible.length > mostEdges) {
            layout = layout.near(centre, mostEdges, e -> footprint.edge[e] >= 0);
        }
        return Arrays.stream(visible).filter(e -> footprint.edge[e] >= 0).count() > mostEdges;
    }

    public String svg() {
        var svg = new Svg();
        var sketch = new Sketch(svg, layout, WIDTH);
        Mesh mesh = layout.mesh().orElse(null);
        Field background = mesh != null && coefficient != null && varies(coefficient) ? coefficient : null;
        boolean filledByBlock = mesh != null && background == null && scalar == null && footprint.hasPaths();
        if (mesh != null) {
            if (background != null) {
                fillByCoefficient(sketch, mesh, background);
            } else if (filledByBlock) {
                fillByBlock(sketch, mesh);
            }
            sketch.outline(mesh);
        }
        drawEdges(sketch, scalar == null && !filledByBlock);
        if (labels != null) {
            for (int e : Indices.where(layout.edgeCount(), layout::isVisible)) {
                if (!labels.apply(e).isEmpty()) {
                    sketch.label(e, labels.apply(e), WIDTH);
                }
            }
        }
        var legend = new Legend(svg, sketch.finish(), WIDTH);
        explain(svg, legend, filledByBlock, background);
        return svg.finish(WIDTH, legend.bottom(), "level " + depth);
    }

    private void drawEdges(Sketch sketch, boolean marksLarge) {
        double bold = Math.pow(1.45, Math.min(depth, 6));
        if (depth > 0) {
            sketch.edges(e -> footprint.edge[e] < 0, "#00000014", 0.04, 0.6);
        }
        if (scalar != null) {
            int[] heat = heat(scalar.values);
            for (int k = 0; k < HEAT.size(); k++) {
                int shade = k;
                sketch.edges(
                        e -> footprint.edge[e] >= 0 && heat[footprint.edge[e]] == shade, HEAT.get(k), 0.45 * bold, 12);
            }
        }
        sketch.edges(
                e -> footprint.edge[e] >= 0 && footprint.path[e] < 0 && !(marksLarge && isLarge(footprint.block[e])),
                EDGE,
                0.04 * bold,
                1.3);
        sketch.edges(e -> marksLarge && isLarge(footprint.block[e]), LARGE_EDGE, 0.1 * bold, 2);
        sketch.edges(e -> footprint.path[e] >= 0, PATH, (scalar == null ? 0.14 : 0.09) * bold, 4);
        sketch.dots(footprint.coarseNodes(finest), NODE, (scalar == null ? 0.42 : 0.25) * bold, 13);
    }

    private void explain(Svg svg, Legend legend, boolean filledByBlock, @Nullable Field background) {
        if (footprint.hasPaths()) {
            if (footprint.coarseNodes(finest).length > 0) {
                legend.add(
                        "coarse node", (x, y) -> svg.element("circle cx='%s' cy='%s' r='4.5' fill='%s'", x, y, NODE));
            }
            legend.addLine("coarse edge", PATH, 3);
        }
        legend.addLine(footprint.hasPaths() ? "interior edge" : "edge", EDGE, 1.3);
        if (filledByBlock) {
            legend.addPatch("blocks", BLOCK_FILLS.subList(0, 3).toArray(String[]::new));
        }
        int largest = Arrays.stream(footprint.blockSizes).max().orElse(0);
        if (largest > LARGE_BLOCK && scalar == null) {
            String text = "blocks of over " + LARGE_BLOCK + " edges (the largest has " + largest + ")";
            legend.addPatch(text, filledByBlock ? LARGE_FILL : LARGE_EDGE);
        }
        if (background != null) {
            DoubleSummaryStatistics range = background.range();
            legend.addPatch(background.name + " = " + Svg.label(range.getMin(), 3), LOW_TO_HIGH.get(0));
            legend.addPatch(
                    background.name + " = " + Svg.label(range.getMax(), 3), LOW_TO_HIGH.get(LOW_TO_HIGH.size() - 1));
        }
        if (scalar != null) {
            legend.addPatch(scalar.name + ", small to large", HEAT.toArray(String[]::new));
        }
    }

    private void fillByBlock(Sketch sketch, Mesh mesh) {
        int[] blockOf = footprint.blocksOfCells(layout, mesh);
        int[] fill = distinctFills(mesh, blockOf);
        sketch.cells(mesh, cell -> {
            int block = blockOf[cell];
            return block < 0 ? "" : isLarge(block) ? LARGE_FILL : BLOCK_FILLS.get(fill[block]);
        });
    }

    // Greedy colouring, so that blocks which touch differ wherever the colours suffice.
    private int[] distinctFills(Mesh mesh, int[] blockOf) {
        int[] fill = Indices.filled(footprint.blockSizes.length, -1);
        Groups cells = Groups.byLabel(blockOf, fill.length);
        for (int block = 0; block < fill.length; block++) {
            boolean[] taken = new boolean[BLOCK_FILLS.size()];
            for (int cell : cells.membersOf(block)) {
                for (int k = 0; k < mesh.cellType(cell).facetCount(); k++) {
                    int facet = mesh.cellFacet(cell, k);
                    int other = mesh.cellAcross(facet, cell);
                    if (other >= 0 && blockOf[other] >= 0 && fill[blockOf[other]] >= 0) {
                        taken[fill[blockOf[other]]] = true;
                    }
                }
            }
            int first = block % taken.length;
            fill[block] = IntStream.range(first, first + taken.length)
                    .map(k -> k % taken.length)
                    .filter(k -> !taken[k])
                    .findFirst()
                    .orElse(first);
        }
        return fill;
    }

    private static void fillByCoefficient(Sketch sketch, Mesh mesh, Field field) {
        DoubleSummaryStatistics range = field.range();
        boolean log = range.getMin() > 0;
        sketch.cells(mesh, cell -> {
            double value = field.values[cell];
            double share = log
                    ? Math.log(value / range.getMin()) / Math.log(range.getMax() / range.getMin())
                    : (value - range.getMin()) / (range.getMax() - range.getMin());
            return Double.isFinite(share) ? LOW_TO_HIGH.get((int) Math.round(share * (LOW_TO_HIGH.size() - 1))) : "";
        });
    }

    /** The shade of each value; the smallest seventh gets -1 and is not drawn. */
    private static int[] heat(double[] values) {
        double largest = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        return Arrays.stream(values)
                .mapToInt(v -> Math.min(HEAT.size(), (int) (Math.abs(v) / largest * (HEAT.size() + 1))) - 1)
                .toArray();
    }

    private boolean isLarge(int block) {
        return block >= 0 && footprint.blockSizes[block] > LARGE_BLOCK;
    }

    private static boolean varies(Field field) {
        return field.range().getMin() < field.range().getMax();
    }
}
