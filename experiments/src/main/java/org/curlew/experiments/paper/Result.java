package org.curlew.experiments.paper;

import java.util.List;

/** One method on one problem, in the columns of the paper's CSV files. */
record Result(
        int size,
        int cycles,
        double lastRatio,
        int pcgIterations,
        double pcgMeanRatio,
        int levels,
        double operatorComplexity,
        double gridComplexity) {
    /** The names in the CSV files, before the method's, in the order of {@link #values()}. */
    static final List<String> NAMES = List.of(
            "amg_iter",
            "amg_conv",
            "pcg_iter",
            "pcg_geom_conv",
            "amg_levels",
            "operator_complexity",
            "grid_complexity");

    List<Number> values() {
        return List.of(cycles, lastRatio, pcgIterations, pcgMeanRatio, levels, operatorComplexity, gridComplexity);
    }

    /** Whether sizes and levels are equal, and the complexities to 6 decimals. */
    boolean hasHierarchyOf(Result other) {
        return size == other.size
                && levels == other.levels
                && Math.abs(operatorComplexity - other.operatorComplexity) < 5e-7
                && Math.abs(gridComplexity - other.gridComplexity) < 5e-7;
    }
}
