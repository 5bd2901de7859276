package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.curlew.experiments.cli.Run.curlew;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.workbench.report.Page;
import org.curlew.workbench.report.Table;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the pages in a headless Chromium, which can resolve no host. */
class BrowserTest {
    // Added to a copy of the page: presses the first zoom button, and writes what it saw into the title.
    private static final String PROBE = """
            <script>
            addEventListener("load", () => {
              const view = document.querySelector("svg[data-zoom]");
              const before = view?.viewBox.baseVal.width;
              document.querySelector(".zoom button")?.click();
              document.title = "scripts " + (document.scripts.length - 1)
                + ", requests " + performance.getEntriesByType("resource").length
                + ", zoom " + (view ? Math.round(before / view.viewBox.baseVal.width) : "none");
            });
            </script>
            """;

    // Cuts the view open and turns it, and writes what changed into the page.
    private static final String HANDS = """
            <script>
            addEventListener("load", () => {
              const figure = document.querySelector("[data-scene]");
              const canvas = figure.querySelector("canvas");
              const cut = figure.querySelector("[name=at]");
              const pixels = canvas.getContext("2d").getImageData(400, 200, 600, 600).data;
              const filled = pixels.every((value, k) => k % 4 < 3 || value === 255);
              const slice = canvas.toDataURL();
              cut.value = 20;
              cut.dispatchEvent(new Event("input"));
              figure.append("filled " + filled + ", moved " + (slice !== canvas.toDataURL()) + ", ");
              const show = figure.querySelector("[name=show]");
              show.value = "aggregates";
              show.dispatchEvent(new Event("input"));
              const whole = Number(figure.dataset.lines);
              cut.value = 50;
              cut.dispatchEvent(new Event("input"));
              const before = canvas.toDataURL();
              canvas.dispatchEvent(new PointerEvent("pointermove", { buttons: 1, movementX: 80 }));
              const share = figure.dataset.lines / whole;
              figure.append("halved " + (share > 0.3 && share < 0.7) + ", turned " + (before !== canvas.toDataURL()));
            });
            </script>
            """;
    private static final String RULER = """
            <script>
            addEventListener("load", () => document.body.append("cut off: " + [...document.querySelectorAll(".table")]
              .filter(box => box.scrollWidth > box.clientWidth).length + " tables"));
            </script>
            """;
    private static final String MESH = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $PhysicalNames
            2
            2 1 "<script>"
            2 2 "</td><img src=a.png>"
            $EndPhysicalNames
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

    private static Path chromium;

    @TempDir
    private Path folder;

    private record Visit(String document, List<String> complaints) {}

    @BeforeAll
    static void findChromium() {
        chromium = Arrays.stream(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .flatMap(place -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElse(null);
        assumeTrue(chromium != null || System.getenv("CI") != null, "chromium is not on the PATH");
        assertThat(chromium).as("chromium on the PATH").isNotNull();
    }

    @Test
    @Tag("slow")
    void theAnalysisZoomsAndShowsRegionNamesAsText() throws Exception {
        Path mesh = Files.writeString(folder.resolve("regions.msh"), MESH);
        Path page = folder.resolve("report.html");
        curlew("analyze", mesh, "--refine", 2, "--mu", "<script>=10", "--out", page)
                .done();

        Visit visit = visit(Files.readString(page));

        assertThat(visit.complaints()).isEmpty();
        assertThat(visit.document())
                .contains(
                        "<title>scripts 1, requests 0, zoom 2</title>", ">&lt;script&gt;</td>", "&lt;img src=a.png&gt;")
                .doesNotContain("<img");
    }

    @Test
    @Tag("slow")
    void theLeagueTableShowsAFileNameAsText() throws Exception {
        Path mesh = Files.writeString(folder.resolve("<script>.msh"), MESH);
        curlew("compare", mesh, "--refine", 4, "--coarsening", "auto,ref", "--out", folder)
                .done();

        Visit visit = visit(Files.readString(folder.resolve("index.html")));

        assertThat(visit.complaints()).isEmpty();
        assertThat(visit.document()).contains("<title>scripts 1, requests 0, zoom none</title>", "&lt;script&gt;.msh");
    }

    @Test
    @Tag("slow")
    void aScriptErrorAndARequestWouldBeNoticed() throws Exception {
        String planted = "<script>missing()</script><img src=\"a.png\"></main>";

        assertThat(visit(new Page("planted").html().replace("</main>", planted)).complaints())
                .anyMatch(line -> line.contains("missing is not defined"))
                .anyMatch(line -> line.contains("a.png"));
    }

    @Test
    @Tag("slow")
    void theViewInSpaceIsCutAndTurned() throws Exception {
        Path page = folder.resolve("report.html");
        curlew("analyze", "tetrahedra:2k", "--out", page).done();

        Visit visit = visit(Files.readString(page).replace("</body>", HANDS + "</body>"));

        assertThat(visit.complaints()).isEmpty();
        assertThat(visit.document()).contains("filled true, moved true, halved true, turned true");
    }

    @Test
    @Tag("slow")
    void noTableIsCutOff() throws Exception {
        Table<Integer> table = Table.of("wide", 1).label("problem", row -> 1234567);
        IntStream.range(0, 24)
                .forEach(k -> table.count("alg:splitter=strength:threshold=0.5".substring(k), row -> 1234567));
        curlew("paper", "--table", "3", "--max-level", "3", "--out", folder).done();

        for (String html :
                List.of(new Page("wide").table(table).html(), Files.readString(folder.resolve("index.html")))) {
            assertThat(visit(html.replace("<details>", "<details open>").replace("</body>", RULER + "</body>"))
                            .document())
                    .contains("cut off: 0 tables");
        }
    }

    /** The page's policy forbids requests, so an attempt at one shows on the console, as a script error does. */
    private Visit visit(String html) throws IOException, InterruptedException {
        Path page = Files.writeString(folder.resolve("probed.html"), html.replace("</body>", PROBE + "</body>"));
        List<String> command = new ArrayList<>(List.of(
                chromium.toString(),
                "--headless",
                "--window-size=1200,900",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--user-data-dir=" + Files.createTempDirectory(Path.of("target").toAbsolutePath(), "chromium"),
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Path document = folder.resolve("document.txt");
        Path log = folder.resolve("log.txt");
        Process browser = new ProcessBuilder(command)
                .redirectOutput(document.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("chromium ends").isTrue();
        } finally {
            browser.destroyForcibly();
        }
        assertThat(browser.exitValue()).as(Files.readString(log)).isZero();
        return new Visit(
                Files.readString(document),
                Files.readAllLines(log).stream()
                        .filter(line -> line.contains(":CONSOLE"))
                        .toList());
    }
}
