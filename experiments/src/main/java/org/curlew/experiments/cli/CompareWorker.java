package org.curlew.experiments.cli;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.curlew.experiments.catalogue.CoarseningChoice;
import org.curlew.experiments.catalogue.MethodNames;
import org.curlew.experiments.league.Shuffle;
import org.curlew.experiments.league.Trial;
import org.curlew.experiments.league.Worker;
import org.curlew.experiments.problem.Problem;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.jspecify.annotations.Nullable;

/** The second JVM of {@code curlew compare}. It gets the command's arguments, which have been checked already. */
final class CompareWorker {
    private final CompareOptions options;
    private final Catalogue catalogue;
    private int loadedInput = -1;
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
        if (loaded == null || order.input() != loadedInput) {
            loaded = options.load(order.input());
            loadedInput = order.input();
        }
        CoarseningChoice coarsening = CoarseningChoice.of(catalogue, order.coarsening());
        double[] b = loaded.rightHandSides()[0];
        if (order.seed() == 0) {
            return trial(loaded, coarsening, b);
        }
        var shuffle = new Shuffle(loaded, order.seed());
        return trial(shuffle.problem(), shuffle.coarsening(coarsening), shuffle.vector(b));
    }

    private Supplier<Trial> trial(Problem problem, CoarseningChoice coarsening, double[] b) {
        EdgeSmoother smoother = catalogue.smoother(options.smoother);
        boolean project = Objects.requireNonNull(loaded).hasRandomRightHandSide();
        var names = new MethodNames(coarsening.name(), options.smoother);
        return () -> Trial.run(
                () -> options.cycle.builder(problem, coarsening, smoother).projectRightHandSide(project),
                names,
                b,
                options.limits.rule());
    }
}
