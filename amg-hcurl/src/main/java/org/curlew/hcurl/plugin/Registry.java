package org.curlew.hcurl.plugin;

import java.util.function.Function;
import org.curlew.fem.Discretisation;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.paths.NodalSplitter;
import org.curlew.hcurl.paths.PathMatcher;
import org.curlew.hcurl.smoothing.EdgeSmoother;

/**
 * Takes a {@link Plugin}'s methods. A name is made of letters, digits, {@code -} and {@code _}, and is new within its
 * role; a description is one line. A factory must be quick and read all its {@link Parameters} before it returns, since
 * it is also called to check and list them. Curlew implements this interface, and may add to it.
 *
 * <p>Only the names of release 1.0.0 are reserved. A plug-in's method replaces any later built-in one of its name.
 */
public interface Registry {
    /** Adds a coarsening that works from A and G, for {@code --coarsening NAME}. */
    void coarsening(String name, String description, Function<Parameters, EdgeCoarsening> factory);

    /** Adds a coarsening that needs the mesh. It is refused for an input that has only matrices. */
    void meshCoarsening(
            String name, String description, Function<Parameters, Function<Discretisation, EdgeCoarsening>> factory);

    /** Adds a nodal splitter, for {@code --coarsening alg:splitter=NAME}. */
    default void nodalSplitter(String name, String description, Function<Parameters, NodalSplitter> factory) {
        part(NodalSplitter.class, name, description, factory);
    }

    /** Adds a path matcher, for {@code --coarsening alg:matcher=NAME}. */
    default void pathMatcher(String name, String description, Function<Parameters, PathMatcher> factory) {
        part(PathMatcher.class, name, description, factory);
    }

    /** Adds a smoother, for {@code --smoother NAME}. */
    void smoother(String name, String description, Function<Parameters, EdgeSmoother> factory);

    /**
     * Adds a part of a coarsening.
     *
     * @param role {@code Strength}, {@code Aggregator}, {@code NodalProlongation}, {@code CoarseEdges}, {@code EdgeProlongation},
     *     {@code PointSplitter}, {@code NodalSplitter} or {@code PathMatcher}
     */
    <T> void part(Class<T> role, String name, String description, Function<Parameters, T> factory);
}
