package org.curlew.experiments.bench;

import java.nio.file.Path;
import java.util.Set;
import org.curlew.workbench.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a benchmark measures, and how long it may take.
 *
 * @param repeat the timed runs of each solver
 * @param budgetSeconds a solver is not run again on a problem once its timed runs have taken this long
 * @param limitSeconds when one set-up and solve of a peer is given up
 * @param warmUpSeconds how long Curlew runs on a problem before it is timed; it always runs once
 * @param threads the threads of Curlew's second figure, or 1 for none
 * @param ranks the MPI ranks of a further figure for Curlew and AMS, or 1 for none
 * @param skipped the parts that are left out
 * @param amsSetting a setting for AMS in place of the search
 * @param settingsFile where the peers' best settings are remembered, by family of problems
 * @param drivers a folder of ready drivers, in place of those that would be compiled
 * @param release the launcher or folder of an earlier release, to be timed too
 */
public record Plan(
        int repeat,
        double budgetSeconds,
        double limitSeconds,
        double warmUpSeconds,
        int threads,
        int ranks,
        Set<Part> skipped,
        @Nullable String amsSetting,
        @Nullable Path settingsFile,
        @Nullable Path drivers,
        @Nullable Path release) {
    /** What can be left out. */
    public enum Part {
        /** hypre's AMS. */
        AMS,
        /** CHOLMOD. */
        CHOLMOD,
        /** CHOLMOD on 3D problems, where it takes minutes and gigabytes. */
        CHOLMOD_3D,
        /** Curlew in a new process. */
        COLD,
        /** Several right-hand sides together. */
        BLOCK;

        @Override
        public String toString() {
            return Words.of(this);
        }
    }
}
