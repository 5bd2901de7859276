package org.curlew.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Cut, spliced and corrupted files give a mesh or one line of {@link InputException}, in little memory. */
class GmshFuzzTest {
    private static final int ROUNDS = Integer.getInteger("curlew.fuzz.rounds", 300);
    private static final long MOST_BYTES_ALLOCATED = 8 << 20;
    private static final String[] INSERTS = {
        " 2147483647 ",
        " -2147483648 ",
        " 9223372036854775807 ",
        " -1 ",
        " 0 ",
        "e308 ",
        "e-320 ",
        "\n$Nodes\n",
        "\n$Elements\n",
        "\n$EndElements\n",
        "\377\377\377\177",
        "\0\0\0\200"
    };

    static Stream<Named<byte[]>> files() {
        String plane = Samples.text(
                "1 0 2 0; 2 1 2 0; 3 1 2 1; 4 0 2 1; 5 2 2 0", "1 3 1 1 1 2 3 4; 2 2 1 2 2 5 3; 3 1 1 1 1 2");
        return Stream.concat(
                Samples.names().stream().map(name -> Named.of(name, Samples.bytes(name))),
                Stream.of(
                        Named.of("plane", plane.getBytes(StandardCharsets.US_ASCII)),
                        Named.of(
                                "periodic",
                                (plane
                                                + "$Periodic\n2\n1 1 2\nAffine 1 0 0 1 0 1 0 0 0 0 1 0 0 0 0 1\n2\n2 1\n3 4\n0 2 1\n1\n2 1\n$EndPeriodic\n")
                                        .getBytes(StandardCharsets.US_ASCII)),
                        Named.of(
                                "solids",
                                Samples.text(
                                                "1 0 0 0; 2 1 0 0; 3 0 1 0; 4 0 0 1; 5 1 0 1; 6 0 1 1; 7 0.5 -1 0.5; 8 0 0 2",
                                                "1 4 0 4 5 6 8; 2 7 0 1 2 5 4 7; 3 6 0 1 2 3 4 5 6")
                                        .getBytes(StandardCharsets.US_ASCII))));
    }

    @ParameterizedTest
    @MethodSource("files")
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void damagedFilesAreReadOrRefused(byte[] file) {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        var random = new SplittableRandom(file.length);
        String whole = new String(file, StandardCharsets.ISO_8859_1);
        Samples.read(file);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String damaged = damage(round % 2 == 0 ? whole : damage(whole, random), random);
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                assertThat(Samples.read(damaged.getBytes(StandardCharsets.ISO_8859_1))
                                .mesh()
                                .cellCount())
                        .isPositive();
            } catch (InputException e) {
                assertThat(e.getMessage())
                        .contains("sample.msh")
                        .doesNotContain("\n")
                        .hasSizeLessThan(600);
                refused++;
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_BYTES_ALLOCATED);
        }
        assertThat(refused).isBetween(ROUNDS / 2, ROUNDS - 1);
    }

    private static String damage(String file, SplittableRandom random) {
        int at = random.nextInt(file.length() + 1);
        int end = Math.min(file.length(), at + 1);
        int from = random.nextInt(file.length() + 1);
        String piece = file.substring(from, Math.min(file.length(), from + random.nextInt(200)));
        return file.substring(0, at)
                + switch (random.nextInt(6)) {
                    case 0 -> "";
                    case 1 -> piece + file.substring(at);
                    case 2 -> file.substring(Math.min(file.length(), at + random.nextInt(50)));
                    case 3 -> (char) random.nextInt(256) + file.substring(end);
                    case 4 -> random.nextInt(10) + file.substring(end);
                    default -> INSERTS[random.nextInt(INSERTS.length)] + file.substring(end);
                };
    }
}
