package org.curlew.workbench.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.indices.Indices;

/**
 * Draws edges, their ends and cells into a window of an SVG picture that can be zoomed. Points are rounded to a grid of
 * whole numbers and all shapes of one style share a path, which keeps a large mesh small. A stroke's width follows its
 * edge's length, so that the fine parts of a graded mesh come clear when zoomed.
 */
final class Sketch {
    private static final double MARGIN = 10;
    private static final double UNITS_PER_SHORT_EDGE = 24;

    private final Svg svg;
    private final Layout layout;
    private final double left;
    private final double top;
    private final double scale;
    private final double unitsPerPixel;
    private final double height;
    private final double medianLength;

    /** Opens the window at the top of a picture of the given width. */
    Sketch(Svg svg, Layout layout, double width) {
        this.svg = svg;
        this.layout = layout;
        int[] visible = Indices.where(layout.edgeCount(), layout::isVisible);
        DoubleSummaryStatistics x = extent(visible, 0);
        DoubleSummaryStatistics y = extent(visible, 1);
        double[] lengths =
                Arrays.stream(visible).mapToDouble(layout::length).sorted().toArray();
        double size = Math.max(Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin()), Double.MIN_NORMAL * 1e9);
        double shortEdge = lengths.length == 0 ? size : lengths[lengths.length / 100];
        medianLength = lengths.length == 0 ? size : lengths[lengths.length / 2];
        scale = Math.min(1e6, Math.max(960, UNITS_PER_SHORT_EDGE * size / shortEdge)) / size;
        unitsPerPixel = scale * size / (width - 2 * MARGIN);
        left = (x.getMin() + x.getMax() - width * unitsPerPixel / scale) / 2;
        height = Math.max(width / 4, scale * (y.getMax() - y.getMin()) / unitsPerPixel + 2 * MARGIN);
        top = (y.getMin() + y.getMax() + height * unitsPerPixel / scale) / 2;
        String window =
                "svg data-zoom='' width='%s' height='%s' viewBox='0 0 %s %s' stroke-linecap='round' stroke-linejoin='round'";
        svg.open(window, width, height, width * unitsPerPixel, height * unitsPerPixel);
    }

    /** Closes the window, and returns its height. */
    double finish() {
        svg.close("svg");
        return height;
    }

    /** Fills each cell with its colour; an empty colour leaves it blank. */
    void cells(Mesh mesh, IntFunction<String> colour) {
        Map<String, StringBuilder> paths = new TreeMap<>();
        for (int cell : Indices.where(mesh.cellCount(), c -> layout.shows(mesh, c))) {
            int[] corners = new int[mesh.cellType(cell).nodeCount()];
            for (int k = 0; k < corners.length; k++) {
                corners[k] = mesh.cellNode(cell, k);
            }
            polyline(paths.computeIfAbsent(colour.apply(cell), key -> new StringBuilder()), mesh, corners)
                    .append('z');
        }
        paths.remove("");
        paths.forEach((fill, path) -> svg.element("path d='%s' fill='%s'", path, fill));
    }

    void outline(Mesh mesh) {
        var path = new StringBuilder();
        for (int facet = 0; facet < mesh.facetCount(); facet++) {
            if (mesh.facetCell(facet, 1) < 0 && layout.shows(mesh, mesh.facetCell(facet, 0))) {
                polyline(path, mesh, mesh.facetNodes(facet));
            }
        }
        svg.element("path d='%s' fill='none' stroke='#616e7c' stroke-width='%s'", path, 0.8 * unitsPerPixel);
    }

    /** Draws the chosen edges, with a width that is a share of their length, up to some pixels. */
    void edges(IntPredicate chosen, String colour, double share, double mostPixels) {
        Map<Double, StringBuilder> paths = new TreeMap<>();
        for (int e : Indices.where(layout.edgeCount(), e -> chosen.test(e) && layout.isVisible(e))) {
            moveTo(paths, e, 0, width(e, share, mostPixels))
                    .append("l" + (x(e, 1) - x(e, 0)) + " " + (y(e, 1) - y(e, 0)));
        }
        stroke(paths, colour);
    }

    /** Draws a dot at each of the given ends: 2e for the tail of edge e, and 2e + 1 for its head. */
    void dots(int[] ends, String colour, double share, double mostPixels) {
        Map<Double, StringBuilder> paths = new TreeMap<>();
        for (int end : ends) {
            if (layout.isVisible(end / 2)) {
                moveTo(paths, end / 2, end % 2, width(end / 2, share, mostPixels))
                        .append("h0");
            }
        }
        stroke(paths, colour);
    }

    /** Draws an arrowhead on the middle of an edge, and a text on the side that faces the middle of the picture. */
    void label(int edge, String text, double width) {
        double dx = (double) x(edge, 1) - x(edge, 0);
        double dy = (double) y(edge, 1) - y(edge, 0);
        double x = x(edge, 0) + dx / 2;
        double y = y(edge, 0) + dy / 2;
        String arrowhead = "path d='M8 0L-6 6.5v-13z' transform='translate(%s %s) rotate(%s) scale(%s)'";
        svg.element(arrowhead, x, y, Math.toDegrees(Math.atan2(dy, dx)), unitsPerPixel);
        double inwards = dx * ((height / 2 - 1) * unitsPerPixel - y) - dy * ((width / 2 + 1) * unitsPerPixel - x);
        double offset = Math.copySign(unitsPerPixel / Math.hypot(dx, dy), inwards);
        svg.text(
                x - dy * offset * (14 + 4 * text.length()),
                y + dx * offset * 20,
                Svg.Anchor.MIDDLE,
                17 * unitsPerPixel,
                text);
    }

    private StringBuilder moveTo(Map<Double, StringBuilder> paths, int edge, int end, double width) {
        return paths.computeIfAbsent(width, key -> new StringBuilder()).append("M" + x(edge, end) + " " + y(edge, end));
    }

    private void stroke(Map<Double, StringBuilder> paths, String colour) {
        paths.forEach((width, path) ->
                svg.element("path d='%s' fill='none' stroke='%s' stroke-width='%s'", path, colour, width));
    }

    // Only an edge of under half the typical length is drawn thinner, so that an even mesh has one width.
    private double width(int edge, double share, double mostPixels) {
        double typical = layout.isCropped()
                ? scale * medianLength
                : unitsPerPixel * height / Math.sqrt(layout.edgeCount() / 3.0);
        double length = Math.scalb(typical, Math.min(0, Math.getExponent(scale * layout.length(edge) / typical) + 1));
        return Math.min(share * length, mostPixels * unitsPerPixel);
    }

    private StringBuilder polyline(StringBuilder path, Mesh mesh, int[] nodes) {
        long x = 0;
        long y = 0;
        for (int k = 0; k < nodes.length; k++) {
            long nextX = across(mesh.coordinate(nodes[k], 0));
            long nextY = down(mesh.coordinate(nodes[k], 1));
            path.append(k == 0 ? 'M' : 'l').append(nextX - x).append(' ').append(nextY - y);
            x = nextX;
            y = nextY;
        }
        return path;
    }

    private DoubleSummaryStatistics extent(int[] visible, int axis) {
        DoubleSummaryStatistics extent = IntStream.range(0, 2 * visible.length)
                .mapToDouble(k -> layout.coordinate(visible[k / 2], k % 2, axis))
                .summaryStatistics();
        layout.mesh()
                .filter(mesh -> !layout.isCropped())
                .ifPresent(mesh -> IntStream.range(0, mesh.nodeCount())
                        .forEach(node -> extent.accept(mesh.coordinate(node, axis))));
        if (extent.getCount() == 0) {
            extent.accept(0);
        }
        return extent;
    }

    private long x(int edge, int end) {
        return across(layout.coordinate(edge, end, 0));
    }

    private long y(int edge, int end) {
        return down(layout.coordinate(edge, end, 1));
    }

    private long across(double x) {
        return Math.round(scale * (x - left));
    }

    private long down(double y) {
        return Math.round(scale * (top - y));
    }
}
