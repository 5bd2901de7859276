package org.curlew.hcurl.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.curlew.fem.Discretisation;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.plugin.Parameters;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.hcurl.plugin.Registry;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.io.InputException;
import org.jspecify.annotations.Nullable;

/** Sorts what the built-ins and the plug-ins register into its roles. */
final class Roles implements Registry {
    // The reserved names are those of release 1.0.0. Never add one: a plug-in may already use it.
    final Role<Recipe> coarsenings = new Role<>(
            "coarsening",
            Set.of("auto", "geo", "ref", "alg", "agglomeration", "aggregation", "reitzinger", "injection"));
    final List<Part> parts = Part.all();
    final Role<EdgeSmoother> smoothers =
            new Role<>("smoother", Set.of("auto", "hybrid", "schwarz", "schwarz-l1", "gauss-seidel", "l1-jacobi"));
    final List<String> addedCoarsenings = new ArrayList<>();

    /** A coarsening that has read its parameters, and waits for the mesh if there is one. */
    record Recipe(boolean needsMesh, Function<@Nullable Discretisation, EdgeCoarsening> factory) {}

    static Roles of(Plugin builtIns, Iterable<? extends Plugin> plugins) {
        var roles = new Roles();
        builtIns.register(roles);
        roles.addedCoarsenings.clear();
        roles.coarsenings.endBuiltIns();
        roles.smoothers.endBuiltIns();
        roles.parts.forEach(part -> part.methods().endBuiltIns());
        plugins.forEach(plugin -> plugin.register(roles));
        return roles;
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
        partOf(role).methods().add(name, description, factory::apply);
        addedCoarsenings.add(partOf(role).usage() + name);
    }

    Part partOf(Class<?> role) {
        return parts.stream()
                .filter(part -> part.type() == role)
                .findFirst()
                .orElseThrow(
                        () -> new InputException("a plug-in takes " + role.getSimpleName() + " for a part; choose from "
                                + parts.stream()
                                        .map(part -> part.type().getSimpleName())
                                        .collect(Collectors.joining(", "))));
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
