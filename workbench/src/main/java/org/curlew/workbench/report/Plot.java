package org.curlew.workbench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.curlew.workbench.report.Svg.Anchor;

/** A line plot or a bar chart, as SVG. A value that is NaN, or not positive on a logarithmic axis, leaves a gap. */
public final class Plot {
    /** Values that lie further apart than this factor want a logarithmic axis. */
    public static final double SPAN_FOR_LOGARITHMS = 30;

    // The palette of Okabe and Ito, which colour-blind readers can tell apart.
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333", "#8c6d31");
    private static final String GRID = "#e4e7eb";
    private static final double WIDTH = 420;
    private static final double LEFT = 64;
    private static final double RIGHT = WIDTH - 22;
    private static final double TOP = 36;
    private static final double BOTTOM = 256;
    private static final double MARKER_SPACING = 26;
    private static final double RING = 7.5;
    private static final List<String> DASHES = List.of("none", "9 7", "2 6", "2 14");

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<String> categories;
    private final List<Series> series = new ArrayList<>();
    private final List<Series> circled = new ArrayList<>();
    private int colours;
    private boolean logX;
    private boolean logY;

    private record Series(String name, double[] x, double[] y, int colour, boolean dashed) {}

    private Plot(String title, String xLabel, String yLabel, List<String> categories) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
        this.categories = List.copyOf(categories);
    }

    public static Plot lines(String title, String xLabel, String yLabel) {
        return new Plot(title, xLabel, yLabel, List.of());
    }

    /** An empty bar chart, with a group of bars for each category. */
    public static Plot bars(String title, List<String> categories, String yLabel) {
        return new Plot(title, "", yLabel, categories);
    }

    public Plot logX() {
        logX = true;
        return this;
    }

    /** Makes the y axis logarithmic. A linear one always includes zero. */
    public Plot logY() {
        logY = true;
        return this;
    }

    /** Picks the next line's colour, so that a method can keep its own from plot to plot. */
    public Plot inColour(int index) {
        colours = index;
        return this;
    }

    /** Adds values at x = 0, 1, 2, ..., or one bar for each category, in the next colour. */
    public Plot add(String name, double[] y) {
        return add(name, IntStream.range(0, y.length).asDoubleStream().toArray(), y);
    }

    /** Adds a line in the next colour. */
    public Plot add(String name, double[] x, double[] y) {
        return add(new Series(name, x.clone(), y.clone(), colours++, false));
    }

    /** Adds a dashed line in the colour of the line before it, as a reference for that one. */
    public Plot addDashed(String name, double[] x, double[] y) {
        return add(new Series(name, x.clone(), y.clone(), Math.max(0, colours - 1), true));
    }

    /** Draws a ring round some points of the lines, with its meaning in the legend. */
    public Plot circle(String meaning, double[] x, double[] y) {
        if (x.length > 0) {
            circled.add(new Series(meaning, x.clone(), y.clone(), 0, false));
        }
        return this;
    }

    private Plot add(Series added) {
        if (added.x.length != added.y.length) {
            throw new IllegalArgumentException(added.x.length + " values of x for " + added.y.length + " of y");
        }
        series.add(added);
        return this;
    }

    public String svg() {
        var svg = new Svg();
        return svg.finish(WIDTH, drawOn(svg), title);
    }

    public Page.Figure figure(String caption) {
        return new Page.Figure("", caption, svg());
    }

    /** One picture of several plots, two abreast. */
    public static String panel(String title, List<Plot> plots) {
        var svg = new Svg();
        double top = 0;
        double bottom = 0;
        for (int k = 0; k < plots.size(); k++) {
            top = k % 2 == 0 ? bottom : top;
            bottom = Math.max(
                    bottom, top + plots.get(k).drawOn(svg.open("g transform='translate(%s %s)'", k % 2 * WIDTH, top)));
            svg.close("g");
        }
        return svg.finish(Math.min(2, plots.size()) * WIDTH, bottom, title);
    }

    /** Returns its height. */
    private double drawOn(Svg svg) {
        svg.open("g font-weight='bold'")
                .text(WIDTH / 2, 17, Anchor.MIDDLE, Math.min(14, 1.7 * WIDTH / (title.length() + 1)), title)
                .close("g");
        DoubleStream values = series.stream().flatMapToDouble(s -> Arrays.stream(s.y));
        // Bars on a logarithmic axis need room under the lowest.
        DoubleStream floors = logY
                ? series.stream().flatMapToDouble(s -> Arrays.stream(s.y)).map(v -> categories.isEmpty() ? v : v / 2)
                : DoubleStream.of(0);
        Axis y = Axis.covering(DoubleStream.concat(values, floors), logY);
        for (double tick : y.ticks()) {
            svg.line(LEFT, height(y, tick), RIGHT, height(y, tick), GRID, 1)
                    .text(LEFT - 6, height(y, tick), Anchor.END, 11, Svg.label(tick, 8));
        }
        svg.open("g transform='rotate(-90)'")
                .text(-(TOP + BOTTOM) / 2, 14, Anchor.MIDDLE, 12, yLabel)
                .close("g");
        double legendTop = categories.isEmpty() ? drawLines(svg, y) : drawBars(svg, y);
        svg.line(LEFT, BOTTOM, RIGHT, BOTTOM, Svg.INK, 1).line(LEFT, TOP, LEFT, BOTTOM, Svg.INK, 1);
        var legend = new Legend(svg, legendTop, WIDTH);
        for (Series s : series) {
            if (Arrays.stream(s.y).noneMatch(y::shows)) {
                continue;
            }
            if (categories.isEmpty()) {
                legend.add(s.name, (cx, cy) -> {
                    stroke(svg, s, "M" + point(cx - 12, cy) + "h24");
                    marker(svg, s, cx, cy);
                });
            } else {
                legend.addPatch(s.name, colour(s));
            }
        }
        circled.forEach(points -> legend.add(points.name, (cx, cy) -> ring(svg, cx, cy)));
        return legend.bottom();
    }

    private double drawLines(Svg svg, Axis y) {
        Axis x = Axis.covering(series.stream().flatMapToDouble(s -> Arrays.stream(s.x)), logX);
        for (double tick : x.ticks()) {
            svg.line(across(x, tick), TOP, across(x, tick), BOTTOM, GRID, 1)
                    .text(across(x, tick), BOTTOM + 12, Anchor.MIDDLE, 11, Svg.label(tick, 8));
        }
        svg.text((LEFT + RIGHT) / 2, BOTTOM + 29, Anchor.MIDDLE, 12, xLabel);
        for (Series s : series) {
            drawLine(svg, s, x, y);
        }
        for (Series points : circled) {
            IntStream.range(0, points.x.length)
                    .filter(k -> x.shows(points.x[k]) && y.shows(points.y[k]))
                    .forEach(k -> ring(svg, across(x, points.x[k]), height(y, points.y[k])));
        }
        return BOTTOM + 42;
    }

    private void drawLine(Svg svg, Series s, Axis x, Axis y) {
        var path = new StringBuilder();
        double sinceMarker = MARKER_SPACING;
        for (int k = 0; k < s.x.length; k++) {
            if (!x.shows(s.x[k]) || !y.shows(s.y[k])) {
                continue;
            }
            boolean joined = k > 0 && x.shows(s.x[k - 1]) && y.shows(s.y[k - 1]);
            double left = across(x, s.x[k]);
            double top = height(y, s.y[k]);
            path.append(joined ? 'L' : 'M').append(point(left, top));
            sinceMarker +=
                    joined ? Math.hypot(left - across(x, s.x[k - 1]), top - height(y, s.y[k - 1])) : MARKER_SPACING;
            if (sinceMarker >= MARKER_SPACING || k == s.x.length - 1) {
                marker(svg, s, left, top);
                sinceMarker = 0;
            }
        }
        stroke(svg, s, path.toString());
    }

    /** A line that lies on earlier ones has gaps, through which they show. */
    private String dashes(Series s) {
        long hidden = series.subList(0, series.indexOf(s)).stream()
                .filter(other -> !other.dashed
                        && Arrays.equals(other.x, s.x)
                        && IntStream.range(0, s.y.length)
                                .allMatch(k -> !(Math.abs(other.y[k] - s.y[k]) > Math.abs(s.y[k]) / 100))
                        && Arrays.stream(other.y).anyMatch(Double::isFinite))
                .count();
        return s.dashed ? "5 4" : DASHES.get((int) Math.min(hidden, DASHES.size() - 1));
    }

    private static void ring(Svg svg, double x, double y) {
        svg.element("circle cx='%s' cy='%s' r='%s' fill='none' stroke='%s'", x, y, RING, Svg.INK);
    }

    private double drawBars(Svg svg, Axis y) {
        double slot = (RIGHT - LEFT) / categories.size();
        double bar = Math.min(48, 0.8 * slot / Math.max(1, series.size()));
        int longest = categories.stream().mapToInt(String::length).max().orElse(0);
        boolean slanted = 6.0 * longest > slot;
        double base = logY ? BOTTOM : height(y, 0);
        for (int c = 0; c < categories.size(); c++) {
            double centre = LEFT + (c + 0.5) * slot;
            svg.open("g transform='%s'", "translate(" + point(centre, BOTTOM + 12) + (slanted ? ") rotate(-40)" : ")"))
                    .text(0, 0, slanted ? Anchor.END : Anchor.MIDDLE, 11, categories.get(c))
                    .close("g");
            for (int k = 0; k < series.size(); k++) {
                Series s = series.get(k);
                if (c < s.y.length && y.shows(s.y[c])) {
                    double top = height(y, s.y[c]);
                    double left = centre + (k - series.size() / 2.0) * bar;
                    svg.rectangle(left, Math.min(top, base), 0.92 * bar, Math.abs(base - top), colour(s));
                }
            }
        }
        return BOTTOM + 26 + (slanted ? 3.8 * longest : 0);
    }

    private void stroke(Svg svg, Series s, String path) {
        String tag = "path d='%s' fill='none' stroke='%s' stroke-width='%s' stroke-dasharray='%s'";
        svg.element(tag, path, colour(s), s.dashed ? 1.2 : 1.8, dashes(s));
    }

    // Each colour has its own shape, so that lines which coincide can still be seen.
    private static void marker(Svg svg, Series s, double x, double y) {
        String shape = switch (s.colour % 4) {
            case 0 -> "m-4 -4h8v8h-8z";
            case 1 -> "m-3 0a3 3 0 0 0 6 0a3 3 0 0 0 -6 0z";
            case 2 -> "m0 -4l3.8 6.5h-7.6z";
            default -> "m0 -4l4 4l-4 4l-4 -4z";
        };
        svg.element(
                "path d='%s' fill='%s' stroke='%s'",
                "M" + point(x, y) + shape, s.dashed ? "none" : colour(s), colour(s));
    }

    private static String colour(Series s) {
        return COLOURS.get(s.colour % COLOURS.size());
    }

    private static double across(Axis x, double value) {
        return LEFT + (RIGHT - LEFT) * x.fraction(value);
    }

    private static double height(Axis y, double value) {
        return BOTTOM - (BOTTOM - TOP) * y.fraction(value);
    }

    private static String point(double x, double y) {
        return Svg.number(x) + " " + Svg.number(y);
    }
}
