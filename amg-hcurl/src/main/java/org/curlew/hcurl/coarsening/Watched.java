package org.curlew.hcurl.coarsening;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.curlew.io.InputException;

/** Ends a coarsening that barely shrinks its levels, or whose matrices keep growing, and tells why. */
final class Watched implements EdgeCoarsening {

    private static final double RUNAWAY_COMPLEXITY = 10;

    private EdgeCoarsening coarsening;
    private double finestEntries;
    private double entries;
    private int edgesAbove = Integer.MAX_VALUE;
    private String reason = "";

    Watched(EdgeCoarsening coarsening) {
        this.coarsening = coarsening;
    }

    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        finestEntries = entries == 0 ? level.entryCount() : finestEntries;
        entries += level.entryCount();
        if (level.edgeCount() > GuardedHierarchy.MOST_KEPT * edgesAbove) {
            reason = "it keeps " + 100L * level.edgeCount() / edgesAbove + "% of the level above";
            return Optional.empty();
        }
        if (entries > RUNAWAY_COMPLEXITY * finestEntries) {
            reason = "the operator complexity has reached " + Math.round(entries / finestEntries);
            return Optional.empty();
        }
        edgesAbove = level.edgeCount();
        Optional<Step> result = coarsening.coarsen(level);
        if (Objects.isNull(result)
                || result.filter(step -> Stream.of(step.space(), step.coarseGradient(), step.next())
                                .anyMatch(Objects::isNull))
                        .isPresent()) {
            throw new InputException("the coarsening " + coarsening + " returned null on level " + level.depth()
                    + "; return a whole step, or Optional.empty()");
        }
        return result.map(step -> {
            coarsening = step.next();
            return new Step(step.space(), step.coarseGradient(), this);
        });
    }

    /** Why this ended the coarsening, if it did. */
    Optional<String> reason() {
        return Optional.of(reason).filter(text -> !text.isEmpty());
    }
}
