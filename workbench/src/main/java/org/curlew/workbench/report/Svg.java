package org.curlew.workbench.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** An SVG picture on white, built element by element. It uses no ids or style sheets, so many can share a page. */
public final class Svg {
    /** The colour of text and axes. */
    static final String INK = "#1f2933";

    private final StringBuilder body = new StringBuilder();

    /** Where a text lies against its point. */
    public enum Anchor {
        /** It starts there. */
        START("start"),
        /** It is centred there. */
        MIDDLE("middle"),
        /** It ends there. */
        END("end");

        private final String keyword;

        Anchor(String keyword) {
            this.keyword = keyword;
        }
    }

    /** An empty picture. */
    public Svg() {}

    /** Adds a filled rectangle. */
    public Svg rectangle(double x, double y, double width, double height, String colour) {
        return element("rect", "x", x, "y", y, "width", width, "height", height, "fill", colour);
    }

    /** Adds a line of text, centred vertically on y. */
    public Svg text(double x, double y, Anchor anchor, double size, String text) {
        return open("text", "x", x, "y", y + 0.35 * size, "text-anchor", anchor.keyword, "font-size", size)
                .content(text)
                .close("text");
    }

    /** The whole picture, which stands alone as a file or inside a page. The title is for screen readers. */
    public String finish(double width, double height, String title) {
        var whole = new Svg()
                .open(
                        "svg",
                        "xmlns",
                        "http://www.w3.org/2000/svg",
                        "viewBox",
                        "0 0 " + number(width) + " " + number(height),
                        "width",
                        width,
                        "height",
                        height,
                        "role",
                        "img",
                        "aria-label",
                        title,
                        "font-family",
                        "Helvetica, Arial, sans-serif",
                        "fill",
                        INK)
                .rectangle(0, 0, width, height, "#fff");
        return whole.body + body.toString() + "</svg>\n";
    }

    Svg line(double x1, double y1, double x2, double y2, String colour, double width) {
        return element("line", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", colour, "stroke-width", width);
    }

    /** Adds an empty element; the attributes are names and values in turn. */
    Svg element(String name, Object... attributes) {
        return tag(name, attributes, "/>\n");
    }

    Svg open(String name, Object... attributes) {
        return tag(name, attributes, ">");
    }

    Svg content(String text) {
        body.append(Escapes.markup(text));
        return this;
    }

    Svg close(String name) {
        body.append("</").append(name).append(">\n");
        return this;
    }

    /** A coordinate, to two decimals. */
    static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A value for a tick or a legend, such as 0.25, 4000 or 1e-8. */
    static String label(double value, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent > -3 && exponent < 5
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private Svg tag(String name, Object[] attributes, String end) {
        body.append('<').append(name);
        for (int k = 0; k < attributes.length; k += 2) {
            Object value = attributes[k + 1];
            String text = value instanceof Double real ? number(real) : Escapes.markup(value.toString());
            body.append(' ').append(attributes[k]).append("=\"").append(text).append('"');
        }
        body.append(end);
        return this;
    }
}
