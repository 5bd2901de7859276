package org.curlew.experiments.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** Writes a command so that a POSIX shell runs it again. */
final class ShellWords {
    private ShellWords() {}

    /** The arguments as the user gave them. */
    static List<String> arguments(CommandSpec command) {
        return command.commandLine().getParseResult().originalArgs();
    }

    /** The command that is running, with further arguments. */
    static String of(CommandSpec command, List<String> more) {
        return Stream.concat(arguments(command).stream(), more.stream())
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", command.name() + " ", ""));
    }
}
