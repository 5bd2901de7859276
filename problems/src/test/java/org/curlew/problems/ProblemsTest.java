package org.curlew.problems;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemsTest {
    @ParameterizedTest
    @CsvSource({
        "stripes:6, stripes",
        "motor:200k, motor",
        "motor:1.5m, motor",
        "inclusions-1e6:20k, inclusions-1e6",
        "tri-iso-200000/, tri-iso",
        "coil_3.msh, coil",
        "system, system"
    })
    void aFamilyIsTheNameWithoutItsSize(String input, String family) {
        assertThat(Problems.family(input)).isEqualTo(family);
    }
}
