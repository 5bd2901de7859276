package org.curlew.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.curlew.experiments.cli.Curlew;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class ReproductionTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void aTableIsWrittenInEveryFormWithThePapersColumns(@TempDir Path folder) throws IOException {
        assertThat(paper(folder, "--table", "1", "--max-level", "5")).isZero();
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "index.html",
                        "uniform_tri.csv",
                        "uniform_tri.tex",
                        "uniform_tri.txt",
                        "uniform_tri_agglomeration.csv");
        List<String> lines = Files.readAllLines(folder.resolve("uniform_tri.csv"));
        assertThat(lines).hasSize(3).first().isEqualTo(String.join(",", new Published(1).header()));
        assertThat(lines.get(1)).startsWith("4,736,").contains(",4,1.278402699");
        assertThat(out.toString()).contains("published", "equal the published ones", "Curlew's own method");
        assertThat(err.toString().lines()).hasSize(8).last().asString().startsWith("[8/8] Table 1");
        assertThat(Files.readString(folder.resolve("index.html")))
                .containsSubsequence("<h2 id=\"section-1\">What reproduces", ">equal<", ">agree<")
                .contains("Where we differ", "<svg", "1.278403");
    }

    @Test
    void theFiguresShowTheGeometricStencils(@TempDir Path folder) throws Exception {
        assertThat(paper(folder, "--figures")).isZero();
        try (Stream<Path> files = Files.list(folder.resolve("figures"))) {
            for (Path file : files.toList()) {
                assertThat(root(file).getTagName()).isEqualTo("svg");
            }
        }
        for (String direction : List.of("vertical", "horizontal")) {
            Path stencil = folder.resolve("figures/stencil-" + direction + ".svg");
            String text = root(stencil).getTextContent();
            assertThat(text.lines().filter(line -> line.contains("0.")))
                    .containsExactlyInAnyOrder("0.25", "0.25", "0.25", "0.25", "0.50", "0.50");
        }
    }

    @Test
    void badOptionsAreRefusedBeforeAnyWork(@TempDir Path folder) throws IOException {
        assertThat(paper(folder, "--table", "1,7")).isEqualTo(2);
        assertThat(paper(folder, "--max-level", "2")).isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
        assertThat(paper(Files.createFile(folder.resolve("file")), "--table", "1"))
                .isEqualTo(2);
        assertThat(err.toString().lines()).hasSize(3).allMatch(line -> line.startsWith("error: "));
    }

    private int paper(Path folder, String... options) {
        String[] args = Stream.concat(Stream.of("paper", "--out", folder.toString()), Stream.of(options))
                .toArray(String[]::new);
        return Curlew.run(new PrintWriter(out), new PrintWriter(err), args);
    }

    private static Element root(Path svg) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getDocumentElement();
    }
}
