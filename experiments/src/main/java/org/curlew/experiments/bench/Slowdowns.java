package org.curlew.experiments.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Says where Curlew has become clearly slower than an earlier release. */
final class Slowdowns {
    private static final double MARGIN = 1.1;

    private Slowdowns() {}

    /** A failure gets a note too, since silence would pass for good news. */
    static List<String> notes(Timings comparison) {
        Series then = comparison.series().get(Contestant.RELEASE);
        Series now = comparison.series().get(Contestant.CURLEW_AS_RELEASE);
        if (then == null || now == null) {
            return List.of();
        }
        if (then.runs() == 0 || now.runs() == 0) {
            return List.of(comparison.name() + " is not compared with " + then.setting() + ": "
                    + then.failure().map(why -> "the release " + why).orElse("Curlew failed"));
        }
        List<String> phases = new ArrayList<>();
        addIfSlower(phases, "set-up", Sample::setup, now, then);
        addIfSlower(phases, "total", Sample::total, now, then);
        return phases.isEmpty()
                ? List.of()
                : List.of(comparison.name() + " is slower than with " + then.setting() + ": "
                        + String.join(", ", phases));
    }

    // Ranges that overlap may be noise, and a few per cent are not worth a note.
    private static void addIfSlower(
            List<String> phases, String name, ToDoubleFunction<Sample> phase, Series now, Series then) {
        double factor = now.spread(phase).median() / then.spread(phase).median();
        if (factor > MARGIN && now.spread(phase).min() > then.spread(phase).max()) {
            phases.add(String.format(Locale.ROOT, "the %s takes %.2f times as long", name, factor));
        }
    }
}
