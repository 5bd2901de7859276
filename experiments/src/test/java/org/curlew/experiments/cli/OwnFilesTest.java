package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.curlew.experiments.cli.Run.curlew;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No command loses a user's file. */
class OwnFilesTest {
    @TempDir
    private Path folder;

    @Test
    void anOutputNeverReplacesAnInput() throws IOException {
        curlew("export", "uniform:3", "--out", folder).done();
        Path a = folder.resolve("A.mtx");
        Path x = folder.resolve("x.mtx");
        byte[] before = Files.readAllBytes(a);

        curlew("solve", folder, "--out", a).isRefused("would be lost");
        curlew(
                        "analyze",
                        "--matrix",
                        a,
                        "--gradient",
                        folder.resolve("G.mtx"),
                        "--out",
                        Files.createSymbolicLink(folder.resolve("link"), a))
                .isRefused("would be lost");
        curlew("solve", folder, "--out", x).done();
        curlew("solve", folder, "--rhs", x, "--out", x).isRefused("would be lost");
        curlew("solve", folder, "--guess", x, "--out", x).done();

        assertThat(a).hasBinaryContent(before);
    }

    @Test
    void anExportLeavesAChangedFileAloneUnlessForced() throws IOException {
        curlew("export", "uniform:2", "--split", "--out", folder).done();
        byte[] before = Files.readAllBytes(folder.resolve("A.mtx"));
        Files.writeString(folder.resolve("coords.mtx"), "mine");

        curlew("export", "uniform:3", "--out", folder).isRefused("coords.mtx", "--force");

        assertThat(folder.resolve("A.mtx")).hasBinaryContent(before);
        assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
        curlew("export", "uniform:3", "--out", folder, "--force").done();
        assertThat(folder.resolve("K.mtx")).doesNotExist();
    }

    @Test
    void anExportWithoutAListIsReadButReplacedOnlyByForce() throws IOException {
        curlew("export", "uniform:2", "--out", folder).done();
        Files.delete(folder.resolve(".curlew-export"));
        curlew("solve", folder).done();
        curlew("export", "uniform:3", "--out", folder).isRefused("not written by an export", "--force");
        curlew("export", "uniform:3", "--out", folder, "--force").done();
    }

    @Test
    void progressShowsOnlyEveryFewSeconds() {
        var text = new StringWriter();
        var seconds = new AtomicLong();
        var progress = new Progress(new PrintWriter(text, true), () -> 1_000_000_000 * seconds.getAndIncrement());

        IntStream.rangeClosed(1, 8).forEach(iteration -> progress.proceed(iteration, 0.5));

        assertThat(text.toString().lines())
                .containsExactly("solving: iteration 4, residual 5.0e-01", "solving: iteration 7, residual 5.0e-01");
    }
}
