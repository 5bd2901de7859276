package org.curlew.experiments.bench;

import static org.curlew.workbench.report.Words.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.curlew.experiments.bench.Peer.Setting;
import org.curlew.experiments.host.Mpirun;
import org.jspecify.annotations.Nullable;

/** Runs a peer's driver on one system, and searches for its fastest setting. */
final class PeerRuns {
    private static final int ENDED_BY_ALARM = 128 + 14;
    private static final double SHORTEST_LIMIT = 0.1;

    private final Peer peer;
    private final Path driver;
    private final PeerInput system;
    private final CurlewRuns curlew;
    private final double limitSeconds;

    private @Nullable Setting best;
    private double bestSeconds = Double.POSITIVE_INFINITY;
    private String firstFailure = "";

    PeerRuns(Peer peer, Path driver, PeerInput system, CurlewRuns curlew, double limitSeconds) {
        this.peer = peer;
        this.driver = driver;
        this.system = system;
        this.curlew = curlew;
        this.limitSeconds = limitSeconds;
    }

    Sample run(Setting setting) throws RunFailure {
        return run(List.of(), setting, limitSeconds);
    }

    /** Only in Curlew's numbering do consecutive rows lie together. */
    Sample onRanks(Setting setting, int ranks) throws RunFailure {
        return run(Mpirun.command(ranks), new Setting(setting.choice(), true), limitSeconds);
    }

    /** Tries each choice once in Curlew's numbering, then the leader's variants, and then the winner in the original one. */
    Setting search(Consumer<String> log) throws RunFailure {
        for (String choice : peer.choices()) {
            log.accept(trial(new Setting(choice, true)));
        }
        if (best == null) {
            throw new RunFailure(firstFailure);
        }
        for (String variant : peer.variants().apply(best.choice())) {
            log.accept(trial(new Setting(variant, true)));
        }
        log.accept(trial(new Setting(best.choice(), false)));
        return best;
    }

    // A trial that has used the leader's time has lost, so it is stopped there.
    private String trial(Setting setting) {
        try {
            Sample sample = run(List.of(), setting, Math.min(limitSeconds, Math.max(SHORTEST_LIMIT, bestSeconds)));
            if (sample.total() < bestSeconds) {
                best = setting;
                bestSeconds = sample.total();
            }
            return format("%s: %.3g s, %d iterations", setting, sample.total(), sample.iterations());
        } catch (RunFailure e) {
            firstFailure = firstFailure.isEmpty() ? String.valueOf(e.getMessage()) : firstFailure;
            return setting + ": " + e.getMessage();
        }
    }

    private Sample run(List<String> launcher, Setting setting, double limit) throws RunFailure {
        Path folder = setting.renumbered() ? system.renumbered(curlew.edgeOrder()) : system.original();
        List<String> command = new ArrayList<>(launcher);
        Stream.of(driver, folder, curlew.tolerance(), limit)
                .map(String::valueOf)
                .forEach(command::add);
        command.addAll(List.of(setting.choice().split(",", -1)));
        ChildProcess process = ChildProcess.run(command, folder);
        if (process.status() == ENDED_BY_ALARM) {
            throw new RunFailure(format("stopped after %.3g s", limit));
        }
        return process.sample().meeting(curlew.tolerance());
    }
}
