package org.curlew.experiments.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.hcurl.Modes;
import org.curlew.problems.LengthUnit;
import org.curlew.workbench.report.Json;
import org.curlew.workbench.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * The modes of one search, as text and as JSON. With a unit of length they have frequencies, for relative mu and epsilon.
 *
 * @param family on a 2D mesh, which modes they are
 * @param size the number of unknowns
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
            IntStream.range(0, values.length)
                    .forEach(k -> named.put(
                            (list.family == null ? "" : list.family + " ") + "eigenvalue " + (k + 1), values[k]));
        }
        return named;
    }

    double[][] vectors() {
        return found.modes().stream().map(Modes.Mode::x).toArray(double[][]::new);
    }

    void print(PrintWriter out) {
        if (family != null) {
            out.println(family + " modes, whose " + family.meaning + " (" + size + " unknowns)");
        }
        out.println(Console.format(
                "mode %17s %9s%s",
                "eigenvalue",
                "residual",
                unit == null ? "" : "  frequency, Hz (lengths in " + unit.name().toLowerCase(Locale.ROOT) + ")"));
        for (int k = 0; k < found.modes().size(); k++) {
            Modes.Mode mode = found.modes().get(k);
            out.println(Console.format(
                    "%4d %17.10e %9.2e%s",
                    k + 1,
                    mode.eigenvalue(),
                    mode.relativeResidual(),
                    unit == null ? "" : Console.format("  %13.7e", frequency(mode, unit))));
        }
        out.println();
        out.println(Console.format(
                "%s after %d iterations (tolerance %.1e)",
                Words.of(found.status()), found.iterations(), found.tolerance()));
    }

    Json toJson() {
        Json json = new Json()
                .put("status", found.status())
                .put("eigenvalues", each(Modes.Mode::eigenvalue))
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
        return SPEED_OF_LIGHT * Math.sqrt(Math.max(0, mode.eigenvalue())) / (2 * Math.PI * unit.metres());
    }
}
