package org.curlew.experiments.cli;

import java.util.concurrent.Callable;
import org.curlew.experiments.catalogue.Catalogue;
import org.curlew.experiments.gallery.Gallery;
import picocli.CommandLine.Command;

/** {@code curlew list}. */
@Command(description = "List the gallery's problems, the coarsenings and the smoothers.")
final class ListCommand implements Callable<Integer> {
    private final Console console;

    ListCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Catalogue catalogue = Catalogue.builtIn();
        console.out().println("Gallery problems, with a refinement level or a size, as in stripes:6 or stripes:200k");
        Gallery.families().forEach(family -> row(family.name(), family.description()));
        heading("Coarsenings, for --coarsening");
        catalogue.coarsenings().forEach(entry -> row(entry.name(), entry.description()));
        heading("Smoothers, for --smoother");
        catalogue.smoothers().forEach(entry -> row(entry.name(), entry.description()));
        row("NAME" + Catalogue.NODAL, "any of these, with a nodal multigrid cycle on G'AG as well");
        return Curlew.DONE;
    }

    private void heading(String text) {
        console.out().println();
        console.out().println(text);
    }

    private void row(String name, String description) {
        console.out().println(Console.format("  %-18s %s", name, description));
    }
}
