package org.curlew.experiments.host;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import picocli.CommandLine;

/** The arguments of a command, as the user gave them. */
public record Arguments(CommandLine.ParseResult parsed) {
    /** Refuses the input unless a condition holds. */
    public static void require(boolean holds, String refusal) {
        if (!holds) {
            throw new InputException(refusal);
        }
    }

    public boolean has(String option) {
        return parsed.hasMatchedOption(option);
    }

    /**
     * Refuses the first of the options that was given, since whoever gives one expects an effect. {@code when} goes on
     * from "has no effect".
     */
    public void refuseIdle(String when, String... options) {
        for (String option : options) {
            require(!has(option), option + " has no effect " + when + "; leave it out");
        }
    }

    /** The command with further arguments, written so that a POSIX shell runs it again. */
    public String forShell(List<String> more) {
        return Stream.concat(parsed.originalArgs().stream(), more.stream())
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", parsed.commandSpec().name() + " ", ""));
    }
}
