package org.curlew.mpi.internal.cycle;

import java.util.Arrays;
import java.util.function.Supplier;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.symptoms.StiffFaces;
import org.curlew.mpi.internal.levels.Holders;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Once;

/** A rank's part of a level of edges, with what several steps ask of it. */
public final class LocalLevel {
    public final Subdomain domain;
    public final EdgeLevel level;
    final Holders holders;
    final int dimension;
    final LevelTable.Row row;
    final Supplier<StiffFaces> faces;
    private final Supplier<boolean[]> stiff;

    public LocalLevel(Subdomain domain, EdgeLevel level, Holders holders) {
        this.domain = domain;
        this.level = level;
        this.holders = holders;
        dimension = (int) domain.ranks().max(level.dimension());
        long entries = Arrays.stream(domain.ownEdges())
                .mapToLong(level.matrix()::rowLength)
                .sum();
        row = holders.row(domain.ranks(), level.depth(), domain.ownEdges().length, entries);
        faces = new Once<>(() -> new StiffFaces(level));
        stiff = new Once<>(() -> faces.get().nodes());
    }

    /** As {@link StiffFaces#nodes}. */
    public boolean[] stiffNodes() {
        return stiff.get();
    }

    /** How many of those the ranks own. */
    public long stiffCount() {
        return domain.ranks()
                .total(Arrays.stream(Indices.where(stiffNodes()))
                        .filter(domain::ownsNode)
                        .count());
    }
}
