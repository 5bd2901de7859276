package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.curlew.hcurl.CurlSolver;
import org.curlew.io.InputException;
import org.curlew.problems.Problem;
import org.curlew.problems.SystemFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code curlew export}. */
@Command(description = "Write a problem, and on request its levels, as Matrix Market files.")
final class ExportCommand implements Callable<Integer> {
    private final Console console;

    @Spec
    private @Nullable CommandSpec spec;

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
    private final MethodOptions method = new MethodOptions();

    ExportCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (!levels) {
            IdleOptions.refuse(
                    spec,
                    "without --levels",
                    "--coarsening",
                    "--plugin",
                    "--max-levels",
                    "--coarsest-size",
                    "--keep-numbering");
        }
        IdleOptions.refuse(spec, "on the levels that are written", "--smoother", "--cycle");
        Function<Problem, CurlSolver.Builder> builder = method.resolve();
        Problem problem = input.load(console);
        if (split && problem.discretisation().isEmpty()) {
            throw new InputException("--split needs a mesh, and " + problem.name()
                    + " has only matrices; leave it out, or give a Gmsh file");
        }
        var folder = new ExportFolder(out);
        if (problem.hasRandomRightHandSide()) {
            console.note("no right-hand side was given, so b.mtx holds seeded random values");
            problem = problem.withSolvableRightHandSide();
        }
        // Set-up comes first: if it fails, nothing has been written.
        CurlSolver solver = levels ? builder.apply(problem).build().onEdgeLevels() : null;
        List<String> written = new ArrayList<>();
        Map<Path, List<String>> ofLevels = new LinkedHashMap<>();
        Problem complete = problem;
        folder.replace(
                draft -> {
                    written.addAll(SystemFolder.write(complete, draft));
                    if (split) {
                        written.addAll(SystemFolder.writeTerms(complete, draft));
                    }
                    if (solver != null) {
                        LevelFiles.write(solver, draft)
                                .forEach((inside, names) -> ofLevels.put(out.resolve(draft.relativize(inside)), names));
                    }
                },
                force);
        console.boundary(problem);
        list(out, written);
        List<String> older = SystemFolder.positionsBeside(written, out);
        if (!older.isEmpty()) {
            console.note(
                    out + " still holds " + String.join(" ", older)
                            + ", which no export wrote; remove what belongs to another problem, or the other commands will read it");
        }
        if (solver != null) {
            Cures.notesOf(solver).forEach(console::note);
            ofLevels.forEach(this::list);
        }
        return Curlew.DONE;
    }

    private void list(Path folder, List<String> files) {
        console.out().println(folder + ": " + String.join(" ", files));
    }
}
