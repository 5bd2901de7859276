package org.curlew.hcurl.paths;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.curlew.gamg.interpolation.DenseInterpolationException;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.aggregation.Strength;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.hcurl.symptoms.Symptoms;
import org.curlew.io.InputException;

/**
 * The fully algebraic coarsening of Shen, Brannick, Falgout, Kahl and Schroder, "Nodal Coarsening and Sparse Ideal
 * Interpolation for H(curl) Problems in Algebraic Multigrid"; immutable.
 *
 * <p>A {@link NodalSplitter} chooses coarse nodes, and a {@link PathMatcher} paths of two edges between them. Each path
 * is a row (&plusmn;1, &plusmn;1)/&radic;2 of R, signed along the path, and P is the harmonic extension of R' into the
 * other edges. The coarse gradient is &radic;2 RG on the nodes that end a path.
 *
 * <p>Nothing bounds the interior blocks that the paths leave. On unstructured meshes one block can hold most of a level, and in 3D it
 * always does, which makes P dense. In 3D, or {@linkplain #withSparseInterpolation on request}, such a level then takes its paths along
 * strong edges, and a sparse P of low energy that commutes exactly. Otherwise the size of P is predicted first, and past a
 * {@linkplain #withRowLimit limit} the coarsening refuses.
 */
public final class PathCoarsening implements EdgeCoarsening {
    private static final int PAPERS_DISTANCE = 2;
    private static final int GREATEST_DISTANCE = 8;

    private static final double JUMP_IN_BETA = 20;

    /** Where the sparse P stands in. */
    private enum Sparse {
        NEVER,
        FOR_LARGE_BLOCKS_IN_3D,
        FOR_LARGE_BLOCKS,
        ALWAYS
    }

    private final NodalSplitter splitter;
    private final PathMatcher matcher;
    private final Interpolation interpolation;
    private final int distance;
    private final Sparse sparse;

    private PathCoarsening(
            NodalSplitter splitter, PathMatcher matcher, Interpolation interpolation, int distance, Sparse sparse) {
        if (distance < PAPERS_DISTANCE || distance > GREATEST_DISTANCE) {
            throw new InputException(
                    "the distance between coarse nodes must be from 2 to " + GREATEST_DISTANCE + ", not " + distance);
        }
        this.splitter = splitter;
        this.matcher = matcher;
        this.interpolation = interpolation;
        this.distance = distance;
        this.sparse = sparse;
    }

    /** The paper's own choices: {@link NodalSplitter#structural()} and {@link PathMatcher#greedy()}. */
    public static PathCoarsening paper() {
        return of(NodalSplitter.structural(), PathMatcher.greedy());
    }

    /** The coarsening with these choices, and {@link Interpolation#harmonic()}. */
    public static PathCoarsening of(NodalSplitter splitter, PathMatcher matcher) {
        return new PathCoarsening(
                splitter, matcher, Interpolation.harmonic(), PAPERS_DISTANCE, Sparse.FOR_LARGE_BLOCKS_IN_3D);
    }

    /** This coarsening with another interpolation on every level, such as {@link Interpolation#ideal()}. */
    public PathCoarsening withInterpolation(Interpolation other) {
        return new PathCoarsening(splitter, matcher, other, distance, Sparse.NEVER);
    }

    /** This coarsening with a sparse P in 2D too. Where the paper's would have more entries than A, paths of up to four edges close the
     * large blocks; failing that, it goes on as in 3D. */
    public PathCoarsening withSparseInterpolation() {
        return new PathCoarsening(splitter, matcher, interpolation, distance, Sparse.FOR_LARGE_BLOCKS);
    }

    /**
     * This coarsening with coarse nodes at least so many edges apart, from 2, which is the paper's, to 8. Past 2 the splitter's
     * nodes are thinned out, and paths have up to twice that length. A matcher then sees each as the two edges at its middle node.
     */
    public PathCoarsening withDistance(int edges) {
        return new PathCoarsening(splitter, matcher, interpolation, edges, sparse);
    }

    /**
     * This coarsening with the harmonic interpolation on every level, and another limit on the average number of entries in a row of
     * P; by default it is {@value Interpolation#DEFAULT_ROW_LIMIT}.
     */
    public PathCoarsening withRowLimit(double entriesPerRow) {
        if (!(entriesPerRow >= 1)) {
            throw new InputException("the limit on the entries in a row of P must be at least 1, not " + entriesPerRow);
        }
        return withInterpolation(Interpolation.harmonic(entriesPerRow));
    }

