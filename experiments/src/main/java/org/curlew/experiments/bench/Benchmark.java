package org.curlew.experiments.bench;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.curlew.experiments.bench.Peer.Setting;
import org.curlew.experiments.bench.Plan.Part;
import org.curlew.problems.Problem;

/**
 * Runs Curlew and its peers in turn, round after round, so that a change in the machine's speed meets them all. Each
 * gets the same seeded random b, and must bring the true relative residual to 1e-6, or to ten times the rounding floor
 * if that is higher.
 */
public final class Benchmark implements AutoCloseable {
    private static final int MOST_WARM_UP_ROUNDS = 50;
    // Ranks leave the compiler no core of its own, so they are slow to warm up.
    private static final int ROUNDS_ON_RANKS = 7;

    private final Plan plan;
    private final Consumer<String> notes;
    private final Optional<Setting> fixedAmsSetting;
    private final Optional<Release> release;
    private final RememberedSettings remembered;
    private final Scratch compiled;
    private final Map<Peer, Path> drivers = new LinkedHashMap<>();
    private final BenchReport report;

    /** Finds or compiles the peers' drivers. What is missing, and all progress, is told to {@code notes}. */
    public Benchmark(Plan plan, Consumer<String> notes) {
        this.plan = plan;
        this.notes = notes;
        fixedAmsSetting = Optional.ofNullable(plan.amsSetting).map(Peer.AMS::setting);
        remembered = new RememberedSettings(plan.settingsFile);
        release = Optional.ofNullable(plan.release).map(Release::at);
        report = new BenchReport(plan.threads);
        compiled = new Scratch();
        if (!plan.skipped.contains(Part.AMS)) {
            enlist(Peer.AMS);
        }
        if (!plan.skipped.contains(Part.CHOLMOD)) {
            enlist(Peer.CHOLMOD);
        }
    }

    public void measure(Problem problem) {
        try (var scratch = new Scratch()) {
            report.add(new Contest(problem, scratch.folder()).run());
        }
    }

    /** It grows with each problem that is measured. */
    public BenchReport report() {
        return report;
    }

    /** Removes the compiled drivers. */
    @Override
    public void close() {
        compiled.close();
    }

    private void enlist(Peer peer) {
        try {
            Path given = plan.drivers;
            Path driver = given == null
                    ? peer.compile(compiled.folder())
                    : given.resolve(peer.contestant().key()).toAbsolutePath();
            if (!Files.isExecutable(driver)) {
                throw new RunFailure("there is no program " + driver);
            }
            drivers.put(peer, driver);
        } catch (RunFailure e) {
            notes.accept(peer.contestant() + " is left out (" + e.getMessage()
                    + "); on Debian or Ubuntu, get it with: apt-get install " + peer.packages());
        }
    }

    /** The measurements on one problem. */
    private final class Contest {
        private final String name;
        private final int size;
        private final PeerInput system;
        private final CurlewRuns curlew;
        private final Map<Contestant, Series> series = new EnumMap<>(Contestant.class);
        private final Map<Series, Series.Run> runs = new LinkedHashMap<>();
        private final Map<Contestant, List<String>> trials = new EnumMap<>(Contestant.class);

        Contest(Problem problem, Path scratch) {
            name = new File(problem.name()).getName();
            size = problem.size();
            curlew = new CurlewRuns(problem);
            system = new PeerInput(problem, scratch);
        }

        Timings run() {
            enter(Contestant.CURLEW, curlew.method(), () -> curlew.warm(1));
            if (plan.threads > 1) {
                enter(Contestant.CURLEW_THREADS, "", () -> curlew.warm(plan.threads));
            }
            enter(Contestant.CURLEW_UPDATE, "", curlew::update);
            if (!plan.skipped.contains(Part.BLOCK)) {
                enter(Contestant.CURLEW_BLOCK, "", curlew::block);
            }
            warmUp();
            if (!plan.skipped.contains(Part.COLD)) {
                Path folder = system.original();
                enter(Contestant.CURLEW_COLD, "", () -> curlew.inNewProcess(CurlewRuns::today, folder));
            }
            if (plan.ranks > 1) {
                // Both solvers get the numbering in which consecutive rows lie together, as a program over ranks has
                // them.
                Path folder = system.renumbered(curlew.edgeOrder());
                IntFunction<Series.Run> onRanks =
                        ranks -> warmApart(CurlewRuns::today, folder, ROUNDS_ON_RANKS, "--ranks=" + ranks);
                enter(Contestant.CURLEW_RANK, "", onRanks.apply(1));
                enter(Contestant.CURLEW_RANKS, plan.ranks + " ranks", onRanks.apply(plan.ranks));
            }
            release.ifPresent(this::enterRelease);
            drivers.forEach(this::enterPeer);
            for (int round = 1; round <= plan.repeat; round++) {
                notes.accept(name + ": round " + round + " of " + plan.repeat);
                runs.forEach((own, run) -> own.extend(run, plan.budget));
            }
            return new Timings(
                    name,
                    size,
                    system.dimension(),
                    curlew.tolerance(),
                    series,
                    curlew.liveHeapMegabytes(),
                    curlew.sameBits(),
                    trials);
        }

