package org.curlew.experiments.cli;

import static org.curlew.workbench.report.Words.format;

import java.io.PrintWriter;
import java.util.List;
import org.curlew.experiments.host.Arguments;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.catalogue.Listing;
import org.curlew.problems.gallery.Gallery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "List the gallery's problems, the coarsenings and the smoothers.")
final class ListCommand implements Subcommand {
    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    public int run(Console console, Arguments given) {
        Catalogue catalogue = plugins.catalogue();
        PrintWriter out = console.out();
        out.println("Gallery problems, with a refinement level or a size, as in stripes:6 or stripes:200k");
        Gallery.families().forEach(family -> row(out, family.name(), family.description()));
        methods(out, "Coarsenings, for --coarsening", catalogue.coarsenings());
        catalogue.parts().forEach((usage, parts) -> methods(out, "Parts, for --coarsening " + usage + "NAME", parts));
        methods(out, "Smoothers, for --smoother", catalogue.smoothers());
        for (Listing suffix : catalogue.smootherSuffixes()) {
            row(out, "NAME" + suffix.name(), "any of these, " + suffix.description());
        }
        out.println();
        out.println("Parameters follow a name, as in --coarsening alg:splitter=strength:threshold=0.5");
        return Curlew.DONE;
    }

    private static void methods(PrintWriter out, String heading, List<Listing> methods) {
        out.println();
        out.println(heading);
        for (Listing method : methods) {
            row(out, method.name(), method.description());
            method.parameters().entrySet().stream()
                    .map(parameter -> parameter.getKey() + "=" + parameter.getValue())
                    .reduce((one, other) -> one + " " + other)
                    .ifPresent(defaults -> row(out, "", "parameters: " + defaults));
        }
    }

    private static void row(PrintWriter out, String name, String description) {
        out.println(format("  %-20s %s", name, description));
    }
}
