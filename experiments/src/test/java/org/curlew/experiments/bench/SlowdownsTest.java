package org.curlew.experiments.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SlowdownsTest {
    private final Series release = series(10, 1.0, 1.02, 1.04);

    @Test
    void aSlowerSetUpIsNamedThoughAFasterSolveHidesItInTheTotal() {
        assertThat(notes(series(5, 2.0, 2.04, 2.1)))
                .containsExactly("cube is slower than with curlew 0.9: the set-up takes 2.00 times as long");
    }

    @Test
    void aSlowerSolveShowsInTheTotal() {
        assertThat(notes(series(21.02, 1.0, 1.02, 1.04)))
                .containsExactly("cube is slower than with curlew 0.9: the total takes 2.00 times as long");
    }

    @Test
    void noiseSmallLossesAndGainsGetNoNote() {
        assertThat(notes(series(10, 1.01, 2, 3))).isEmpty();
        assertThat(notes(series(10, 1.05, 1.06, 1.07))).isEmpty();
        assertThat(notes(series(5, 0.5, 0.5, 0.5))).isEmpty();
    }

    private List<String> notes(Series today) {
        var series = Map.of(Contestant.RELEASE, release, Contestant.CURLEW_AS_RELEASE, today);
        return new Timings("cube", 100, 3, 1e-6, series, 1, true, Map.of()).notes();
    }

    private static Series series(double solve, double... setups) {
        var series = new Series("curlew 0.9");
        for (double setup : setups) {
            series.extend(() -> new Sample(setup, solve, 1, 0, Double.NaN, Double.NaN), Double.POSITIVE_INFINITY);
        }
        return series;
    }
}
