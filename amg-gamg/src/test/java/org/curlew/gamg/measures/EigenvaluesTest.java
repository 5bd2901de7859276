package org.curlew.gamg.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.curlew.gamg.Examples;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EigenvaluesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void findsTheKnownLargestEigenvalueOfAScaledLaplacian(int dimension) {
        ApproximateInverse jacobi = (r, z) -> Arrays.setAll(z, i -> r[i] / (2 * dimension));

        Measure found = Eigenvalues.largest(Examples.poisson(15, dimension), jacobi);

        assertThat(found.value()).isCloseTo(1 + Math.cos(Math.PI / 16), within(0.01));
    }
}
