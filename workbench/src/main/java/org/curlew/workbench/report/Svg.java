package org.curlew.workbench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** An SVG picture on white, built element by element. It uses no ids or style sheets, so many can share a page. */
public final class Svg {
    /** The colour of text and axes. */
    static final String INK = "#1f2933";

    private final StringBuilder body = new StringBuilder();

    /** Where a text lies against its point. */
    public enum Anchor {
        START,
        MIDDLE,
        END
    }

    public Svg rectangle(double x, double y, double width, double height, String colour) {
        return element("rect x='%s' y='%s' width='%s' height='%s' fill='%s'", x, y, width, height, colour);
    }

    /** Adds a line of text, centred vertically on y. */
    public Svg text(double x, double y, Anchor anchor, double size, String text) {
        open("text x='%s' y='%s' text-anchor='%s' font-size='%s'", x, y + 0.35 * size, Words.of(anchor), size);
        body.append(Escapes.markup(text));
        return close("text");
    }

    /** The whole picture, which stands alone as a file or inside a page. The title is for screen readers. */
    public String finish(double width, double height, String title) {
        String tag = "svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$s %2$s' width='%1$s' height='%2$s'"
                + " role='img' aria-label='%3$s' font-family='Helvetica, Arial, sans-serif' fill='%4$s'";
        Svg whole = new Svg().open(tag, width, height, title, INK).rectangle(0, 0, width, height, "#fff");
        return whole.body + body.toString() + "</svg>\n";
    }

    Svg line(double x1, double y1, double x2, double y2, String colour, double width) {
        return element(
                "line x1='%s' y1='%s' x2='%s' y2='%s' stroke='%s' stroke-width='%s'", x1, y1, x2, y2, colour, width);
    }

    /** Adds an empty element, given by what its tag holds: a format with apostrophes for quotes, and its values. */
    Svg element(String tag, Object... values) {
        return add("<" + tag + "/>\n", values);
    }

    Svg open(String tag, Object... values) {
        return add("<" + tag + ">", values);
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

    private Svg add(String format, Object[] values) {
        Object[] texts = Arrays.stream(values)
                .map(value -> value instanceof Double real ? number(real) : Escapes.markup(String.valueOf(value)))
                .toArray();
        body.append(format.replace('\'', '"').formatted(texts));
        return this;
    }
}
