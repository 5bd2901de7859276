package org.curlew.experiments.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.io.files.FileErrors;
import org.curlew.problems.SystemFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Keeps a command from writing over a file that it reads. */
final class OwnInputs {
    private OwnInputs() {}

    private static final List<String> OUTPUTS = List.of("--out", "--csv", "--plot");

    static void protect(CommandLine.ParseResult parsed) {
        OUTPUTS.forEach(output -> protect(parsed, output));
    }

    private static void protect(CommandLine.ParseResult parsed, String output) {
        if (!(parsed.matchedOptionValue(output, (Object) "") instanceof Path out) || !Files.isRegularFile(out)) {
            return;
        }
        Stream<String> named = Stream.concat(
                parsed.matchedPositionals().stream().flatMap(positional -> positional.originalStringValues().stream()),
                parsed.matchedOptions().stream()
                        .filter(option -> !mayBeReplaced(option)
                                && List.of(option.auxiliaryTypes()).contains(Path.class))
                        .flatMap(option -> option.originalStringValues().stream()));
        Stream<String> curves = parsed.<List<String>>matchedOptionValue("--bh", List.of()).stream()
                .map(text -> text.substring(text.indexOf('=') + 1));
        if (Stream.concat(named, curves).flatMap(OwnInputs::filesBehind).anyMatch(file -> isSame(file, out))) {
            throw new InputException(
                    output + " " + out + " is an input of this command, and would be lost; choose another name");
        }
    }

    /** A solve may well replace the guess that it started from, but not a file of which that is one variable. */
    private static boolean mayBeReplaced(CommandLine.Model.OptionSpec option) {
        return OUTPUTS.contains(option.longestName())
                || (option.longestName().equals("--guess") && Files.exists(option.<Path>getValue()));
    }

    /** The file itself, without what a colon picks, hypre's files for the ranks, or the system in a folder. */
    private static Stream<File> filesBehind(String name) {
        var file = new File(name);
        if (file.isDirectory()) {
            return list(file).filter(inside -> SystemFile.isPartOfSystem(inside.getName()));
        }
        String ranks = Pattern.quote(file.getName().replaceFirst("\\.00000$", "")) + "\\.\\d{5}";
        return Stream.concat(
                IntStream.rangeClosed(1, name.length())
                        .filter(end -> end == name.length() || name.charAt(end) == ':')
                        .mapToObj(end -> new File(name.substring(0, end))),
                list(file.getAbsoluteFile().getParentFile())
                        .filter(other -> other.getName().matches(ranks)));
    }

    private static Stream<File> list(@Nullable File folder) {
        File[] files = folder == null ? null : folder.listFiles();
        return files == null ? Stream.empty() : Arrays.stream(files);
    }

    private static boolean isSame(File file, Path out) {
        try {
            return file.exists() && Files.isSameFile(file.toPath(), out);
        } catch (IOException e) {
            throw FileErrors.cannotRead(file, e);
        }
    }
}
