package org.curlew.mpi.internal.levels;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.curlew.gamg.classical.PointSplitter;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.nodal.NodalAggregation;
import org.curlew.mpi.internal.algebra.Marks;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.Names;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * One coarsening step for a nodal matrix, before the coarse unknowns have their places.
 *
 * @param count the coarse unknowns that this rank has made
 * @param prolongation gives P, once it is known where those go
 */
record ScalarStep(int count, double overCorrection, Function<Move, SharedMatrix> prolongation) {
    /** Plain aggregates inside each rank. */
    static ScalarStep aggregates(SharedMatrix a, double threshold) {
        int[] labels =
                NodalAggregation.aggregates(a.local(), a.onColumns(a.local().diagonal()), threshold);
        return new ScalarStep(
                Arrays.stream(labels).max().orElse(-1) + 1,
                NodalAggregation.OVER_CORRECTION,
                coarse -> new Move(names(labels, coarse), coarse.size()).back(a.ranks()));
    }

    /** Each rank picks coarse points among its own, and the interpolation reaches across the cut. */
    static ScalarStep classical(SharedMatrix a) {
        CsrMatrix wide = a.windowFor(a).matrix();
        CsrMatrix strong = new RugeStueben().strongCouplings(wide);
        int[] own = Indices.identity(a.rows());
        boolean[] picked = PointSplitter.firstPass().coarsePoints(a.ownBlock(), strong.select(own, own));
        double[] first = a.onColumns(Tabulate.doubles(own, i -> picked[i] ? 1 : 0));
        boolean[] isPicked = Marks.at(Indices.where(first.length, j -> first[j] > 0), wide.numRows());
        // A point that depends only on fine ones across the cut would be left without interpolation.
        IntPredicate isStranded = i -> strong.rowLength(i) > 0 && !Marks.anyInRow(isPicked, strong, i);
        int[] points = Indices.where(
                own.length, i -> picked[i] || isStranded.test(i) || RugeStueben.isHub(strong, isPicked, i));
        return new ScalarStep(points.length, 1, coarse -> {
            long[] names = a.onColumns(names(Indices.positions(points, own.length), coarse));
            int[] columns = Indices.where(names.length, j -> names[j] >= 0);
            CsrMatrix p =
                    RugeStueben.interpolate(wide, strong, Splitting.ofCoarsePoints(Marks.at(columns, wide.numRows())));
            return SharedMatrix.of(a.ranks(), p.selectRows(own), Indices.pick(names, columns), coarse.size());
        });
    }

    private static long[] names(int[] labels, Move coarse) {
        return Tabulate.longs(labels, label -> label < 0 ? Names.NONE : coarse.names()[label]);
    }
}
