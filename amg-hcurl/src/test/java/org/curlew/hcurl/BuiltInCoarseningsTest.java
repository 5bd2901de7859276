package org.curlew.hcurl;

import java.util.List;
import org.curlew.fem.Discretisation;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.paths.NodalSplitter;
import org.curlew.hcurl.paths.PathCoarsening;
import org.curlew.hcurl.paths.PathMatcher;
import org.curlew.hcurl.refinement.RefinementCoarsening;
import org.curlew.hcurl.testing.EdgeCoarseningContract;
import org.curlew.mesh.CellType;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

class BuiltInCoarseningsTest {
    @Nested
    class Auto extends EdgeCoarseningContract {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return new AutomaticCoarsening();
        }
    }

    @Nested
    class Agglomerating extends InThePlane {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return new Agglomeration();
        }
    }

    @Nested
    class MergingNodes extends EdgeCoarseningContract {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return new Merging();
        }
    }

    @Nested
    class SmoothedAggregation extends EdgeCoarseningContract {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return Aggregation.smoothed();
        }
    }

    @Nested
    class Reitzinger extends EdgeCoarseningContract {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return Aggregation.reitzinger();
        }
    }

    @Nested
    class EnergyMinimising extends EdgeCoarseningContract {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return Catalogue.builtIn().coarsening("energy-min");
        }
    }

    @Nested
    @Tag("slow")
    class PairsByTies extends EdgeCoarseningContract {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return Catalogue.builtIn().coarsening("aggregation:aggregates=pairs:strength=ties");
        }
    }

    @Nested
    @Tag("slow")
    class MergingByTheDiagonal extends EdgeCoarseningContract {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return Catalogue.builtIn().coarsening("merging:strength=diagonal");
        }
    }

    @Nested
    class AlgWithLongPaths extends InThePlane {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return Catalogue.builtIn().coarsening("alg:distance=3");
        }
    }

    @Nested
    class Geo extends EdgeCoarseningContract {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return RefinementCoarsening.geo(problem.space());
        }
    }

    @Nested
    class Ref extends EdgeCoarseningContract {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return RefinementCoarsening.ref(problem);
        }
    }

    @Nested
    class Alg extends EdgeCoarseningContract {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return PathCoarsening.paper();
        }
    }

    @Nested
    @Tag("slow")
    class AlgByStrengthAndWeight extends EdgeCoarseningContract {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return PathCoarsening.of(NodalSplitter.byStrength(0.25), PathMatcher.maximumWeight());
        }
    }

    @Nested
    @Tag("slow")
    class AlgByRelaxationAndCardinality extends EdgeCoarseningContract {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return PathCoarsening.of(NodalSplitter.byCompatibleRelaxation(4, 0.2), PathMatcher.maximumCardinality());
        }
    }

    @Nested
    class AlgWithASparseP extends InThePlane {
        @Override
        protected EdgeCoarsening coarsening(Discretisation problem) {
            return PathCoarsening.paper().withSparseInterpolation();
        }
    }

    abstract static class InThePlane extends EdgeCoarseningContract {
        @Override
        protected List<CellType> cellTypes() {
            return List.of(CellType.TRIANGLE, CellType.QUADRILATERAL);
        }
    }
}
