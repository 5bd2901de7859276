package org.curlew.experiments.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.curlew.experiments.league.Entrant;
import org.curlew.experiments.league.Shuffle;
import org.curlew.experiments.league.Trial;
import org.curlew.experiments.league.Worker;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.problems.Problem;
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
        double[] b = loaded.rightHandSides()[0];
        if (order.seed() == 0) {
            return trial(loaded, method, isForeign(method.names().smoother()), b);
        }
        var shuffle = new Shuffle(loaded, order.seed());
        var shuffled = new MethodChoice(
                method.names(), shuffle.coarsening(method.coarsening()), method.smoother(), options.cycle);
        return trial(shuffle.problem(), shuffled, false, shuffle.vector(b));
    }

    private static boolean isForeign(String smoother) {
        String name = smoother.split("[:+]", -1)[0];
        return Catalogue.builtIn().smoothers().stream()
                .noneMatch(listing -> listing.name().equals(name));
    }

    private Supplier<Trial> trial(Problem problem, MethodChoice method, boolean foreign, double[] b) {
        boolean project = Objects.requireNonNull(loaded).hasRandomRightHandSide();
        return () -> Trial.run(
                () -> method.builder(problem).projectRightHandSide(project),
                method.names(),
                foreign,
                b,
                options.limits.rule(),
                Cures::worded);
    }
}
