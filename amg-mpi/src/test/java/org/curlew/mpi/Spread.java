package org.curlew.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.Solution;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/** A whole system, of which each rank takes its rows. Those of one rank lie an offset above those of the last. */
public record Spread(ComplexMatrix a, CsrMatrix g, CsrMatrix full, double[][] axes, long offset) {
    static Spread of(Discretisation problem) {
        return new Spread(
                ComplexMatrix.of(problem.matrix()),
                problem.gradient(),
                problem.space().gradientOverAllNodes(),
                problem.coordinatesOfAllNodes(),
                0);
    }

    static Spread of(CsrMatrix a, CsrMatrix g) {
        return new Spread(ComplexMatrix.of(a), g, null, null, 0);
    }

    public static Discretisation cube(CellType type, int n, Coefficient beta) {
        return Discretisation.of(
                EdgeSpace.dirichlet(Grids.unit(type, n).shuffled(1)),
                Coefficient.atCentroids(x -> x[0] + x[1] < 0.8 ? 100 : 1),
                beta);
    }

    Spread with(ComplexMatrix values) {
        return new Spread(values, g, full, axes, offset);
    }

    int size() {
        return g.numRows();
    }

    /** Unequal shares, of which the second of more than two is empty. */
    int first(int rank, int count) {
        double share = count > 2 && rank == 2 ? 1.0 / count : (double) rank / count;
        return (int) (size() * Math.pow(share, 1.3));
    }

    double[] own(double[] v, Ranks ranks) {
        return Arrays.copyOfRange(v, first(ranks.rank(), ranks.count()), first(ranks.rank() + 1, ranks.count()));
    }

    RowBlock rows(Ranks ranks) {
        int count = ranks.count();
        long[] names = IntStream.range(0, count)
                .boxed()
                .flatMapToLong(q ->
                        LongStream.range(first(q, count), first(q + 1, count)).map(row -> row + offset * (q + 1)))
                .toArray();
        return new RowBlock(firstName(ranks), names, List.of(own(a.real(), ranks), own(a.imaginary(), ranks)));
    }

    private long firstName(Ranks ranks) {
        return first(ranks.rank(), ranks.count()) + offset * (ranks.rank() + 1);
    }

    private CsrMatrix own(CsrMatrix matrix, Ranks ranks) {
        return matrix.select(
                IntStream.range(first(ranks.rank(), ranks.count()), first(ranks.rank() + 1, ranks.count()))
                        .toArray(),
                Indices.identity(matrix.numColumns()));
    }

    DistributedSolver.Builder builder(Ranks ranks) {
        Function<CsrMatrix, RowBlock> gradient = matrix -> new RowBlock(
                firstName(ranks),
                LongStream.range(0, matrix.numColumns())
                        .map(node -> node + offset)
                        .toArray(),
                List.of(own(matrix, ranks)));
        var builder = DistributedSolver.builder(ranks, rows(ranks), gradient.apply(g));
        if (full != null) {
            builder.gradientOverAllNodes(gradient.apply(full));
        }
        return axes != null && ranks.rank() == ranks.count() - 1 ? builder.coordinates(offset, axes) : builder;
    }

    CurlSolver.Builder serial() {
        EdgeSystem.Builder system = EdgeSystem.builder(a, g);
        return CurlSolver.builder(
                full == null ? system : system.gradientOverAllNodes(full).coordinates(axes));
    }

    /** The solution with all of x. */
    Solution solve(int count, double[] b, UnaryOperator<DistributedSolver.Builder> choices) {
        List<Solution> parts = ThreadRanks.run(
                count, ranks -> choices.apply(builder(ranks)).build().solve(own(b, ranks)));
        Solution one = parts.get(0);
        assertThat(parts).allSatisfy(part -> assertThat(part.residuals()).isEqualTo(one.residuals()));
        return new Solution(
                joined(parts.stream().map(Solution::x)),
                one.status(),
                one.residuals(),
                one.tolerance(),
                one.roundingFloor(),
                one.findings());
    }

    Solution solve(int count, double[] b) {
        return solve(count, b, builder -> builder);
    }

    double residual(double[] b, double[] x) {
        return Vectors.distance(b, a.real().times(x)) / Vectors.norm(b);
    }

    public static double[] joined(Stream<double[]> parts) {
        return parts.flatMapToDouble(Arrays::stream).toArray();
    }
}
