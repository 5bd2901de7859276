package org.curlew.experiments.host;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts further JVMs like this one. */
public final class Jvm {
    // An agent's port and a recording's or an archive's file must have one owner.
    private static final String NOT_SHARED = "-(agentlib|agentpath|javaagent|XX:ArchiveClassesAtExit|XX:StartFlight).*";

    private Jvm() {}

    /** The command that runs a main class with this JVM's class path and flags, which the given ones override. */
    public static List<String> command(List<String> flags, String mainClass, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> !flag.matches(NOT_SHARED))
                .forEach(command::add);
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass));
        command.addAll(arguments);
        return command;
    }
}
