package org.curlew.fem;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.io.NumberTable;

/** Finds B and H in a table, and their units, by the headings. Without any, B in T comes first and H in A/m second. */
final class BhColumns {
    private static final double OERSTED = 1e-4 / MagneticProblem.MU_0;
    private static final Map<String, Double> UNITS_OF_B = Map.of(
            "mt", 1e-3, "g", 1e-4, "gs", 1e-4, "gauss", 1e-4, "kg", 0.1, "kgs", 0.1, "kgauss", 0.1, "kilogauss", 0.1);
    private static final Map<String, Double> UNITS_OF_H = Map.of(
            "ka",
            1e3,
            "cm",
            1e2,
            "mm",
            1e3,
            "oe",
            OERSTED,
            "oersted",
            OERSTED,
            "oersteds",
            OERSTED,
            "koe",
            1e3 * OERSTED,
            "inch",
            1 / 0.0254);
    private static final Pattern OF_B = Pattern.compile("b(max|peak)?|flux|induction");
    private static final Pattern OF_J = Pattern.compile("j(max|peak)?|polari[sz]ation");
    private static final Pattern OF_H = Pattern.compile("h(max|peak)?|strength|intensity");

    private final NumberTable table;
    private final int ofB;
    private final int ofH;

    BhColumns(NumberTable table, Path file) {
        this.table = table;
        int[] h = headed(OF_H);
        int[] b = headed(OF_B).length > 0 ? headed(OF_B) : headed(OF_J);
        if (h.length == 1 && b.length == 1 && h[0] != b[0]) {
            ofB = b[0];
            ofH = h[0];
        } else if (table.width() == 2) {
            ofH = h.length == 1 && b.length == 0 ? h[0] : b.length == 1 && h.length == 0 ? 1 - b[0] : 1;
            ofB = 1 - ofH;
        } else {
            throw new InputException(file + " has " + table.width() + (table.width() == 1 ? " column" : " columns")
                    + ", and a B-H curve two; head them B and H, or pick them after a colon, as in steel.csv:3,1");
        }
    }

    double[] fieldStrength() {
        return scaled(ofH, UNITS_OF_H);
    }

    double[] fluxDensity() {
        double[] b = scaled(ofB, UNITS_OF_B);
        if (words(ofB).anyMatch(OF_J.asMatchPredicate()) && words(ofB).noneMatch(OF_B.asMatchPredicate())) {
            Vectors.addScaled(MagneticProblem.MU_0, fieldStrength(), b);
        }
        return b;
    }

    private double[] scaled(int column, Map<String, Double> units) {
        double unit = words(column)
                .distinct()
                .mapToDouble(word -> units.getOrDefault(word, 1.0))
                .reduce(1, (one, other) -> one * other);
        return Arrays.stream(table.values(column)).map(value -> unit * value).toArray();
    }

    private int[] headed(Pattern name) {
        return Indices.where(table.width(), column -> words(column).anyMatch(name.asMatchPredicate()));
    }

    private Stream<String> words(int column) {
        return Pattern.compile("[^a-z]+").splitAsStream(table.heading(column).toLowerCase(Locale.ROOT));
    }
}
