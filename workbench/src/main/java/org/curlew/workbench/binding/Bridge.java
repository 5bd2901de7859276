package org.curlew.workbench.binding;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.measures.TwoGrid;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.aggregation.Strength;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeCoarsening.Step;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.catalogue.MethodNames;
import org.curlew.workbench.catalogue.Plugins;
import org.curlew.workbench.catalogue.Protocol;
import org.curlew.workbench.magnetics.MagneticStudy;
import org.curlew.workbench.magnetics.SweepResults;
import org.jspecify.annotations.Nullable;

/** Moves problems, matrices and methods between Java and a caller who has only arrays and functions. */
public final class Bridge {
    private Bridge() {}

    /** A matrix as compressed rows. */
    public record Rows(int[] starts, int[] columns, double[] values) {}

    public static Rows rowsOf(CsrMatrix matrix) {
        return new Rows(
                IntStream.rangeClosed(0, matrix.numRows()).map(matrix::rowStart).toArray(),
                Tabulate.ints(matrix.entryCount(), matrix::column),
                Tabulate.doubles(matrix.entryCount(), matrix::value));
    }

    /** One application of a preconditioner. */
    public static double[] apply(Preconditioner preconditioner, double[] r) {
        double[] z = new double[r.length];
        preconditioner.apply(new DenseVector(r, false), new DenseVector(z, false));
        return z;
    }

    /** The catalogue with the plug-ins in some jars, and with a caller's strength measure and coarsening under the given name. */
    public static Catalogue catalogue(
            String[] jars,
            String name,
            @Nullable Function<EdgeLevel, double[]> strength,
            @Nullable Function<EdgeLevel, @Nullable Step> coarsening) {
        List<Plugin> plugins =
                new ArrayList<>(Plugins.load(Arrays.stream(jars).map(Path::of).toList()));
        if (strength != null) {
            plugins.add(registry -> registry.part(Strength.class, name, "the caller's", p -> strength::apply));
        }
        if (coarsening != null) {
            plugins.add(registry ->
                    registry.coarsening(name, "the caller's", p -> new CallersCoarsening(name, coarsening)));
        }
        return Catalogue.withPlugins(plugins);
    }

    /** The step with a caller's matrices. Without a P, it takes the harmonic one for R. */
    public static Step step(EdgeLevel level, @Nullable CsrMatrix p, CsrMatrix coarseGradient, @Nullable CsrMatrix r) {
        CoarseSpace space = r == null
                ? CoarseSpace.of(Objects.requireNonNull(p))
                : CoarseSpace.of(
                        level.matrix(),
                        splitting(level, r),
                        p == null ? Interpolation.harmonic() : (a, splitting) -> p);
        return new Step(space, coarseGradient, last -> Optional.empty());
    }

    /** A method whose aggregates, or whose P, a caller changes on each level. */
    public static MethodChoice varied(
            MethodChoice method,
            Merging.@Nullable Regrouping aggregates,
            @Nullable BiFunction<EdgeLevel, Step, CsrMatrix> prolongation) {
        String name = method.coarsening().name() + ", varied";
        return method.with(method.coarsening().andThen(name, coarsening -> {
            EdgeCoarsening regrouped =
                    aggregates == null ? coarsening : merging(coarsening).withAggregates(aggregates);
            return prolongation == null
                    ? regrouped
                    : regrouped.andThen(name, (level, step) -> step.withProlongation(prolongation.apply(level, step)));
        }));
    }

    /** What so many steps of a smoother, each with its mirror image, leave of an error. */
    public static double[] relaxed(Smoother smoother, double[] error, int sweeps) {
        double[] zero = new double[error.length];
        for (int k = 0; k < sweeps; k++) {
            smoother.presmooth(zero, error);
            smoother.postsmooth(zero, error);
        }
        return error;
    }

    /** Runs a study with the default method. */
    public static SweepResults magnetics(
            MagneticStudy.Request request, Stopping rule, Consumer<Note> notes, Consumer<String> progress) {
        var method = MethodChoice.of(
                Catalogue.builtIn(), new MethodNames("auto", "auto"), Protocol.USUAL, builder -> builder);
        return new MagneticStudy(request, method::forMagnetics, notes, progress).run(rule, (report, run) -> {});
    }

    public static double[] leftByCompatibleRelaxation(EdgeLevel level, Smoother smoother, CsrMatrix r, int sweeps) {
        return TwoGrid.of(level.matrix(), smoother, CoarseSpace.of(splitting(level, r)))
                .leftByCompatibleRelaxation(sweeps);
    }

    private static Splitting splitting(EdgeLevel level, CsrMatrix r) {
        if (r.numColumns() != level.edgeCount()) {
            throw new InputException(
                    "R is a " + r + "; it needs a column for each of the level's " + level.edgeCount() + " edges");
        }
        return Splitting.overlapping(r);
    }

    private static Merging merging(EdgeCoarsening coarsening) {
        if (coarsening instanceof Merging merging) {
            return merging;
        }
        throw new InputException("only merging takes changed aggregates; name that as the coarsening");
    }

    /** The function gives nothing for the coarsest level. */
    private record CallersCoarsening(String name, Function<EdgeLevel, @Nullable Step> function)
            implements EdgeCoarsening {
        @Override
        public Optional<Step> coarsen(EdgeLevel level) {
            return Optional.ofNullable(function.apply(level))
                    .map(step -> new Step(step.space(), step.coarseGradient(), this));
        }

        @Override
        public String toString() {
            return name;
        }
    }
}
