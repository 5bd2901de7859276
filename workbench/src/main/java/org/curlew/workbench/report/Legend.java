package org.curlew.workbench.report;

/** Lays the entries of a legend out in rows, under a picture. */
final class Legend {
    private static final double FONT = 12;
    private static final double ROW = 19;
    private static final double MARGIN = 12;
    private static final double SYMBOL = 24;

    private final Svg svg;
    private final double width;
    private double x = MARGIN;
    private double y;

    /** Draws an entry's symbol, centred on a point. */
    @FunctionalInterface
    interface Symbol {
        void draw(double x, double y);
    }

    Legend(Svg svg, double top, double width) {
        this.svg = svg;
        this.width = width;
        y = top + ROW / 2 + 3;
    }

    void add(String text, Symbol symbol) {
        // With no font at hand, the width of a text is an estimate.
        long capitals = text.chars().filter(Character::isUpperCase).count();
        double length = SYMBOL + 5 + FONT * (0.53 * text.length() + 0.25 * capitals);
        if (x > MARGIN && x + length > width - MARGIN) {
            x = MARGIN;
            y += ROW;
        }
        symbol.draw(x + SYMBOL / 2, y);
        svg.text(x + SYMBOL + 5, y, Svg.Anchor.START, FONT, text);
        x += length + MARGIN;
    }

    void addLine(String text, String colour, double thickness) {
        add(text, (cx, cy) -> svg.line(cx - 10, cy, cx + 10, cy, colour, thickness));
    }

    void addPatch(String text, String... colours) {
        add(text, (cx, cy) -> {
            double step = 20.0 / colours.length;
            for (int k = 0; k < colours.length; k++) {
                svg.rectangle(cx - 10 + k * step, cy - 6, step, 12, colours[k]);
            }
        });
    }

    double bottom() {
        return y + ROW / 2 + 4;
    }
}
