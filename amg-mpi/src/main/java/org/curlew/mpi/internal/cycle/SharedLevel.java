package org.curlew.mpi.internal.cycle;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.ExtendedSmoother;
import org.curlew.hcurl.smoothing.Twice;
import org.curlew.hcurl.symptoms.ShortLines;
import org.curlew.hcurl.symptoms.StiffFaces;
import org.curlew.mpi.internal.algebra.Window;
import org.curlew.mpi.internal.smoothing.Correction;
import org.curlew.mpi.internal.smoothing.Phases;
import org.curlew.mpi.internal.smoothing.Sweeps;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** A rank's part of a level of edges, on which any smoother can be set up. */
final class SharedLevel {
    final LinearSystem system;

    private final Communicator ranks;
    private final Sweeps sweeps;
    private final List<EdgeLevel> blocks;
    private final Optional<Extensions> extensions;

    /** A patch is the edges at an own node; in flat cells, those of its whole aggregate or line. */
    SharedLevel(LocalLevel local, Optional<Aggregates> aggregates) {
        Subdomain domain = local.domain;
        EdgeLevel level = local.level;
        ranks = domain.ranks();
        int[] patchOf = aggregates
                .map(known -> flatAggregatesWhole(domain, local.faces.get(), known.labels()))
                .or(() -> ShortLines.of(level).map(ShortLines::ofNodes))
                .orElseGet(() -> Indices.identity(domain.nodes().count()));
        int[] ends = domain.ends();
        int[] patchOfEnd = Tabulate.ints(ends.length, k -> domain.ownsNode(ends[k]) ? patchOf[ends[k]] : -1);
        Groups patches = Groups.byLabel(patchOfEnd, patchOf.length);
        sweeps = new Sweeps(
                new Window(domain.ranks(), level.matrix(), domain.edgeNames()),
                CsrMatrix.fromRows(patchOf.length, domain.edgeCount(), (patch, row) -> {
                    for (int k = patches.start(patch); k < patches.end(patch); k++) {
                        row.add(patches.member(k) >> 1, 1);
                    }
                }));
        Phases phases = sweeps.phases();
        IntFunction<Block> block = phase -> new Block(
                local, phases.block(phase), node -> domain.ownsNode(node) && phases.of(patchOf[node]) == phase);
        blocks = IntStream.range(0, phases.count())
                .mapToObj(phase -> block.apply(phase).level(sweeps.block(phase), aggregates))
                .toList();
        system = sweeps.system();
        extensions = level.depth() == 0 ? Optional.of(new Extensions(domain, level, system)) : Optional.empty();
    }

    /** Sweeps and patches go block by block. The steps that reach across the whole level do so over all ranks. */
    Smoother smoother(EdgeSmoother kind) {
        if (kind instanceof Twice twice) {
            Smoother once = smoother(twice.once());
            return Smoothers.sequence(once, Correction.mirrored(system, once));
        }
        if (kind instanceof ExtendedSmoother extended) {
            return extensions
                    .map(steps ->
                            Smoothers.sequence(smoother(extended.beforeExtension()), steps.of(extended.extension())))
                    .orElseGet(() -> smoother(extended.base()));
        }
        return sweeps.smoother(phase -> kind.adaptedTo(blocks.get(phase)).setUp(blocks.get(phase)));
    }

    /** Whether {@link #system} is as good as the entries that were given. */
    boolean isExact() {
        return !ranks.any(!sweeps.block(0).agreesWithTriangle());
    }

    private static int[] flatAggregatesWhole(Subdomain domain, StiffFaces faces, int[] labels) {
        int[] members = Indices.filled(labels.length, -1);
        for (int edge : Indices.where(domain.edgeCount(), faces.inFlatCells())) {
            for (int end = 2 * edge; end < 2 * edge + 2; end++) {
                members[labels[domain.ends()[end]]] = domain.ends()[end];
            }
        }
        return Tabulate.ints(labels.length, node -> members[labels[node]] < 0 ? node : members[labels[node]]);
    }
}
