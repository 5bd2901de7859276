package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.curlew.experiments.cli.Run.curlew;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.curlew.hcurl.plugin.Plugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginTest {
    @TempDir
    private Path folder;

    @Test
    void listShowsEachRoleWithItsParameters() {
        assertThat(curlew("list", "--plugin", TrialJar.path()).done().out())
                .containsSubsequence(
                        "Coarsenings",
                        "mine",
                        "alg:splitter=NAME",
                        "my-splitter",
                        "share=0.25",
                        "alg:matcher=NAME",
                        "maximum-weight",
                        "no-paths",
                        "Smoothers",
                        "repeated",
                        "sweeps=1");
        assertThat(curlew("list").done().out()).doesNotContain("mine");
    }

    @Test
    void aPluginsMethodsAreTheOnesAtWork() {
        JsonObject mine = solve("--coarsening", "mine");

        assertThat(mine.get("coarsening").getAsString()).isEqualTo("mine");
        assertThat(mine.get("solutions"))
                .isEqualTo(solve("--coarsening", "reitzinger").get("solutions"));
        assertThat(solve("--coarsening", "alg:splitter=my-splitter:share=0.5").get("solutions"))
                .isEqualTo(solve("--coarsening", "alg:threshold=0.5:splitter=strength")
                        .get("solutions"));
        assertThat(solve("--coarsening", "alg:matcher=no-paths").get("levels").getAsInt())
                .isEqualTo(1);
        assertThat(solve("--smoother", "repeated:sweeps=4").get("iterations").getAsInt())
                .isLessThan(solve("--smoother", "repeated").get("iterations").getAsInt());
    }

    @Test
    void exportUsesThemToo() {
        curlew("export", "uniform:4", "--levels", "--out", folder, "--plugin", TrialJar.path(), "--coarsening", "mine")
                .done();

        assertThat(folder.resolve("level0/P.mtx")).exists();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "alg:colour=red | no parameter 'colour'; it takes splitter, matcher",
                "alg:threshold=0.5 | no parameter 'threshold'",
                "alg:splitter | KEY=VALUE",
                "alg:splitter=nope | no nodal splitter 'nope'",
                "alg:row-limit=1,5 | must be a number",
                "alg:row-limit=9:row-limit=9 | given twice",
                "alg:splitter=relaxation:sweeps=2.5 | whole number",
                "alg:splitter=strength:threshold=7 | from 0 to 1",
                "alg:interpolation=cubic | sparse or ideal",
                "auto:x=1 | it takes none",
                "strength | write alg:splitter=strength",
                "mine | --plugin"
            })
    void aBadNameOrParameterIsRefused(String coarsening, String message) {
        curlew("solve", "uniform:2", "--coarsening", coarsening).isRefused(message);
    }

    @Test
    void aBadJarIsRefused() throws IOException {
        Path service = Files.createDirectories(folder.resolve("classes/META-INF/services"))
                .resolve(Plugin.class.getName());

        curlew("list", "--plugin", folder.resolve("none.jar")).isRefused("none.jar", "no such file");
        curlew("list", "--plugin", Files.writeString(folder.resolve("text.jar"), "text"))
                .isRefused("text.jar", "as a jar");
        curlew("list", "--plugin", folder.resolve("classes")).isRefused("holds no plug-in", "META-INF/services");
        Files.writeString(service, "no.Such\n");
        curlew("list", "--plugin", folder.resolve("classes")).isRefused("no.Such");
    }

    @Test
    void aCrashIsPlacedInThePluginsSource() {
        curlew("solve", "uniform:4", "--plugin", TrialJar.path(), "--coarsening", "crashing")
                .isRefused("a plug-in failed", "TrialPlugin.java:", "planted");
    }

    @Test
    void aMeshCoarseningRefusesBareMatrices() {
        curlew("export", "uniform:2", "--out", folder).done();

        curlew("solve", folder, "--coarsening", "ref").isRefused("ref needs a mesh");
    }

    private static JsonObject solve(String option, String value) {
        return curlew("solve", "uniform:4", "--json", "--plugin", TrialJar.path(), option, value)
                .done()
                .json();
    }
}