        private void enter(Contestant contestant, String setting, Series.Run run) {
            var own = new Series(setting);
            series.put(contestant, own);
            runs.put(own, run);
        }

        private void warmUp() {
            var discarded = new Series("");
            for (int round = 0; round < MOST_WARM_UP_ROUNDS && plan.warmUp > 0; round++) {
                runs.values().forEach(run -> discarded.extend(run, plan.warmUp));
            }
        }

        // The JVM of bench is warmer than a new one can be, so today's side runs in a new one too, for as many rounds.
        private void enterRelease(Release earlier) {
            var pilot = new Series("");
            pilot.extend(() -> curlew.warm(1), 0);
            int fitting = (int) (plan.warmUp / pilot.spread(Sample::total).median());
            int rounds = 2 + Math.min(fitting, MOST_WARM_UP_ROUNDS);
            enter(
                    Contestant.CURLEW_AS_RELEASE,
                    "from round " + rounds,
                    warmApart(CurlewRuns::today, system.original(), rounds));
            enter(Contestant.RELEASE, earlier.name(), warmApart(earlier::command, system.original(), rounds));
        }

        // Each run ends a round later, or one garbage collection would fall into the timed round of all.
        private Series.Run warmApart(
                UnaryOperator<List<String>> launcher, Path folder, int fewestRounds, String... options) {
            var rounds = new AtomicInteger(fewestRounds);
            return () -> {
                var all = Stream.concat(Stream.of("--repeat=" + rounds.getAndIncrement()), Stream.of(options));
                return curlew.inNewProcess(launcher, folder, all.toArray(String[]::new))
                        .withoutProcess();
            };
        }

        private void enterPeer(Peer peer, Path driver) {
            Contestant contestant = peer.contestant();
            if (contestant == Contestant.CHOLMOD && system.dimension() == 3 && plan.skipped.contains(Part.CHOLMOD_3D)) {
                return;
            }
            try {
                if (contestant == Contestant.AMS) {
                    checkGeometry();
                }
                var peerRuns = new PeerRuns(peer, driver, system, curlew, plan.limit);
                Optional<Setting> given = fixedAmsSetting.filter(setting -> contestant == Contestant.AMS);
                Optional<Setting> known = given.or(() -> remembered.recall(peer, name));
                Setting setting = known.isPresent() ? known.get() : search(peer, peerRuns);
                String origin = given.isPresent() ? " (given)" : known.isPresent() ? " (remembered)" : "";
                enter(contestant, setting + origin, () -> peerRuns.run(setting));
                if (contestant == Contestant.AMS && plan.ranks > 1) {
                    enter(Contestant.AMS_RANKS, plan.ranks + " ranks", () -> peerRuns.onRanks(setting, plan.ranks));
                }
            } catch (RunFailure e) {
                series.put(contestant, new Series("").failed(e));
            }
        }

        private Setting search(Peer peer, PeerRuns peerRuns) throws RunFailure {
            List<String> log = new ArrayList<>();
            trials.put(peer.contestant(), log);
            Setting setting = peerRuns.search(trial -> {
                log.add(trial);
                notes.accept(name + ": " + peer.contestant() + " " + trial);
            });
            remembered.keep(peer, name, setting);
            return setting;
        }

        private void checkGeometry() throws RunFailure {
            if (system.dimension() == 0) {
                throw new RunFailure("needs the nodes' coordinates, as coords.mtx");
            }
            if (system.lacksBoundaryNodes()) {
                notes.accept(name + ": G lacks the boundary's nodes, which is unfair to AMS; add G_full.mtx"
                        + " and coords_full.mtx over all nodes");
            }
        }
    }
}
