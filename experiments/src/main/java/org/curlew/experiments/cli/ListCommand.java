package org.curlew.experiments.cli;

import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.catalogue.Listing;
import org.curlew.problems.gallery.Gallery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code curlew list}. */
@Command(description = "List the gallery's problems, the coarsenings and the smoothers.")
final class ListCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    ListCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Catalogue catalogue = plugins.catalogue();
        console.out().println("Gallery problems, with a refinement level or a size, as in stripes:6 or stripes:200k");
        Gallery.families().forEach(family -> row(family.name(), family.description()));
        heading("Coarsenings, for --coarsening");
        catalogue.coarsenings().forEach(this::method);
        catalogue.parts().forEach((usage, methods) -> {
            heading("Parts, for --coarsening " + usage + "NAME");
            methods.forEach(this::method);
        });
        heading("Smoothers, for --smoother");
        catalogue.smoothers().forEach(this::method);
        catalogue
                .smootherSuffixes()
                .forEach(suffix -> row("NAME" + suffix.name(), "any of these, " + suffix.description()));
        heading("Parameters follow a name, as in --coarsening alg:splitter=strength:threshold=0.5");
        return Curlew.DONE;
    }

    private void method(Listing method) {
        row(method.name(), method.description());
        if (!method.parameters().isEmpty()) {
            String defaults = method.parameters().entrySet().stream()
                    .map(parameter -> parameter.getKey() + "=" + parameter.getValue())
                    .collect(Collectors.joining(" "));
            row("", "parameters: " + defaults);
        }
    }

    private void heading(String text) {
        console.out().println();
        console.out().println(text);
    }

    private void row(String name, String description) {
        console.out().println(Console.format("  %-20s %s", name, description));
    }
}
