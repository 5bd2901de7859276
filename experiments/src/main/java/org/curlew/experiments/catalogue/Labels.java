package org.curlew.experiments.catalogue;

import java.util.Optional;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.smoothing.EdgeSmoother;

/** Makes reports show a method as the user named it, where its own {@code toString} says something else. */
final class Labels {
    private Labels() {}

    static EdgeCoarsening coarsening(String label, EdgeCoarsening method) {
        return method.toString().equals(label) ? method : new LabelledCoarsening(label, method);
    }

    static EdgeSmoother smoother(String label, EdgeSmoother method) {
        return method.toString().equals(label) ? method : new LabelledSmoother(label, method);
    }

    private record LabelledCoarsening(String label, EdgeCoarsening method) implements EdgeCoarsening {
        @Override
        public Optional<Step> coarsen(EdgeLevel level) {
            return method.coarsen(level);
        }

        @Override
        public EdgeCoarsening adaptedTo(EdgeLevel finest, Renumbering renumbering) {
            return new LabelledCoarsening(label, method.adaptedTo(finest, renumbering));
        }

        @Override
        public String toString() {
            return label;
        }
    }

    private record LabelledSmoother(String label, EdgeSmoother method) implements EdgeSmoother {
        @Override
        public Smoother setUp(EdgeLevel level) {
            return method.setUp(level);
        }

        @Override
        public EdgeSmoother adaptedTo(EdgeLevel finest) {
            return new LabelledSmoother(label, method.adaptedTo(finest));
        }

        @Override
        public String toString() {
            return label;
        }
    }
}
