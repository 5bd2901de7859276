package org.curlew.hcurl.agglomeration.steps;

import java.util.Arrays;
import java.util.Optional;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** Agglomeration, once a level's faces are known. */
public record OnFaces(Faces faces) implements EdgeCoarsening {
    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        var agglomerates = new Agglomerates(level, faces);
        int[] sides = Arrays.stream(faces.sides()).map(agglomerates::of).toArray();
        int[] exterior = Indices.where(level.edgeCount(), e -> sides[2 * e] != sides[2 * e + 1]);
        var chains = new Chains(level, faces.lengths(), exterior, node -> false);
        int[] coarseSides =
                Tabulate.ints(2 * chains.count(), place -> sides[2 * chains.firstEdge(place >> 1) + (place & 1)]);
        return Optional.of(new Step(
                CoarseSpace.of(level.matrix(), chains.splitting(), Interpolation.harmonic()),
                chains.coarseGradient(),
                new OnFaces(new Faces(agglomerates.count(), coarseSides, chains.coarseLengths()))));
    }

    @Override
    public String toString() {
        return "agglomeration";
    }
}
