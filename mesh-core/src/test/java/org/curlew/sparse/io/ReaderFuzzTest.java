package org.curlew.sparse.io;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cut, spliced and corrupted files give a result or a one-line input error, in a JVM with a small heap. */
class ReaderFuzzTest {
    private static final int ROUNDS = 2500;
    private static final List<String> WORDS =
            List.of("0", "-1", "499999999", "2147483647", "99999999999999999999", "1e308", "\n", " ", "%", "e", ".");

    @Tag("slow")
    @Test
    void damagedFilesGiveAResultOrAnInputError(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Process fuzz = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        boolean ended = fuzz.waitFor(3, TimeUnit.MINUTES);
        fuzz.destroyForcibly();
        assertThat(ended).as("no hang").isTrue();
        assertThat(fuzz.exitValue()).as(Files.readString(log)).isZero();
    }

    public static void main(String[] args) throws IOException {
        List<String> samples = new ArrayList<>(Samples.matrices());
        samples.addAll(Samples.vectors());
        var random = new SplittableRandom(7);
        int results = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String sample = samples.get(random.nextInt(samples.size()));
            byte[] other = samples.get(random.nextInt(samples.size())).getBytes(UTF_8);
            byte[] bytes = sample.getBytes(round % 10 == 0 ? UTF_16LE : UTF_8);
            bytes = round % 10 == 1 ? Samples.gzip(bytes) : bytes;
            for (int blows = random.nextInt(1, 4); blows > 0; blows--) {
                bytes = damage(bytes, other, random);
            }
            Path file = Files.write(Path.of(args[0], round % 7 == 0 ? "part.00000" : "file"), bytes);
            results += attempt(() -> MatrixMarket.readMatrix(file), bytes);
            results += attempt(() -> MatrixMarket.readVector(file), bytes);
            results += attempt(() -> MatrixMarket.readColumns(file, 5), bytes);
        }
        damageOtherProgramsFiles(Path.of(args[0]));
        assertThat(results).as("some damage is harmless, and some is not").isBetween(ROUNDS / 20, 2 * ROUNDS);
    }

    private static void damageOtherProgramsFiles(Path folder) throws IOException {
        var random = new SplittableRandom(8);
        for (String name : Stream.of(
                        OtherProgramsTest.MATRICES,
                        OtherProgramsTest.COMPLEX,
                        OtherProgramsTest.VECTORS,
                        List.of("several-octave.txt:M", "several-petsc.m:M", "several.petsc:2", "several-piped.npz:x"))
                .flatMap(List::stream)
                .toList()) {
            byte[] whole = OtherProgramsTest.bytes(name);
            for (int round = 0; round < ROUNDS / 20; round++) {
                byte[] bytes = round % 4 == 0 ? damage(whole, whole, random) : whole.clone();
                for (int blows = round % 4; blows > 0; blows--) {
                    bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? 0x7F : random.nextInt(256));
                }
                Path file = Path.of(Files.write(folder.resolve("file"), bytes) + name.replaceFirst("[^:]*", ""));
                attempt(() -> MatrixMarket.readComplexMatrix(file), bytes);
                attempt(() -> MatrixMarket.readComplexColumns(file, 5), bytes);
            }
        }
    }

    private static int attempt(Runnable read, byte[] bytes) {
        try {
            read.run();
            return 1;
        } catch (InputException e) {
            assertThat(e.getMessage()).hasLineCount(1);
            return 0;
        } catch (RuntimeException | OutOfMemoryError e) {
            throw new AssertionError("on this file:\n" + new String(bytes, UTF_8), e);
        }
    }

    private static byte[] damage(byte[] bytes, byte[] other, SplittableRandom random) {
        int from = random.nextInt(bytes.length + 1);
        int to = Math.min(bytes.length, from + random.nextInt(4));
        var out = new ByteArrayOutputStream();
        out.write(bytes, 0, from);
        switch (random.nextInt(6)) {
            case 0 -> to = bytes.length;
            case 1 -> out.writeBytes(Arrays.copyOfRange(other, random.nextInt(other.length), other.length));
            case 2 -> out.write(random.nextInt(256));
            default -> out.writeBytes(WORDS.get(random.nextInt(WORDS.size())).getBytes(UTF_8));
        }
        out.write(bytes, to, bytes.length - to);
        return out.toByteArray();
    }
}
