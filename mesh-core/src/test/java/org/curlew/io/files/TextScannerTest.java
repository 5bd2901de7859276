package org.curlew.io.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.curlew.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextScannerTest {
    private static TextScanner scan(byte[] bytes) {
        return TextScanner.of("sample", new ByteArrayInputStream(bytes));
    }

    private static TextScanner scan(String text) {
        return scan(text.getBytes(UTF_8));
    }

    @Test
    void roundsAsTheJdkDoes() {
        var random = new SplittableRandom(1);
        List<String> words = new ArrayList<>(List.of("-0", "4.9e-324", "1e-400", "1.7976931348623157e308", "1e23"));
        for (int k = 0; k < 20_000; k++) {
            double any = Double.longBitsToDouble(random.nextLong(0x7FE0_0000_0000_0000L));
            double modest = Math.scalb(1 + random.nextDouble(), random.nextInt(-30, 70));
            BigDecimal tie = new BigDecimal(modest).add(new BigDecimal(Math.ulp(modest) / 2));
            words.addAll(List.of("" + any, "-" + modest, tie.toString()));
            words.add(
                    Long.toUnsignedString(random.nextLong() >>> random.nextInt(40)) + "e" + random.nextInt(-345, 288));
        }
        TextScanner scanner = scan(String.join(" ", words));
        double[] read = words.stream().mapToDouble(word -> scanner.nextDouble()).toArray();
        assertThat(read)
                .isEqualTo(words.stream().mapToDouble(Double::parseDouble).toArray());
        assertThat(scanner.hasNext()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"+1,1", "1.,1", ".5,0.5", "2E10,2e10", "1D-3,0.001", "1d+2,100", "0000000000000000000000007,7"})
    void readsEverySpelling(String word, double value) {
        assertThat(scan(word).nextDouble()).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1f|not a number",
                "1d|not a number",
                "1e|not a number",
                "-|not a number",
                ".|not a number",
                "1.2.3|not a number",
                "0x10|not a number",
                "0x1p3|not a number",
                "0x1p3d|not a number",
                "1d2d3|not a number",
                "1e5d|not a number",
                "Infinity|not a finite",
                "1,5|comma",
                "NaN|not a finite",
                "-inf|not a finite",
                "1e999|too large",
                "1+2j|complex",
                "\u22121|U+2212"
            })
    void namesTheLineAndCauseOfABadNumber(String word, String cause) {
        assertThatThrownBy(scan("\r\n\n" + word)::nextDouble)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sample, line 3", cause);
    }

    @Test
    void takesWholeNumbersWrittenAsRealsButNoFractions() {
        TextScanner scanner = scan("-7 1.2000000e+01 3000000000 1.5");
        assertThat(scanner.nextInt()).isEqualTo(-7);
        assertThat(scanner.nextLong()).isEqualTo(12);
        assertThatThrownBy(scanner::nextInt).hasMessageContaining("too large");
        assertThatThrownBy(scanner::nextLong).hasMessageContaining("'1.5' stands where a whole number belongs");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void countsLinesAcrossBuffersAndPieces(String end) {
        String text = ("12345" + end).repeat(150_001);
        TextScanner whole = scan(text);
        while (whole.hasNext()) {
            whole.skipLine();
        }
        assertThat(whole.error("end")).hasMessage("sample, line 150002: end");
        long sum = 0;
        TextScanner cut = scan(text);
        while (cut.peek() >= 0) {
            TextScanner piece = cut.nextPiece();
            while (piece.hasNext()) {
                sum += piece.nextLong();
            }
            cut.pass(piece);
        }
        assertThat(sum).isEqualTo(150_001L * 12345);
        assertThat(cut.error("end")).hasMessage("sample, line 150002: end");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void decodesAsTheMarkSays(String encoding) {
        TextScanner scanner = scan("\uFEFF17 K\u00e4fig \n".getBytes(Charset.forName(encoding)));
        assertThat(scanner.nextInt()).isEqualTo(17);
        assertThat(scanner.restOfLine()).isEqualTo("K\u00e4fig");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void asksForAMarkOnWideText(String encoding) {
        assertThatThrownBy(() -> scan("17\n".getBytes(Charset.forName(encoding))))
                .hasMessageContaining("byte-order mark");
    }

    @Test
    void readsBinaryValuesBetweenText() {
        ByteBuffer bytes = ByteBuffer.allocate(21).put("head\n".getBytes(UTF_8));
        bytes.putInt(10).putDouble(0.1).put("\nend".getBytes(UTF_8));
        TextScanner scanner = scan(bytes.array());
        scanner.order(ByteOrder.BIG_ENDIAN);
        scanner.skipLine();
        assertThat(scanner.readInt()).isEqualTo(10);
        assertThat(scanner.readDouble()).isEqualTo(0.1);
        assertThat(scanner.nextWord()).isEqualTo("end");
        assertThatThrownBy(scanner::readLong).hasMessageContaining("cut short");
    }
}
