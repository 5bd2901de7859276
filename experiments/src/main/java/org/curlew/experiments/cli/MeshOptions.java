package org.curlew.experiments.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.curlew.problems.MeshOption;
import org.curlew.problems.MeshSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options for a Gmsh file or a gallery problem, for a command to mix in. */
final class MeshOptions {
    @Mixin
    private final CommandSpec declared = CommandSpec.create();

    private final boolean forMagnetics;

    enum Use {
        ANY,
        /** It lacks the options that have no units. */
        MAGNETICS,
        /** It takes the magnetic options, but its help does not list them. */
        METHODS
    }

    MeshOptions() {
        this(Use.ANY);
    }

    MeshOptions(Use use) {
        forMagnetics = use == Use.MAGNETICS;
        for (MeshOption option : MeshOption.values()) {
            if (!(forMagnetics ? MeshOption.UNITLESS : MeshOption.ONLY_FOR_MAGNETICS).contains(option)) {
                OptionSpec.Builder builder = OptionSpec.builder(option.toString())
                        .type(option.type)
                        .paramLabel(option.form)
                        .hidden(use == Use.METHODS
                                && (MeshOption.MAGNETIC.contains(option) || option == MeshOption.UNIT))
                        .description(option.help);
                if (option == MeshOption.ANTIPERIODIC) {
                    builder.splitRegex(",").hideParamSyntax(true);
                }
                declared.addOption(builder.build());
            }
        }
    }

    MeshSettings settings() {
        Map<MeshOption, List<String>> typed = new HashMap<>();
        for (MeshOption option : MeshOption.values()) {
            OptionSpec given = declared.findOption(option.toString());
            Object value = given == null ? null : given.getValue();
            if (value != null && !value.equals(false)) {
                List<?> values = value instanceof List<?> repeated ? repeated : List.of(value);
                typed.put(option, values.stream().map(String::valueOf).toList());
            }
        }
        return new MeshSettings(typed, forMagnetics);
    }
}
