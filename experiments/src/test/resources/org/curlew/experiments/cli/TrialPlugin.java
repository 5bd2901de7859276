import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.paths.NodalSplitter;
import org.curlew.hcurl.paths.PathCoarsening;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.hcurl.plugin.Registry;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.sparse.CsrMatrix;

/** A method in each role, and some with planted faults. */
public final class TrialPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        registry.coarsening("mine", "plain aggregation again", p -> Aggregation.reitzinger());
        registry.nodalSplitter("my-splitter", "by strength", p -> NodalSplitter.byStrength(p.number("share", 0.25)));
        registry.pathMatcher("no-paths", "matches nothing", p -> (graph, candidates) -> List.of());
        registry.smoother("repeated", "Schwarz several times", p -> {
            Smoother[] steps = new Smoother[p.integer("sweeps", 1)];
            return level -> {
                java.util.Arrays.fill(steps, EdgeSmoothers.schwarz().setUp(level));
                return Smoothers.sequence(steps);
            };
        });
        registry.coarsening("wrong-sign", "alg with one sign flipped", p -> {
            int path = p.integer("path", 1) - 1;
            return level -> withWrongSign(level, path);
        });
        registry.coarsening("crashing", "fails on some level", p -> crashing(p.integer("level", 0)));
        registry.coarsening("idle", "finds no coarse level", p -> level -> Optional.empty());
        registry.coarsening("endless", "never returns", p -> level -> {
            while (true) {
                LockSupport.park();
            }
        });
        registry.coarsening("exiting", "ends its JVM", p -> level -> {
            System.out.print("last words");
            System.out.flush();
            System.exit(7);
            return Optional.empty();
        });
    }

    private static EdgeCoarsening crashing(int depth) {
        return level -> {
            if (level.depth() == depth) {
                throw new IllegalStateException("planted");
            }
            return PathCoarsening.paper()
                    .coarsen(level)
                    .map(step -> new EdgeCoarsening.Step(step.space(), step.coarseGradient(), crashing(depth)));
        };
    }

    private static Optional<EdgeCoarsening.Step> withWrongSign(EdgeLevel level, int path) {
        EdgeCoarsening.Step step = PathCoarsening.paper().coarsen(level).orElseThrow();
        CsrMatrix r = step.space().splitting().orElseThrow().r();
        int edge = r.column(r.rowStart(path));
        Splitting wrong = Splitting.of(r.map((row, e, weight) -> e == edge ? -weight : weight));
        CoarseSpace space = CoarseSpace.of(level.matrix(), wrong, Interpolation.harmonic());
        return Optional.of(new EdgeCoarsening.Step(space, step.coarseGradient(), step.next()));
    }
}
