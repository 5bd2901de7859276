package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.curlew.experiments.cli.Run.curlew;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FieldWarningsTest {
    private static final String SQUARE = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            4
            1 0 0 0
            2 1 0 0
            3 1 1 0
            4 0 1 0
            $EndNodes
            $Elements
            2
            1 2 2 1 1 1 2 3
            2 2 2 2 2 1 3 4
            $EndElements
            """;

    @TempDir
    Path folder;

    @Test
    void aDivergentSourceWithTheDefaultBetaIsNamed() throws IOException {
        Path mesh = Files.writeString(folder.resolve("square.msh"), SQUARE);
        assertThat(curlew("solve", mesh, "--refine", 3, "--source", "1=1,0")
                        .done()
                        .err())
                .contains("divergence dominates x");
        assertThat(curlew("solve", mesh, "--refine", 3, "--source", "1,0")
                        .done()
                        .err())
                .doesNotContain("divergence");
        assertThat(curlew("solve", mesh, "--refine", 3, "--source", "1=1,0", "--beta", 1)
                        .done()
                        .err())
                .doesNotContain("divergence");
    }

    @Test
    void aNameThatEndsInGzIsCompressedInside() throws IOException {
        curlew("solve", "uniform:6", "--out", folder.resolve("x.vtu")).done();
        curlew("solve", "uniform:6", "--out", folder.resolve("x.vtu.gz")).done();
        assertThat(folder.resolve("x.vtu.gz")).content().contains("vtkZLibDataCompressor");
        String text = array(folder.resolve("x.vtu.gz"));
        long count = ByteBuffer.wrap(Base64.getDecoder().decode(text.substring(0, 12)))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getLong();
        int headerLength = (int) (8 * (3 + count) + 2) / 3 * 4;
        ByteBuffer header = ByteBuffer.wrap(Base64.getDecoder().decode(text.substring(0, headerLength)))
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(24);
        var blocks = new ByteArrayInputStream(Base64.getDecoder().decode(text.substring(headerLength)));
        var inflated = new ByteArrayOutputStream();
        while (header.hasRemaining()) {
            new InflaterInputStream(new ByteArrayInputStream(blocks.readNBytes((int) header.getLong())))
                    .transferTo(inflated);
        }

        byte[] plain = Base64.getDecoder().decode(array(folder.resolve("x.vtu")));
        assertThat(count).isGreaterThan(1);
        assertThat(inflated.toByteArray()).isEqualTo(Arrays.copyOfRange(plain, 8, plain.length));
    }

    private static String array(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .dropWhile(line -> !line.contains("Name=\"field\""))
                .skip(1)
                .findFirst()
                .orElseThrow();
    }
}
