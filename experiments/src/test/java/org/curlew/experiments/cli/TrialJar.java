package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import no.uib.cipr.matrix.Matrix;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.sparse.CsrMatrix;

/** The resource TrialPlugin.java as a user's jar: compiled against the libraries alone, and not on our class path. */
final class TrialJar {
    private static Path jar;

    private TrialJar() {}

    static synchronized Path path() {
        if (jar == null) {
            try {
                jar = build(Files.createDirectories(
                        Path.of("target", "trial-plugin").toAbsolutePath()));
            } catch (IOException | URISyntaxException e) {
                throw new IllegalStateException(e);
            }
        }
        return jar;
    }

    private static Path build(Path folder) throws IOException, URISyntaxException {
        Path source = folder.resolve("TrialPlugin.java");
        try (InputStream in = TrialJar.class.getResourceAsStream("TrialPlugin.java")) {
            Files.write(source, in.readAllBytes());
        }
        List<String> libraries = new ArrayList<>();
        for (Class<?> type : List.of(Plugin.class, Smoother.class, EdgeSpace.class, CsrMatrix.class, Matrix.class)) {
            libraries.add(Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString());
        }
        String classPath = String.join(File.pathSeparator, libraries);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();
        Path file = folder.resolve("trial.jar");
        try (var out = new JarOutputStream(Files.newOutputStream(file))) {
            out.putNextEntry(new JarEntry("TrialPlugin.class"));
            out.write(Files.readAllBytes(folder.resolve("TrialPlugin.class")));
            out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            out.write("TrialPlugin\n".getBytes(StandardCharsets.UTF_8));
        }
        return file;
    }
}
