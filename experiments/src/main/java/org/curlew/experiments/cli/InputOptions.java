package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import org.curlew.io.InputException;
import org.curlew.problems.MeshSettings;
import org.curlew.problems.ProblemInput;
import org.curlew.problems.SystemFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that name one problem, for a command to mix in. */
final class InputOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "INPUT",
            description = "A folder with A.mtx, G.mtx and perhaps b.mtx, G_full.mtx and coordinates; a Gmsh file; or a"
                    + " gallery problem such as stripes:6.")
    private @Nullable String input;

    @Mixin
    private final CommandSpec files = CommandSpec.create();

    @Option(
            names = "--no-gradient",
            description = "Take A as any symmetric positive definite matrix, even if it looks like edge elements.")
    private boolean withoutGradient;

    @Mixin
    private final MeshOptions mesh = new MeshOptions();

    private final boolean forModes;

    InputOptions() {
        this(false);
    }

    /** An eigenproblem has a mass matrix too, and a use for the unit of length. */
    InputOptions(boolean forModes) {
        this.forModes = forModes;
        for (SystemFile kind : EnumSet.range(SystemFile.MATRIX, forModes ? SystemFile.MASS : SystemFile.RHS)) {
            files.addOption(OptionSpec.builder(kind.toString())
                    .type(Path.class)
                    .paramLabel("FILE")
                    .description(kind.help)
                    .build());
        }
    }

    /** What the options say, unless they contradict each other. */
    ProblemInput problem() {
        Map<SystemFile, Path> named = new HashMap<>();
        for (SystemFile kind : SystemFile.values()) {
            OptionSpec option = files.findOption(kind.toString());
            if (option != null && option.getValue() instanceof Path file) {
                named.put(kind, file);
            }
        }
        Path matrix = named.get(SystemFile.MATRIX);
        boolean gradient = named.containsKey(SystemFile.GRADIENT);
        if (input != null && (matrix != null || gradient)) {
            throw new InputException("give either " + input + " or --matrix and --gradient, not both");
        }
        if (input == null && matrix == null) {
            throw new InputException(
                    "name a problem: a folder, a Gmsh file, a gallery problem such as uniform:6, or --matrix FILE --gradient FILE");
        }
        if (withoutGradient && (gradient || named.containsKey(SystemFile.GRADIENT_FULL))) {
            throw new InputException("give either a gradient or --no-gradient, not both");
        }
        MeshSettings settings = forModes ? mesh.settings() : mesh.settings().requireUnitUsed();
        return new ProblemInput(input == null ? String.valueOf(matrix) : input, named, settings, withoutGradient);
    }
}
