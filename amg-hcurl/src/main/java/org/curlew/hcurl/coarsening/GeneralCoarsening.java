package org.curlew.hcurl.coarsening;

import java.util.Arrays;
import java.util.Optional;
import org.curlew.gamg.multigrid.Coarsening;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;

/** See {@link EdgeCoarsening#of}. */
record GeneralCoarsening(Coarsening general, String name, double[][] nearKernel) implements EdgeCoarsening {

    @Override
    public EdgeCoarsening withNearKernel(double[][] vectors) {
        return new GeneralCoarsening(general, name, vectors);
    }

    @Override
    public EdgeCoarsening adaptedTo(EdgeLevel finest, Renumbering renumbering) {
        double[][] renumbered = Arrays.stream(nearKernel)
                .map(vector -> Indices.pick(vector, renumbering.originalEdges()))
                .toArray(double[][]::new);
        return nearKernel.length == 0 ? this : EdgeCoarsening.of(general.withNearKernel(renumbered), name);
    }

    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        return general.coarsen(level.matrix())
                .map(step -> new Step(
                        step.space(),
                        new Triplets(step.space().restriction().numRows(), 0).toMatrix(),
                        EdgeCoarsening.of(step.next(), name)));
    }

    @Override
    public String toString() {
        return name;
    }
}
