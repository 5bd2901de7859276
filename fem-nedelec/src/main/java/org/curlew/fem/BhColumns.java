package org.curlew.fem;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.io.NumberTable;

/** Finds B and H in a table, and their units, by the headings. Without any, B in T comes first and H in A/m second. */
final class BhColumns {
    private static final double OERSTED = 1e-4 / MagneticProblem.MU_0;
    // Patterns of a unit's letters and digits alone.
    private static final Map<String, Double> UNITS_OF_B = Map.of("t|teslas?|(wb|vs)m2", 1.0, "gs?|gauss", 1e-4);
    private static final String AMPERES = "a(mps?|mperes?)?(t|turns?)?";
    private static final Map<String, Double> UNITS_OF_H = Map.of(
            AMPERES + "(m|meter|metre)1?",
            1.0,
            AMPERES + "cm1?",
            1e2,
            AMPERES + "mm1?",
            1e3,
            AMPERES + "in(ch)?1?",
            1 / 0.0254,
            "oe(rsteds?)?",
            OERSTED);
    private static final Map<String, Double> PREFIXES =
            Map.of("", 1.0, "k|kilo", 1e3, "m(?!a)|milli", 1e-3, "[u\u00B5\u03BC]|micro", 1e-6);
    private static final Pattern OF_B = Pattern.compile("b(max|peak)?|flux|induction");
    private static final Pattern OF_J = Pattern.compile("j(max|peak)?|polari[sz]ation");
    private static final Pattern OF_H = Pattern.compile("h(max|peak)?|strength|intensity");
    private static final Pattern NAMING =
            Pattern.compile(OF_B + "|" + OF_J + "|" + OF_H + "|magnetic|field|density|max|peak|dc|per");
    private static final Pattern INTRINSIC = Pattern.compile("(?i)intrinsic|^\\W*b_?i\\b");
    private static final Pattern MU_0_M =
            Pattern.compile("(?i)magneti[sz]ation|(mu|[u\u00B5\u03BC])_?[0\u2080]\\W*m\\b");
    // As in "H x1000 (A/m)", which some mean as a product and some as a quotient.
    private static final Pattern FACTOR =
            Pattern.compile("(?i)((?<!\\p{L}{2})x|[\u00D7*/\u00B7])\\s*1[0e]|\\b10+\\s*[x\u00D7*^]");
    private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]\\s*$");

    private final NumberTable table;
    private final Path file;
    private final List<String> names;
    private final int ofB;
    private final int ofH;

    BhColumns(NumberTable table, Path file) {
        this.table = table;
        this.file = file;
        // The other lines are titles, or units.
        names = table.headings().stream()
                .filter(line -> naming(line) > 0)
                .reduce((above, below) -> naming(above) > naming(below) ? above : below)
                .orElse(Collections.nCopies(table.width(), ""));
        int[] h = firstFound(headed(OF_H), measuredIn(UNITS_OF_H));
        int[] b = firstFound(headed(OF_B), headed(OF_J), measuredIn(UNITS_OF_B));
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
        if (unitHeading(ofH).isEmpty()) {
            refuseUnitsElsewhere();
        }
        return scaled(ofH, UNITS_OF_H, "H in A/m, kA/m, A/cm, A/in or Oe");
    }

    double[] fluxDensity() {
        double[] b = scaled(ofB, UNITS_OF_B, "B in T, mT, G or kG");
        if (isPolarisation(names.get(ofB) + " " + unitHeading(ofB))) {
            Vectors.addScaled(MagneticProblem.MU_0, fieldStrength(), b);
        }
        return b;
    }

    private static boolean isPolarisation(String heading) {
        return INTRINSIC.matcher(heading).find()
                || (!names(heading, OF_B)
                        && (names(heading, OF_J) || MU_0_M.matcher(heading).find()));
    }

    /** A title or a footnote may mean H or something else. B needs no such test: in a smaller unit it is too large for any material. */
    private void refuseUnitsElsewhere() {
        String text = Normalizer.normalize(table.text(), Normalizer.Form.NFKC)
                .replaceAll("(?i)\\h?(/|\\bper\\b)\\h?", "/")
                .replaceAll("[\\h.\u00B7]([cm]?m)\\^?[-\u2212]1", "/$1");
        Pattern.compile("[^\\p{L}\\d/]+")
                .splitAsStream(text)
                .filter(word -> !word.isEmpty() && Character.isLetter(word.charAt(0)))
                .filter(word -> size(unitIn(word), UNITS_OF_H).orElse(1) != 1)
                .findFirst()
                .ifPresent(word -> {
                    throw new InputException(file + " speaks of '" + word
                            + "', but its column of H has no unit; give one in the heading, as in H (kA/m)");
                });
    }

    /** The unit stands beside the name, or else in a line of units. */
    private String unitHeading(int column) {
        return Stream.concat(Stream.of(names), table.headings().stream().filter(BhColumns::hasUnits))
                .map(line -> line.get(column))
                .filter(cell -> !unitIn(cell).isEmpty())
                .findFirst()
                .orElse("");
    }

    /** A unit that is not known is refused. */
    private double[] scaled(int column, Map<String, Double> units, String expected) {
        String heading = unitHeading(column);
        double unit = heading.isEmpty()
                ? 1
                : size(unitIn(heading), units)
                        .orElseThrow(() -> new InputException(file + ": the heading '" + heading + "' is not that of "
                                + expected + "; give that, and head it so"));
        return Arrays.stream(table.values(column)).map(value -> unit * value).toArray();
    }

    private static boolean hasUnits(List<String> line) {
        return line.stream()
                .map(BhColumns::unitIn)
                .anyMatch(unit -> size(unit, UNITS_OF_B).isPresent()
                        || size(unit, UNITS_OF_H).isPresent());
    }

    private static String unitIn(String cell) {
        Matcher brackets = BRACKETS.matcher(cell);
        String unit = brackets.find()
                        && !FACTOR.matcher(cell).find()
                        && words(brackets.group(1)).anyMatch(word -> !word.isEmpty())
                ? brackets.group(1)
                : cell;
        return words(unit)
                .filter(NAMING.asMatchPredicate().negate())
                .collect(Collectors.joining())
                .replaceFirst("^in", "");
    }

    private static OptionalDouble size(String unit, Map<String, Double> units) {
        return PREFIXES.keySet().stream()
                .flatMapToDouble(prefix -> units.entrySet().stream()
                        .filter(known -> unit.matches("(" + prefix + ")(" + known.getKey() + ")"))
                        .mapToDouble(known -> PREFIXES.getOrDefault(prefix, 1.0) * known.getValue()))
                .findFirst();
    }

    private static long naming(List<String> line) {
        return line.stream()
                .filter(cell -> Stream.of(OF_B, OF_J, OF_H).anyMatch(name -> names(cell, name)))
                .count();
    }

    private int[] headed(Pattern name) {
        return Indices.where(table.width(), column -> names(names.get(column), name));
    }

    private int[] measuredIn(Map<String, Double> units) {
        return Indices.where(
                table.width(),
                column -> size(unitIn(unitHeading(column)), units).isPresent());
    }

    private static int[] firstFound(int[]... columns) {
        return Arrays.stream(columns)
                .filter(found -> found.length > 0)
                .findFirst()
                .orElse(columns[0]);
    }

    private static boolean names(String cell, Pattern name) {
        return words(cell).anyMatch(name.asMatchPredicate());
    }

    private static Stream<String> words(String cell) {
        return Pattern.compile("[^\\p{L}\\d]+")
                .splitAsStream(Normalizer.normalize(cell, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT));
    }
}
