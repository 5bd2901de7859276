package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The command line in a process of its own. */
record Job(Process process, Path out, Path err) {
    static Job start(
            Path folder, Map<String, String> environment, List<String> launcher, List<String> flags, Object... args)
            throws IOException {
        List<String> command = new ArrayList<>(launcher);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        // As the jar's manifest does; newer JVMs warn without it.
        command.add("--enable-native-access=ALL-UNNAMED");
        command.addAll(List.of(
                "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), Curlew.class.getName()));
        Arrays.stream(args).map(Object::toString).forEach(command::add);
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        var builder = new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().putAll(environment);
        return new Job(builder.start(), out, err);
    }

    Run finish() throws IOException, InterruptedException {
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the job ends").isTrue();
            return new Run(
                    process.exitValue(),
                    Files.readString(out),
                    Files.readString(err).replaceAll("(?m)^Picked up .*\\R", ""));
        } finally {
            process.destroy();
        }
    }
}
