package org.curlew.experiments.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import picocli.CommandLine;

/** The arguments of a command, as the user gave them. */
record Arguments(CommandLine.ParseResult parsed) {
    boolean has(String option) {
        return parsed.hasMatchedOption(option);
    }

    /**
     * Refuses the first of the options that was given, since whoever gives one expects an effect. {@code when} goes on
     * from "has no effect".
     */
    void refuseIdle(String when, String... options) {
        for (String option : options) {
            if (has(option)) {
                throw new InputException(option + " has no effect " + when + "; leave it out");
            }
        }
    }

    /** The command with further arguments, written so that a POSIX shell runs it again. */
    String forShell(List<String> more) {
        return Stream.concat(parsed.originalArgs().stream(), more.stream())
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", parsed.commandSpec().name() + " ", ""));
    }
}
