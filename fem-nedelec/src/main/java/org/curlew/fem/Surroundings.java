package org.curlew.fem;

import java.util.List;
import java.util.function.Consumer;
import org.curlew.io.InputException;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/** What lies beyond a magnetic problem's mesh: a uniform field, and the far ends of its conductors. */
record Surroundings(double[] appliedField, @Nullable ConductorEnds ends, double @Nullable [] ground) {
    boolean hasField() {
        return Vectors.maxNorm(appliedField) > 0;
    }

    /** That of the applied field. */
    EdgeField potential(Discretisation problem, Circuit circuit, Consumer<String> notes) {
        EdgeSpace space = problem.space();
        if (hasField() && space.lowest().size() == space.mesh().edgeCount()) {
            throw new InputException(
                    "an applied field is imposed on Dirichlet walls, and there are none; make some of the boundary a wall");
        }
        double[] point = ground;
        List<Plane> grounds = point == null
                ? List.of()
                : circuit.directions().stream()
                        .map(way -> new Plane(way, point))
                        .toList();
        if (point != null && (grounds.isEmpty() || !hasField() || ends != ConductorEnds.GROUNDED)) {
            throw new InputException("a ground (--ground) counts only for endless conductors that are grounded"
                    + " (--conductors grounded), in an applied field");
        }
        return AppliedPotential.of(appliedField, space, problem.beta(), ends == ConductorEnds.GROUNDED, grounds, notes);
    }
}
