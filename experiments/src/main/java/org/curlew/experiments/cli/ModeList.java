package org.curlew.experiments.cli;

import static org.curlew.workbench.report.Words.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.hcurl.Modes;
import org.curlew.problems.LengthUnit;
import org.curlew.sparse.ComplexVector;
import org.curlew.workbench.report.Json;
import org.curlew.workbench.report.Table;
import org.curlew.workbench.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * The modes of one search, as text and as JSON. With a unit of length they have frequencies, for relative mu and epsilon.
 *
 * @param family on a 2D mesh, which modes they are
 */
record ModeList(
        @Nullable Family family,
        Modes found,
        int size,
        @Nullable LengthUnit unit) {
    private static final double SPEED_OF_LIGHT = 299_792_458;

    enum Family {
        TE("E lies in the plane"),
        TM("E is normal to the plane");

        private final String meaning;

        Family(String meaning) {
            this.meaning = meaning;
        }
    }

    /** The eigenvalues of some lists. */
    static Map<String, Double> byName(List<ModeList> lists) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (ModeList list : lists) {
            double[] values = list.found.eigenvalues();
            String name = list.family == null ? "eigenvalue " : list.family + " eigenvalue ";
            IntStream.range(0, values.length).forEach(k -> named.put(name + (list.found.below() + k + 1), values[k]));
        }
        return named;
    }

    /** In vacuum, in a unit of length. */
    static double waveNumber(double hertz, LengthUnit unit) {
        return 2 * Math.PI * unit.metres() * hertz / SPEED_OF_LIGHT;
    }

    List<ComplexVector> vectors() {
        return found.modes().stream().map(Modes.Mode::complexX).toList();
    }

    String text() {
        List<Modes.Mode> modes = found.modes();
        String heading =
                family == null ? "" : family + " modes, whose " + family.meaning + " (" + size + " unknowns)\n";
        Table<Integer> table = Table.of("", modes.size())
                .count("mode", k -> found.below() + k + 1)
                .number("eigenvalue", "%.10e", k -> modes.get(k).eigenvalue());
        if (found.hasLoss()) {
            table.number("imaginary part", "%.6e", k -> modes.get(k).imaginaryEigenvalue())
                    .number("Q", "%.6g", k -> modes.get(k).q());
        }
        table.number("residual", "%.2e", k -> modes.get(k).relativeResidual());
        if (unit != null) {
            table.number(
                    "frequency, Hz (lengths in " + Words.of(unit) + ")", "%.7e", k -> frequency(modes.get(k), unit));
        }
        String ending = format(
                "\n%s after %d iterations (tolerance %.1e)",
                Words.of(found.status()), found.iterations(), found.tolerance());
        return heading + table.text() + ending;
    }

    Json toJson() {
        Json json = new Json()
                .put("status", found.status())
                .put("eigenvalues", each(Modes.Mode::eigenvalue))
                .putIf(found.hasLoss(), "eigenvalues_im", each(Modes.Mode::imaginaryEigenvalue))
                .putIf(found.hasLoss(), "q", found.modes().stream().map(Modes.Mode::q))
                .put("modes_below", found.below())
                .put("residuals", each(Modes.Mode::relativeResidual))
                .put("iterations", found.iterations())
                .put("tolerance", found.tolerance())
                .put("n", size);
        Optional.ofNullable(family).ifPresent(kind -> json.put("family", kind.name()));
        Optional.ofNullable(unit)
                .ifPresent(length -> json.put("frequencies_hz", each(mode -> frequency(mode, length))));
        return json;
    }

    private Stream<Double> each(ToDoubleFunction<Modes.Mode> figure) {
        return found.modes().stream().mapToDouble(figure).mapToObj(Json::finite);
    }

    private static double frequency(Modes.Mode mode, LengthUnit unit) {
        return SPEED_OF_LIGHT * mode.waveNumber() / (2 * Math.PI * unit.metres());
    }
}
