package org.curlew.hcurl.paths;

import java.util.Optional;
import org.curlew.gamg.interpolation.DenseInterpolationException;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;

/**
 * The fully algebraic coarsening of Shen, Brannick, Falgout, Kahl and Schroder, "Nodal Coarsening and Sparse Ideal
 * Interpolation for H(curl) Problems in Algebraic Multigrid"; immutable.
 *
 * <p>A {@link NodalSplitter} chooses coarse nodes, and a {@link PathMatcher} paths of two edges between them. Each path
 * is a row (&plusmn;1, &plusmn;1)/&radic;2 of R, signed along the path, and P is the harmonic extension of R' into the
 * other edges. The coarse gradient is &radic;2 RG on the nodes that end a path.
 *
 * <p>Nothing bounds the interior blocks that the paths leave. On unstructured meshes and in 3D one block can hold most
 * of a level, which makes P dense. Its size is predicted first, and past a {@linkplain #withRowLimit limit} the
 * coarsening refuses.
 */
public record PathCoarsening(NodalSplitter splitter, PathMatcher matcher, Interpolation interpolation, int distance)
        implements EdgeCoarsening {
    private static final int PAPERS_DISTANCE = 2;
    private static final int GREATEST_DISTANCE = 8;

    /** Checks the distance. */
    public PathCoarsening {
        if (distance < PAPERS_DISTANCE || distance > GREATEST_DISTANCE) {
            throw new InputException(
                    "the distance between coarse nodes must be from 2 to " + GREATEST_DISTANCE + ", not " + distance);
        }
    }

    /** The paper's own choices: {@link NodalSplitter#structural()} and {@link PathMatcher#greedy()}. */
    public static PathCoarsening paper() {
        return of(NodalSplitter.structural(), PathMatcher.greedy());
    }

    /** The coarsening with these choices, and {@link Interpolation#harmonic()}. */
    public static PathCoarsening of(NodalSplitter splitter, PathMatcher matcher) {
        return new PathCoarsening(splitter, matcher, Interpolation.harmonic(), PAPERS_DISTANCE);
    }

    /** This coarsening with another interpolation, such as {@link Interpolation#ideal()}. */
    public PathCoarsening withInterpolation(Interpolation other) {
        return new PathCoarsening(splitter, matcher, other, distance);
    }

    /**
     * This coarsening with coarse nodes at least so many edges apart, from 2, which is the paper's, to 8. Past 2 the splitter's
     * nodes are thinned out, and paths have up to twice that length. A matcher then sees each as the two edges at its middle node.
     */
    public PathCoarsening withDistance(int edges) {
        return new PathCoarsening(splitter, matcher, interpolation, edges);
    }

    /**
     * This coarsening with the harmonic interpolation, and another limit on the average number of entries in a row of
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
        PaperAlgorithms.Result result = formP(level);
        // Paths leave larger interior blocks than the lighter smoothers cope with.
        CoarseSpace space = result.space().withAdvice(EdgeSmoother.class, EdgeSmoothers.schwarzL1());
        return space.restriction().numRows() == 0
                ? Optional.empty()
                : Optional.of(new Step(space, result.coarseGradient(), this));
    }

    @Override
    public String toString() {
        return "alg";
    }

    private PaperAlgorithms.Result formP(EdgeLevel level) {
        try {
            return distance == PAPERS_DISTANCE
                    ? PaperAlgorithms.formP(level, splitter, matcher, interpolation)
                    : LongPaths.formP(level, distance, splitter, matcher, interpolation);
        } catch (DenseInterpolationException e) {
            String cure = "use the coarsening auto, or raise the row limit (alg:row-limit=N, or withRowLimit)";
            throw e.within("alg stops on level " + level.depth())
                    .withCure(e.note().kind(), cure);
        }
    }
}
