package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.curlew.experiments.cli.Run.curlew;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CurlewTest {
    @Test
    void everyCommandInTheOverviewHasHelp() {
        List<String> commands = curlew("--help")
                .done()
                .out()
                .lines()
                .filter(line -> line.startsWith("  "))
                .map(line -> line.strip().split(" ")[0])
                .toList();
        assertThat(commands).contains("solve", "export", "list");
        for (String command : commands) {
            assertThat(curlew(command, "--help").done().out()).contains("Usage: curlew " + command);
        }
        assertThat(curlew().status()).isEqualTo(2);
        assertThat(curlew("--version").done().out()).startsWith("curlew ");
    }

    @Test
    void listsProblemsAndMethods() {
        assertThat(curlew("list").done().out()).contains("stripes", "agglomeration", "schwarz-l1");
    }

    @Test
    void runningOutOfMemoryGivesOneLineWithTheHeapToAskFor() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = System.getProperty("java.class.path");
        Process process = new ProcessBuilder(
                        java, "-Xmx16m", "-cp", classes, Curlew.class.getName(), "solve", "uniform:150k")
                .start();
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isEqualTo(2);
        assertThat(err.lines().filter(line -> !line.startsWith("Picked up")))
                .singleElement()
                .asString()
                .contains("out of memory", "-Xmx1g");
    }
}
