package org.curlew.experiments.catalogue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.curlew.experiments.problem.Problem;
import org.curlew.fem.Discretisation;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.paths.NodalSplitter;
import org.curlew.hcurl.paths.PathMatcher;
import org.curlew.hcurl.plugin.Parameters;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.hcurl.plugin.Registry;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;

/** Coarsenings, their parts and smoothers by name: the built-in ones, and those of plug-ins. */
public final class Catalogue {
    /** The ending that adds the nodal cycle to a smoother's name. */
    public static final String NODAL = "+nodal";

    private final Role<Function<Problem, EdgeCoarsening>> coarsenings = new Role<>("coarsening");
    private final Role<NodalSplitter> splitters = new Role<>("nodal splitter");
    private final Role<PathMatcher> matchers = new Role<>("path matcher");
    private final Role<EdgeSmoother> smoothers = new Role<>("smoother");
    private final Set<String> meshCoarsenings = new HashSet<>();
    private final List<String> addedCoarsenings = new ArrayList<>();

    /**
     * A method whose name and parameters have been checked.
     *
     * @param <T> its role
     * @param name what the user typed
     * @param needsMesh whether it reads the mesh, and not just A and G
     * @param factory makes it for a problem, or throws an {@link InputException} if it does not suit that
     */
    public record Entry<T>(String name, boolean needsMesh, Function<Problem, T> factory) {}

    /**
     * A line of {@code curlew list}.
     *
     * @param name what the user types
     * @param description what the method does
     * @param parameters each as {@code key=default}
     */
    public record Listing(String name, String description, List<String> parameters) {}

    private Catalogue(List<Plugin> plugins) {
        new BuiltIns().register(new Door());
        addedCoarsenings.clear();
        plugins.forEach(plugin -> plugin.register(new Door()));
    }

    /** The built-in methods, and those of the given jars or folders of classes. */
    public static Catalogue withPlugins(List<Path> jars) {
        return new Catalogue(Plugins.load(jars));
    }

    /** All coarsenings. */
    public List<Listing> coarsenings() {
        return list(coarsenings);
    }

    /** All nodal splitters. */
    public List<Listing> nodalSplitters() {
        return list(splitters);
    }

    /** All path matchers. */
    public List<Listing> pathMatchers() {
        return list(matchers);
    }

    /** All smoothers. */
    public List<Listing> smoothers() {
        return list(smoothers);
    }

    /** The coarsenings that plug-ins added, and {@code alg} with each splitter and matcher that they added. */
    public List<String> addedCoarsenings() {
        return List.copyOf(addedCoarsenings);
    }

    /** The coarsening {@code NAME:key=value:...}. An unknown name or key is refused with the known ones. */
    public Entry<EdgeCoarsening> coarsening(String text) {
        Request request = request(text);
        String name = request.name();
        if (!coarsenings.contains(name) && (splitters.contains(name) || matchers.contains(name))) {
            String part = splitters.contains(name) ? "splitter" : "matcher";
            throw new InputException(
                    name + " is a " + part + " and not a whole coarsening; write alg:" + part + "=" + text);
        }
        Function<Problem, EdgeCoarsening> factory = request.make(coarsenings.find(name));
        return new Entry<>(text, meshCoarsenings.contains(name), factory);
    }

    /** The smoother {@code NAME:key=value:...}, which may end in {@value #NODAL}. */
    public Entry<EdgeSmoother> smoother(String text) {
        if (text.endsWith(NODAL)) {
            Entry<EdgeSmoother> base = smoother(text.substring(0, text.length() - NODAL.length()));
            return new Entry<>(text, false, base.factory.andThen(EdgeSmoothers::withNodalCycle));
        }
        Request request = request(text);
        EdgeSmoother smoother = request.make(smoothers.find(request.name()));
        return new Entry<>(text, false, problem -> smoother);
    }

    private <T> List<Listing> list(Role<T> role) {
        List<Listing> listings = new ArrayList<>();
        for (Role.Method<T> method : role.methods()) {
            Request request = request(method.name());
            request.make(method);
            listings.add(new Listing(method.name(), method.description(), request.declared()));
        }
        return listings;
    }

    private Request request(String text) {
        return new Request(text, splitters, matchers);
    }

    private final class Door implements Registry {
        @Override
        public void coarsening(String name, String description, Function<Parameters, EdgeCoarsening> factory) {
            coarsenings.add(name, description, factory.andThen(coarsening -> problem -> coarsening));
            addedCoarsenings.add(name);
        }

        @Override
        public void meshCoarsening(
                String name,
                String description,
                Function<Parameters, Function<Discretisation, EdgeCoarsening>> factory) {
            coarsenings.add(
                    name, description, factory.andThen(onMesh -> problem -> onMesh.apply(meshOf(problem, name))));
            meshCoarsenings.add(name);
            addedCoarsenings.add(name);
        }

        @Override
        public void nodalSplitter(String name, String description, Function<Parameters, NodalSplitter> factory) {
            splitters.add(name, description, factory);
            addedCoarsenings.add("alg:splitter=" + name);
        }

        @Override
        public void pathMatcher(String name, String description, Function<Parameters, PathMatcher> factory) {
            matchers.add(name, description, factory);
            addedCoarsenings.add("alg:matcher=" + name);
        }

        @Override
        public void smoother(String name, String description, Function<Parameters, EdgeSmoother> factory) {
            smoothers.add(name, description, factory);
        }

        private static Discretisation meshOf(Problem problem, String coarsening) {
            return problem.discretisation()
                    .orElseThrow(() -> new InputException(coarsening + " needs a mesh, and " + problem.name()
                            + " has only matrices; give a Gmsh file, or take an algebraic coarsening such as auto"));
        }
    }
}
