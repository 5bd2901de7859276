package org.curlew.experiments.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.io.files.AtomicFile;
import org.curlew.io.files.FileErrors;
import org.curlew.workbench.report.Resources;

/**
 * Another solver, behind a small C driver whose source is in this jar.
 *
 * @param choices the arguments worth trying, joined by commas, with the likeliest first
 * @param variants of the fastest choice, which are tried after it
 * @param packages the Debian packages that its driver needs
 */
record Peer(
        Contestant contestant,
        List<String> choices,
        Function<String, List<String>> variants,
        String compiler,
        List<String> flags,
        String packages) {
    static final Peer AMS = new Peer(
            Contestant.AMS,
            List.of("13,1", "1,1", "14,1", "13,0", "1,0", "14,0"),
            Peer::withAggressiveLevelsApart,
            "mpicc",
            List.of("-I/usr/include/hypre", "-lHYPRE"),
            "gcc libhypre-dev openmpi-bin");

    static final Peer CHOLMOD = new Peer(
            Contestant.CHOLMOD,
            List.of("auto", "amd"),
            choice -> List.of(),
            "cc",
            List.of("-lcholmod"),
            "gcc libsuitesparse-dev libopenblas-dev");

    /** One of the choices, on the files in Curlew's numbering or in the original one. */
    record Setting(String choice, boolean renumbered) {
        @Override
        public String toString() {
            return choice + (renumbered ? ",renumbered" : ",original");
        }
    }

    /** The setting that prints as the given text. */
    Setting setting(String text) {
        List<String> all = Stream.concat(
                        choices.stream(), choices.stream().map(variants).flatMap(List::stream))
                .distinct()
                .toList();
        return all.stream()
                .flatMap(choice -> Stream.of(new Setting(choice, true), new Setting(choice, false)))
                .filter(setting -> setting.toString().equals(text))
                .findFirst()
                .orElseThrow(() -> new InputException(FileErrors.quote(text) + " is no setting of " + contestant
                        + "; give one of " + String.join(" ", all) + ", followed by ,renumbered or ,original"));
    }

    /** Compiles the driver in a folder, and returns the program. */
    Path compile(Path folder) throws RunFailure {
        Path program = folder.resolve(contestant.key());
        String source = contestant.key() + ".c";
        Stream.of("system.h", source)
                .forEach(name -> AtomicFile.writeText(folder.resolve(name), Resources.text(Peer.class, name)));
        List<String> command = new ArrayList<>(List.of(compiler, "-O2", program + ".c", "-o", program.toString()));
        command.addAll(flags);
        command.add("-lm");
        ChildProcess compilation = ChildProcess.run(command, folder);
        if (compilation.status() != 0) {
            throw new RunFailure(
                    "its driver does not compile: " + compilation.complaint().replace(folder + "/", ""));
        }
        return program;
    }

    /** The same cycle, with an aggressive level in the vector space alone, or in the gradient space alone. */
    private static List<String> withAggressiveLevelsApart(String choice) {
        String cycle = choice.substring(0, choice.indexOf(','));
        return List.of(cycle + ",1+0", cycle + ",0+1");
    }
}
