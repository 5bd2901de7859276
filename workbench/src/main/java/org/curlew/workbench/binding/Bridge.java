package org.curlew.workbench.binding;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.aggregation.Strength;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.sparse.CsrMatrix;
import org.curlew.workbench.catalogue.Plugins;
import org.jspecify.annotations.Nullable;

/** Moves problems, matrices and methods between Java and a caller who has only arrays and functions. */
public final class Bridge {
    private Bridge() {}

    /** A matrix as compressed rows. */
    public record Rows(int[] starts, int[] columns, double[] values) {}

    /** A copy of a matrix. */
    public static Rows rowsOf(CsrMatrix matrix) {
        return new Rows(
                IntStream.rangeClosed(0, matrix.numRows()).map(matrix::rowStart).toArray(),
                IntStream.range(0, matrix.entryCount()).map(matrix::column).toArray(),
                IntStream.range(0, matrix.entryCount())
                        .mapToDouble(matrix::value)
                        .toArray());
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
            @Nullable Function<EdgeLevel, CsrMatrix[]> coarsening) {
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

    /** The function gives P and G_c, or nothing for the coarsest level. */
    private record CallersCoarsening(String name, Function<EdgeLevel, CsrMatrix[]> function) implements EdgeCoarsening {
        @Override
        public Optional<Step> coarsen(EdgeLevel level) {
            CsrMatrix[] result = function.apply(level);
            return result.length == 0
                    ? Optional.empty()
                    : Optional.of(new Step(CoarseSpace.of(result[0]), result[1], this));
        }

        @Override
        public String toString() {
            return name;
        }
    }
}
