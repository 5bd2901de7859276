package org.curlew.hcurl.catalogue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.curlew.fem.Discretisation;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.paths.NodalSplitter;
import org.curlew.hcurl.paths.PathMatcher;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.jspecify.annotations.Nullable;

/**
 * Makes coarsenings and smoothers from the names that the command line takes: {@code NAME:key=value:key=value}. An
 * unknown name, key or suffix raises an {@link InputException} that gives the known ones. A catalogue is immutable.
 *
 * <pre>{@code
 * Catalogue catalogue = Catalogue.builtIn();
 * CurlSolver solver = CurlSolver.builder(a, g)
 *         .coarsening(catalogue.coarsening("alg:splitter=strength"))
 *         .smoother(catalogue.smoother("schwarz+nodal"))
 *         .build();
 * }</pre>
 */
public final class Catalogue {
    private static final List<Suffix> SUFFIXES = List.of(
            new Suffix("+nodal", "with a nodal multigrid cycle on G'AG as well", EdgeSmoothers::withNodalCycle),
            new Suffix("+layers", "with an exact solve in thin layers as well", EdgeSmoothers::withLayerSolve),
            new Suffix(
                    "+vector",
                    "with cycles in the vector nodal space as well; needs coordinates",
                    EdgeSmoothers::withVectorCycles),
            new Suffix("+twice", "forward and then backward", EdgeSmoothers::twice));

    private final Roles roles;

    private record Suffix(String name, String description, UnaryOperator<EdgeSmoother> addition) {}

    Catalogue(Roles roles) {
        this.roles = roles;
    }

    /** The methods that come with Curlew. */
    public static Catalogue builtIn() {
        return withPlugins(List.of());
    }

    /**
     * The built-in methods, and those of the given plug-ins; {@code ServiceLoader.load(Plugin.class)} gives those on the
     * class path. A plug-in's method replaces a built-in one of its name that came after release 1.0.0.
     *
     * @throws InputException if a name is malformed, is registered twice in one role, or is one of release 1.0.0
     */
    public static Catalogue withPlugins(Iterable<? extends Plugin> plugins) {
        return new Catalogue(new Roles(new BuiltIns(), plugins));
    }

    /** The coarsening that a text names, for a system known by A and G alone. */
    public EdgeCoarsening coarsening(String text) {
        return coarsening(text, null);
    }

    /**
     * The coarsening that a text names.
     *
     * @param mesh what A and G were assembled from; it may be null unless the coarsening {@linkplain #needsMesh needs it}
     */
    public EdgeCoarsening coarsening(String text, @Nullable Discretisation mesh) {
        return recipe(text).factory().apply(mesh);
    }

    /** Whether a coarsening reads the mesh, and not just A and G. It checks the whole text, before a mesh is at hand. */
    public boolean needsMesh(String text) {
        return recipe(text).needsMesh();
    }

    /** The smoother that a text names. {@linkplain #smootherSuffixes() Suffixes} come last, and apply from the left. */
    public EdgeSmoother smoother(String text) {
        for (Suffix suffix : SUFFIXES) {
            if (text.endsWith(suffix.name())) {
                String rest = text.substring(0, text.lastIndexOf('+'));
                return suffix.addition().apply(smoother(rest));
            }
        }
        return text.contains("+") ? smootherWithOtherPlus(text) : new Request(text, roles).make(roles.smoothers);
    }

    /** The keys that a coarsening takes. They may depend on the parameters in the text, such as its splitter. */
    public Set<String> coarseningKeys(String text) {
        return keys(text, roles.coarsenings);
    }

    /** The same for a smoother, whose text may end in suffixes. */
    public Set<String> smootherKeys(String text) {
        boolean suffixed = SUFFIXES.stream().map(Suffix::name).anyMatch(text::endsWith);
        return suffixed ? smootherKeys(text.substring(0, text.lastIndexOf('+'))) : keys(text, roles.smoothers);
    }

    /** All coarsenings. */
    public List<Listing> coarsenings() {
        return list(roles.coarsenings);
    }

    /** All nodal splitters, for {@code alg:splitter=NAME}. */
    public List<Listing> nodalSplitters() {
        return list(roles.partOf(NodalSplitter.class));
    }

    /** All path matchers, for {@code alg:matcher=NAME}. */
    public List<Listing> pathMatchers() {
        return list(roles.partOf(PathMatcher.class));
    }

    /** The methods for each part of a coarsening, by what comes before their names, such as {@code aggregation:strength=}. */
    public Map<String, List<Listing>> parts() {
        Map<String, List<Listing>> parts = new LinkedHashMap<>();
        roles.parts.values().forEach(part -> parts.put(part.usage, list(part)));
        return Collections.unmodifiableMap(parts);
    }

    /** All smoothers. */
    public List<Listing> smoothers() {
        return list(roles.smoothers);
    }

    /** The endings that any smoother may have, such as {@code +nodal}. Their names include the plus. */
    public List<Listing> smootherSuffixes() {
        return SUFFIXES.stream()
                .map(suffix -> new Listing(suffix.name(), suffix.description(), Map.of()))
                .toList();
    }

    /** The coarsenings that plug-ins added, and a built-in one with each part that they added. */
    public List<String> addedCoarsenings() {
        return List.copyOf(roles.addedCoarsenings);
    }

    private Roles.Recipe recipe(String text) {
        Request request = new Request(text, roles);
        String name = request.name();
        for (Role<?> part : roles.parts.values()) {
            if (!roles.coarsenings.contains(name) && part.contains(name)) {
                throw new InputException(name + " is a part (" + part.title + ") and not a whole coarsening; write "
                        + part.usage + text);
            }
        }
        return request.make(roles.coarsenings);
    }

    /** A plus that starts no known suffix is a mistake, unless it belongs to a parameter's value such as 1e+3. */
    private EdgeSmoother smootherWithOtherPlus(String text) {
        int plus = text.lastIndexOf('+');
        String ending = text.substring(plus);
        String known = SUFFIXES.stream().map(Suffix::name).collect(Collectors.joining(", "));
        if (text.lastIndexOf(':', plus) < 0) {
            throw new InputException("there is no smoother suffix '" + ending + "'; choose from " + known
                    + (ending.contains(":") ? ", and write it after the parameters" : ""));
        }
        try {
            return new Request(text, roles).make(roles.smoothers);
        } catch (InputException e) {
            if (!ending.matches("\\+[a-zA-Z][\\w-]*")) {
                throw e;
            }
            throw e.withCure(Note.Kind.GENERAL, "if '" + ending + "' is a suffix, choose from " + known);
        }
    }

    private <T> Set<String> keys(String text, Role<T> role) {
        Request request = new Request(text, roles);
        request.make(role);
        return Collections.unmodifiableSet(request.declared().keySet());
    }

    private <T> List<Listing> list(Role<T> role) {
        List<Listing> listings = new ArrayList<>();
        for (Role.Method<T> method : role.methods()) {
            Request request = new Request(method.name(), roles);
            request.make(role);
            listings.add(new Listing(method.name(), method.description(), request.declared()));
        }
        return List.copyOf(listings);
    }
}
