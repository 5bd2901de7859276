package org.curlew.experiments.catalogue;

import java.util.List;
import java.util.function.Function;
import org.curlew.experiments.problem.Problem;
import org.curlew.hcurl.AutomaticCoarsening;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.paths.PathCoarsening;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;

/** Coarsenings and smoothers by name. */
public final class Catalogue {
    /** The ending that adds the nodal cycle to a smoother's name. */
    public static final String NODAL = "+nodal";

    private final List<Entry<EdgeCoarsening>> coarsenings;
    private final List<Entry<EdgeSmoother>> smoothers;

    /**
     * A named method.
     *
     * @param <T> its role
     * @param name what the user types
     * @param description one line for a list
     * @param factory makes it for a problem, or throws an {@link InputException} if it does not suit that
     */
    public record Entry<T>(String name, String description, Function<Problem, T> factory) {}

    private Catalogue(List<Entry<EdgeCoarsening>> coarsenings, List<Entry<EdgeSmoother>> smoothers) {
        this.coarsenings = coarsenings;
        this.smoothers = smoothers;
    }

    /** The methods that come with Curlew. */
    public static Catalogue builtIn() {
        return new Catalogue(builtInCoarsenings(), builtInSmoothers());
    }

    /** All coarsenings. */
    public List<Entry<EdgeCoarsening>> coarsenings() {
        return coarsenings;
    }

    /** All smoothers. */
    public List<Entry<EdgeSmoother>> smoothers() {
        return smoothers;
    }

    /** The coarsening of that name; an unknown name is refused with the known ones. */
    public Entry<EdgeCoarsening> coarsening(String name) {
        return find(coarsenings, "coarsening", name);
    }

    /** The smoother of that name, which may end in {@value #NODAL}. */
    public Entry<EdgeSmoother> smoother(String name) {
        if (!name.endsWith(NODAL)) {
            return find(smoothers, "smoother", name);
        }
        Entry<EdgeSmoother> base = find(smoothers, "smoother", name.substring(0, name.length() - NODAL.length()));
        return new Entry<>(name, base.description, base.factory.andThen(EdgeSmoothers::withNodalCycle));
    }

    private static List<Entry<EdgeCoarsening>> builtInCoarsenings() {
        return List.of(
                new Entry<>("auto", "agglomeration in 2D, else aggregation (default)", p -> new AutomaticCoarsening()),
                new Entry<>(
                        "alg", "the paper's algebraic method: paths between coarse nodes", p -> PathCoarsening.paper()),
                new Entry<>("agglomeration", "small blocks of faces, for 2D meshes", p -> new Agglomeration()),
                new Entry<>("aggregation", "smoothed aggregation of nodes, for any mesh", p -> Aggregation.smoothed()),
                new Entry<>("reitzinger", "plain aggregation of nodes, a baseline", p -> Aggregation.reitzinger()));
    }

    private static List<Entry<EdgeSmoother>> builtInSmoothers() {
        return List.of(
                new Entry<>("auto", "chosen from the matrix (default)", p -> EdgeSmoothers.auto()),
                new Entry<>("hybrid", "Gauss-Seidel on the edges, then on G'AG", p -> EdgeSmoothers.hybrid()),
                new Entry<>("schwarz", "exact solves for the edges at each node", p -> EdgeSmoothers.schwarz()),
                new Entry<>(
                        "schwarz-l1", "two Schwarz sweeps and l1-Jacobi (the paper's)", p -> EdgeSmoothers.schwarzL1()),
                new Entry<>("gauss-seidel", "on the edges alone, a baseline", p -> EdgeSmoothers.gaussSeidel()),
                new Entry<>("l1-jacobi", "on the edges alone, a baseline", p -> EdgeSmoothers.l1Jacobi()));
    }

    private static <T> Entry<T> find(List<Entry<T>> entries, String role, String name) {
        for (Entry<T> entry : entries) {
            if (entry.name.equals(name)) {
                return entry;
            }
        }
        throw new InputException("there is no " + role + " '" + name + "'; choose from "
                + String.join(", ", entries.stream().map(Entry::name).toList()));
    }
}
