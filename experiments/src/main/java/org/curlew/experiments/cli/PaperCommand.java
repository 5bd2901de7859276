package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.curlew.experiments.host.Arguments;
import org.curlew.experiments.paper.Reproduction;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.io.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Rerun the paper's experiments, and set the results beside the published ones.",
        footer = "%nWithout --table, --figures or --claims, all three are done, in a few minutes.")
final class PaperCommand implements Subcommand {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder; it is made if missing. Default: paper-results.")
    private Path out = Path.of("paper-results");

    @Option(
            names = "--table",
            split = ",",
            paramLabel = "N",
            description = "Run this table: the paper's 1 to 4, or our 5 and 6 in 3D.")
    private List<Integer> tables = new ArrayList<>();

    @Option(names = "--figures", description = "Draw the figures.")
    private boolean figures;

    @Option(names = "--claims", description = "Check the lemma, the theorems and the counter-examples.")
    private boolean claims;

    @Option(
            names = "--max-level",
            paramLabel = "L",
            description = "Leave out the rows past this refinement level, for a quick look.")
    private int maxLevel = Integer.MAX_VALUE;

    @Option(
            names = "--coarsening",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "Add a column for each, under the paper's protocol. Default: those of plug-ins.")
    private List<String> coarsenings = new ArrayList<>();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    public int run(Console console, Arguments given) {
        boolean all = tables.isEmpty() && !figures && !claims;
        if (figures && tables.isEmpty() && !claims && maxLevel != Integer.MAX_VALUE) {
            throw new InputException("--max-level has no effect on --figures; leave it out");
        }
        if (!all && tables.isEmpty()) {
            given.refuseIdle("without a table", "--coarsening", "--plugin");
        }
        Catalogue catalogue = plugins.catalogue();
        List<String> guests = coarsenings.isEmpty() ? catalogue.addedCoarsenings() : coarsenings;
        var parts = new Reproduction.Parts(
                all ? List.of(1, 2, 3, 4, 5, 6) : tables,
                all || figures,
                all || claims,
                maxLevel,
                catalogue,
                guests.stream().distinct().toList());
        Path page = Reproduction.run(parts, out, console::print, console.err()::println);
        console.out().println("Open " + page);
        return Curlew.DONE;
    }
}
