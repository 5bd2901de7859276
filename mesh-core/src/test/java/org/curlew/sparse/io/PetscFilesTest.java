package org.curlew.sparse.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import no.uib.cipr.matrix.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Binary files as each build of PETSc writes them. */
class PetscFilesTest {
    private static final double[] VALUES =
            new SplittableRandom(5).doubles(41, -30, 30).toArray();

    @TempDir
    private Path folder;

    private Path vector(boolean wideIndices, double[] values, BiConsumer<ByteBuffer, Double> scalar)
            throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(16 + 32 * values.length);
        if (wideIndices) {
            bytes.putLong(1211214).putLong(values.length);
        } else {
            bytes.putInt(1211214).putInt(values.length);
        }
        Arrays.stream(values).forEach(value -> scalar.accept(bytes, value));
        return Files.write(folder.resolve("file"), Arrays.copyOf(bytes.array(), bytes.position()));
    }

    private static void putQuadruple(ByteBuffer bytes, double value) {
        long bits = Double.doubleToLongBits(value);
        long exponent = Math.getExponent(value) + 16_383L;
        bytes.putLong((bits & Long.MIN_VALUE) | exponent << 48 | (bits << 12 >>> 16))
                .putLong(bits << 60);
    }

    @ParameterizedTest
    @CsvSource({"false,0", "true,0", "false,0.5", "true,1e-6"})
    void refusesOtherPrecisions(boolean wide, double imaginary) throws IOException {
        List<BiConsumer<ByteBuffer, Double>> builds = List.of(
                (bytes, value) -> bytes.putFloat(value.floatValue()),
                (bytes, value) -> bytes.putFloat(value.floatValue()).putFloat((float) (imaginary * value)),
                PetscFilesTest::putQuadruple);
        for (var build : builds) {
            Path file = vector(wide, VALUES, build);

            assertThatThrownBy(() -> MatrixMarket.readComplexColumns(file, VALUES.length))
                    .hasMessageContaining(build.equals(builds.get(2)) ? "quadruple precision" : "single precision");
        }
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void raisesNoAlarmOverDoubles(boolean wide) throws IOException {
        List<DoubleUnaryOperator> kinds = List.of(
                value -> value,
                value -> (float) value,
                value -> Math.rint(value * 3e4),
                value -> Math.rint(value) / 8,
                value -> Math.rint(value) / 3,
                value -> 4 + 1e-8 * value,
                value -> Math.exp(20 * value),
                value -> value > 0 ? 1 : 0x1p-54,
                value -> value > 20 ? 1e30 : 4,
                value -> 0.37);
        for (DoubleUnaryOperator kind : kinds) {
            double[] values = Arrays.stream(VALUES).map(kind).toArray();

            assertThat(MatrixMarket.readVector(vector(wide, values, ByteBuffer::putDouble)))
                    .isEqualTo(values);
        }
    }

    @Test
    void splitsOnlyCoordinatesIntoAxes() throws IOException {
        Path file = vector(false, new double[] {1, 2, 3, 4, 5, 6}, ByteBuffer::putDouble);

        assertThat(MatrixMarket.readCoordinates(file, 3)).isDeepEqualTo(new double[][] {{1, 3, 5}, {2, 4, 6}});
        assertThatThrownBy(() -> MatrixMarket.readColumns(file, 3)).hasMessageContaining("vectors of length 3");
    }

    @ParameterizedTest
    @CsvSource({"sbaij-and-index-set.petsc", "dense-petsc.m"})
    void readsOtherKindsOfMatrix(String name) throws IOException {
        Path file = Files.write(folder.resolve("file"), OtherProgramsTest.bytes(name));

        assertThat(Matrices.getArray(MatrixMarket.readMatrix(file)))
                .isDeepEqualTo(new double[][] {{4, -1, 0}, {-1, 2.5, 0}, {0, 0, 0.5}});
    }
}
