package org.curlew.experiments.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DispersionTest {
    @Test
    void takesTheMiddleValueOrTheMeanOfTwo() {
        assertThat(Dispersion.of(DoubleStream.of(9, 1, 2))).isEqualTo(new Dispersion(2, 1, 9));
        assertThat(Dispersion.of(DoubleStream.of(9, 1, 4, 2))).isEqualTo(new Dispersion(3, 1, 9));
        assertThat(Dispersion.of(DoubleStream.of(Double.NaN)).median()).isNaN();
    }
}
