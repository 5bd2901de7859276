package org.curlew.experiments.cli;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.problems.Problem;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.catalogue.Plugins;
import org.curlew.workbench.league.Entrant;
import org.curlew.workbench.league.Trial;
import org.jspecify.annotations.Nullable;

/** The second JVM of {@code curlew compare}. It gets the command's arguments, which have been checked already. */
final class CompareWorker {
    private final CompareOptions options;
    private final Catalogue catalogue;
    private List<String> loadedAs = List.of();
    private @Nullable Problem loaded;

    private CompareWorker(CompareOptions options) {
        this.options = options;
        catalogue = options.plugins.catalogue();
        options.cycle.useThreads();
    }

    public static void main(String[] args) throws IOException {
        var options = new CompareOptions();
        Curlew.parser(options).parseArgs(args);
        Worker.serve(new CompareWorker(options)::prepare);
    }

    private Supplier<Trial> prepare(Worker.Order order) {
        Entrant entrant = order.entrant();
        List<String> wanted = List.of(entrant.input(), options.sweep().isOfProblem() ? entrant.value() : "");
        if (loaded == null || !wanted.equals(loadedAs)) {
            loaded = options.load(entrant.input(), entrant.value());
            loadedAs = wanted;
        }
        MethodChoice method = options.methodOf(entrant, catalogue);
        Problem problem = loaded;
        return () -> {
            try {
                return Trial.run(problem, method, order.seed(), options.rule(), Cures::worded);
            } catch (RuntimeException | Error e) {
                return Trial.without(Trial.FAILED, Plugins.explain(e).orElse(e.toString()));
            }
        };
    }
}
