package org.curlew.experiments.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.curlew.experiments.host.Arguments;
import org.curlew.hcurl.CurlSolver;
import org.curlew.io.InputException;
import org.curlew.problems.Problem;
import org.curlew.problems.Problems;
import org.curlew.problems.SystemFile;
import org.curlew.problems.SystemFolder;
import org.curlew.workbench.catalogue.MethodChoice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Write a problem, and on request its levels, as Matrix Market files.")
final class ExportCommand implements Subcommand {
    @Mixin
    private final InputOptions input = new InputOptions();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder; it is made if missing.")
    private Path out = Path.of("");

    @Option(names = "--levels", description = "Also write each level's A, G, P, R and S, in DIR/level0 and so on.")
    private boolean levels;

    @Option(names = "--split", description = "For a mesh, also write the curl-curl and the mass term, with A = K + M.")
    private boolean split;

    @Option(names = "--force", description = "Replace files in DIR even if no export wrote them.")
    private boolean force;

    @Mixin
    private final MethodOptions choices = new MethodOptions();

    @Override
    public int run(Console console, Arguments given) {
        given.refuseIdle("on the levels that are written", "--smoother", "--cycle");
        if (!levels) {
            MethodOptions.refuseIdle(given, "without --levels");
        }
        MethodChoice method = choices.resolve(given);
        Problem problem = console.noted(Problems.load(input.problem()));
        if (split && problem.discretisation().isEmpty()) {
            throw new InputException("--split needs a mesh, and " + problem.name()
                    + " has only matrices; leave it out, or give a Gmsh file");
        }
        var folder = new ExportFolder(out);
        if (problem.hasRandomRightHandSide()) {
            console.note("no right-hand side was given, so b.mtx holds seeded random values");
        }
        Problem complete = problem.withSolvableRightHandSide();
        // Set-up comes first: if it fails, nothing has been written.
        CurlSolver solver = levels ? method.builder(complete).build().onEdgeLevels() : null;
        List<String> written = folder.replace(
                draft -> {
                    SystemFolder.write(complete, draft);
                    if (split) {
                        SystemFolder.writeTerms(complete.assembly().orElseThrow(), draft);
                    }
                    if (solver != null) {
                        LevelFiles.write(solver, draft);
                    }
                },
                force);
        console.boundary(problem);
        Map<Path, String> byFolder = new LinkedHashMap<>();
        for (String name : written) {
            Path file = out.resolve(name);
            byFolder.merge(file.resolveSibling(""), " " + file.getFileName(), String::concat);
        }
        byFolder.forEach((inside, names) -> console.out().println(inside + ":" + names));
        List<String> older = Stream.of(SystemFile.values())
                .map(SystemFile::fileName)
                .filter(name -> !written.contains(name) && Files.exists(out.resolve(name)))
                .toList();
        if (!older.isEmpty()) {
            console.note(
                    out + " still holds " + String.join(" ", older)
                            + ", which no export wrote; remove what belongs to another problem, or the other commands will read it");
        }
        if (solver != null) {
            Cures.notesOf(solver).forEach(console::note);
        }
        return Curlew.DONE;
    }
}
