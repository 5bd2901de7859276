package org.curlew.hcurl.catalogue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.classical.PointSplitter;
import org.curlew.hcurl.aggregation.Aggregator;
import org.curlew.hcurl.aggregation.CoarseEdges;
import org.curlew.hcurl.aggregation.EdgeProlongation;
import org.curlew.hcurl.aggregation.NodalProlongation;
import org.curlew.hcurl.aggregation.Strength;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.paths.NodalSplitter;
import org.curlew.hcurl.paths.PathMatcher;
import org.curlew.hcurl.plugin.Parameters;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.hcurl.plugin.Registry;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.io.InputException;
import org.jspecify.annotations.Nullable;

/** Sorts what the built-ins and the plug-ins register into its roles. */
final class Roles implements Registry {
    final Role<Recipe> coarsenings =
            new Role<>("coarsening", "", "auto geo ref alg agglomeration aggregation reitzinger injection");
    final Role<EdgeSmoother> smoothers =
            new Role<>("smoother", "", "auto hybrid schwarz schwarz-l1 gauss-seidel l1-jacobi");
    final Map<Class<?>, Role<Object>> parts = new LinkedHashMap<>();
    final List<String> addedCoarsenings = new ArrayList<>();

    /** A coarsening that has read its parameters, and waits for the mesh if there is one. */
    record Recipe(boolean needsMesh, Function<@Nullable Discretisation, EdgeCoarsening> factory) {}

    Roles(Plugin builtIns, Iterable<? extends Plugin> plugins) {
        parts.put(Strength.class, new Role<>("strength measure", "aggregation:strength=", ""));
        parts.put(Aggregator.class, new Role<>("aggregator", "aggregation:aggregates=", ""));
        parts.put(NodalProlongation.class, new Role<>("nodal prolongation", "energy-min:nodal=", ""));
        parts.put(CoarseEdges.class, new Role<>("coarse-edge rule", "energy-min:edges=", ""));
        parts.put(EdgeProlongation.class, new Role<>("edge prolongation", "aggregation:prolongation=", ""));
        parts.put(
                NodalSplitter.class,
                new Role<>("nodal splitter", "alg:splitter=", "structural edges strength relaxation"));
        parts.put(
                PathMatcher.class,
                new Role<>("path matcher", "alg:matcher=", "greedy maximum-cardinality maximum-weight"));
        parts.put(PointSplitter.class, new Role<>("point splitter", "classical:points=", ""));
        builtIns.register(this);
        addedCoarsenings.clear();
        coarsenings.endBuiltIns();
        smoothers.endBuiltIns();
        parts.values().forEach(Role::endBuiltIns);
        plugins.forEach(plugin -> plugin.register(this));
    }

    @Override
    public void coarsening(String name, String description, Function<Parameters, EdgeCoarsening> factory) {
        coarsenings.add(name, description, factory.andThen(coarsening -> {
            if (coarsening == null) {
                throw new IllegalArgumentException("its plug-in's factory returned null; return the method");
            }
            return new Recipe(false, mesh -> coarsening);
        }));
        addedCoarsenings.add(name);
    }

    @Override
    public void meshCoarsening(
            String name, String description, Function<Parameters, Function<Discretisation, EdgeCoarsening>> factory) {
        coarsenings.add(
                name,
                description,
                factory.andThen(onMesh -> new Recipe(true, mesh -> onMesh.apply(required(mesh, name)))));
        addedCoarsenings.add(name);
    }

    @Override
    public <T> void part(Class<T> role, String name, String description, Function<Parameters, T> factory) {
        partOf(role).add(name, description, factory::apply);
        addedCoarsenings.add(partOf(role).usage + name);
    }

    Role<Object> partOf(Class<?> role) {
        if (!parts.containsKey(role)) {
            throw new InputException("a plug-in takes " + role.getSimpleName() + " for a part; choose from "
                    + parts.keySet().stream().map(Class::getSimpleName).collect(Collectors.joining(", ")));
        }
        return parts.get(role);
    }

    @Override
    public void smoother(String name, String description, Function<Parameters, EdgeSmoother> factory) {
        smoothers.add(name, description, factory);
    }

    private static Discretisation required(@Nullable Discretisation mesh, String coarsening) {
        if (mesh == null) {
            throw new InputException(coarsening
                    + " needs a mesh; give its Discretisation, or take an algebraic coarsening such as auto");
        }
        return mesh;
    }
}
