package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.curlew.experiments.paper.Reproduction;
import org.curlew.io.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code curlew paper}. */
@Command(
        description = "Rerun the paper's experiments, and set the results beside the published ones.",
        footer = "%nWithout --table, --figures or --claims, all three are done, in a few minutes.")
final class PaperCommand implements Subcommand {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder; it is made if missing. Default: paper-results.")
    private Path out = Path.of("paper-results");

    @Option(names = "--table", split = ",", paramLabel = "N", description = "Run this table: 1, 2, 3 or 4.")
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

    @Override
    public int run(Console console, Arguments given) {
        boolean all = tables.isEmpty() && !figures && !claims;
        if (figures && tables.isEmpty() && !claims && maxLevel != Integer.MAX_VALUE) {
            throw new InputException("--max-level has no effect on --figures; leave it out");
        }
        var parts = new Reproduction.Parts(all ? List.of(1, 2, 3, 4) : tables, all || figures, all || claims, maxLevel);
        Path page = Reproduction.run(
                parts, out, text -> text.lines().forEach(console.out()::println), console.err()::println);
        console.out().println("Open " + page);
        return Curlew.DONE;
    }
}
