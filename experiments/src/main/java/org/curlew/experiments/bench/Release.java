package org.curlew.experiments.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.curlew.io.InputException;

/**
 * An earlier release of Curlew, behind its own launcher.
 *
 * @param name as it prints it, with the version
 */
record Release(Path launcher, String name) {
    private static final String CURE = "; give a release's launcher, or the folder of its unpacked archive or checkout";

    /** Starts it once, which also lets a checkout build itself before anything is timed. */
    static Release at(Path path) {
        Path launcher = Stream.of(path, path.resolve("bin/curlew"), path.resolve("curlew"))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> refusal(path, Files.exists(path) ? "holds no launcher" : "does not exist"))
                .toAbsolutePath();
        if (!Files.isExecutable(launcher)) {
            throw refusal(launcher, "is not executable (unpack an archive; chmod +x a launcher)");
        }
        try (var scratch = new Scratch()) {
            ChildProcess process = ChildProcess.run(List.of(launcher.toString(), "--version"), scratch.folder());
            if (process.status() != 0) {
                throw refusal(path, "does not start: " + process.ending());
            }
            if (!process.result().startsWith("curlew ")) {
                throw refusal(path, "is not Curlew, by its --version");
            }
            return new Release(launcher, process.result());
        } catch (RunFailure e) {
            throw refusal(path, "does not start");
        }
    }

    List<String> command(List<String> arguments) {
        return Stream.concat(Stream.of(launcher.toString()), arguments.stream()).toList();
    }

    private static InputException refusal(Path path, String why) {
        return new InputException("--release " + path + " " + why + CURE);
    }
}