    /**
     * Runs the paper's Algorithm 3 on a level.
     *
     * @throws InputException if P would pass the limit, or the splitter or the matcher breaks its contract
     */
    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        level.requireGradient("alg");
        if (sparse == Sparse.ALWAYS) {
            return step(level, sparseP(level));
        }
        if (sparse == Sparse.FOR_LARGE_BLOCKS || (sparse == Sparse.FOR_LARGE_BLOCKS_IN_3D && level.dimension() == 3)) {
            // In the plane, longer paths can close the blocks that those of two edges leave open.
            return ifSparse(level, extension -> exactP(level, extension))
                    .or(() -> level.dimension() == 2
                            ? ifSparse(level, extension -> onLongPaths(level, extension))
                            : Optional.empty())
                    .map(result -> step(level, result))
                    .orElseGet(() -> new PathCoarsening(splitter, matcher, interpolation, distance, Sparse.ALWAYS)
                            .coarsen(level));
        }
        try {
            return step(level, exactP(level, interpolation));
        } catch (DenseInterpolationException e) {
            String cure =
                    "keep P sparse (alg:interpolation=sparse, or withSparseInterpolation), use the coarsening auto, or raise the row limit"
                            + " (alg:row-limit=N, or withRowLimit)";
            throw e.within("alg stops on level " + level.depth())
                    .withCure(e.note().kind(), cure);
        }
    }

    @Override
    public String toString() {
        return "alg";
    }

    private Optional<Step> step(EdgeLevel level, PaperAlgorithms.Result result) {
        // Paths leave larger interior blocks than the lighter smoothers cope with. The sparse P does not follow a jump
        // in beta.
        EdgeSmoother smoother = sparse == Sparse.ALWAYS && level.depth() == 0 && new Symptoms(level).betaJumps()
                ? EdgeSmoothers.withNodalCycle(EdgeSmoothers.schwarzL1())
                : EdgeSmoothers.schwarzL1();
        CoarseSpace space = result.space().withAdvice(EdgeSmoother.class, smoother);
        return space.restriction().numRows() == 0
                ? Optional.empty()
                : Optional.of(new Step(space, result.coarseGradient(), this));
    }

    /** The result with the harmonic P, unless that would have more entries than A. */
    private static Optional<PaperAlgorithms.Result> ifSparse(
            EdgeLevel level, Function<Interpolation, PaperAlgorithms.Result> method) {
        try {
            return Optional.of(method.apply(Interpolation.harmonic((double) level.entryCount() / level.edgeCount())));
        } catch (DenseInterpolationException tooDense) {
            return Optional.empty();
        }
    }

    private PaperAlgorithms.Result exactP(EdgeLevel level, Interpolation extension) {
        return distance == PAPERS_DISTANCE
                ? PaperAlgorithms.formP(level, splitter, matcher, extension)
                : onLongPaths(level, extension);
    }

    private PaperAlgorithms.Result onLongPaths(EdgeLevel level, Interpolation extension) {
        NodalGraph graph = NodalGraph.of(level);
        List<CoarsePath> paths = LongPaths.between(graph, coarseNodes(graph), distance, matcher);
        return new PaperAlgorithms.Result(
                CoarseSpace.of(level.matrix(), Splitting.of(CoarsePath.sums(paths, level)), extension),
                CoarsePath.gradient(paths, level));
    }

    private PaperAlgorithms.Result sparseP(EdgeLevel level) {
        double[] weights = Strength.diagonal(JUMP_IN_BETA).weights(level);
        NodalGraph graph = NodalGraph.ofStrongEdges(level, weights);
        boolean[] coarse = coarseNodes(graph);
        List<CoarsePath> matched = paths(graph, coarse);
        var reach = new Reach(graph, new Territories(graph, weights, coarse, matched), matched);
        return new PaperAlgorithms.Result(
                CoarseSpace.of(
                        level.matrix(),
                        Splitting.overlapping(CoarsePath.sums(reach.paths(), level)),
                        new CommutingInterpolation(level, reach, matched.size())),
                CoarsePath.gradient(reach.paths(), level));
    }

    private boolean[] coarseNodes(NodalGraph graph) {
        boolean[] chosen = PaperAlgorithms.withBoundary(graph, splitter.coarseNodes(graph));
        return distance == PAPERS_DISTANCE ? chosen : LongPaths.spreadOut(graph, chosen, distance);
    }

    private List<CoarsePath> paths(NodalGraph graph, boolean[] coarse) {
        if (distance > PAPERS_DISTANCE) {
            return LongPaths.between(graph, coarse, distance, matcher);
        }
        List<EdgePath> candidates = PaperAlgorithms.distanceTwoPaths(graph, coarse);
        return PaperAlgorithms.checked(matcher.match(graph, candidates), candidates, graph).stream()
                .map(path -> new CoarsePath(path.from(), path.to(), new int[] {path.firstEdge(), path.secondEdge()}))
                .toList();
    }
}
