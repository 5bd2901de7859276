package org.curlew.workbench.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.curlew.gamg.measures.Measure;
import org.curlew.gamg.measures.SlowMode;
import org.curlew.hcurl.measures.Diagnosis;
import org.curlew.hcurl.measures.LevelMeasures;
import org.curlew.hcurl.measures.LevelMeasures.Quantity;
import org.curlew.hcurl.measures.Verdict;
import org.curlew.hcurl.measures.Violation;
import org.curlew.hcurl.measures.Whereabouts;
import org.curlew.workbench.report.Json;

/** An analysis as JSON. Edges count from 1, as in messages and files; a number that is missing is null. */
record AnalysisJson(Analysis analysis) {
    private static final int LISTED_VIOLATIONS = 100;

    Json json() {
        Diagnosis diagnosis = analysis.diagnosis();
        return new Json()
                .put("blame", diagnosis.verdict().blame())
                .put("certain", diagnosis.verdict().certain())
                .put(
                        "weakest_level",
                        diagnosis.weakest().map(LevelMeasures::depth).orElse(null))
                .put("verdict", analysis.headline() + " " + analysis.reason())
                .put("legal", analysis.violations().isEmpty())
                .put("input", analysis.problem().name())
                .put("n", analysis.problem().size())
                .put("coarsening", analysis.method().coarsening())
                .put("smoother", analysis.method().smoother())
                .put("levels", analysis.solver().levels().size())
                .put("operator_complexity", analysis.solver().hierarchy().operatorComplexity())
                .put("status", analysis.trial().status())
                .put("iterations", analysis.trial().iterations())
                .put("relative_residual", analysis.trial().relativeResidual())
                .put("measures", diagnosis.levels().stream().map(this::of))
                .put("remedies", analysis.remedies().stream().map(AnalysisJson::remedy))
                .put("notes", analysis.notes());
    }

    private Json of(LevelMeasures level) {
        Json json = new Json()
                .put("level", level.depth())
                .put("edges", analysis.edgeCount(level.depth()))
                .put("coarse_edges", analysis.edgeCount(level.depth() + 1))
                .put("blame", Verdict.of(level).blame());
        for (Quantity quantity : Quantity.values()) {
            json.put(quantity.name().toLowerCase(Locale.ROOT), measure(level.get(quantity)));
        }
        Map<Integer, Integer> blocks = new TreeMap<>();
        Arrays.stream(level.blockSizes()).forEach(size -> blocks.merge(size, 1, Integer::sum));
        Stream<Violation> listed = level.violations().stream().limit(LISTED_VIOLATIONS);
        return json.put("twice_smoothed_factor", measure(level.twiceSmoothedFactor()))
                .put("relaxed_factor", measure(level.relaxedFactor()))
                .put("spectrum", spectrum(level))
                .put("worst_commuting_edge", level.commuting().worstEdge() + 1)
                .put("slowest_error_rows", rows(level, level.cycle()))
                .put("slowest_relaxation_rows", rows(level, level.compatibleRelaxation()))
                .put("block_sizes", blocks)
                .put("violation_count", level.violations().size())
                .put("violations", listed.map(AnalysisJson::violation));
    }

    private static Json spectrum(LevelMeasures level) {
        List<Json> top = new ArrayList<>();
        for (SlowMode mode : level.spectrum().top()) {
            double share = level.gradientShares()[top.size()];
            top.add(measure(mode.rate()).put("gradient_share", share));
        }
        return new Json()
                .put("shape", SpectrumReport.shape(level))
                .put("slow_count", measure(level.spectrum().slowCount()))
                .put("place", level.whereabouts().map(Whereabouts::place).orElse(null))
                .put("top", top);
    }

    private static Json remedy(Remedy remedy) {
        return new Json()
                .put("options", remedy.options())
                .put("status", remedy.outcome().status())
                .put("iterations", remedy.outcome().iterations())
                .put("work", remedy.work());
    }

    private int[] rows(LevelMeasures level, SlowMode mode) {
        int[] peaks = analysis.onFinest(level, mode).map(FinestError::peaks).orElse(new int[0]);
        return Arrays.stream(peaks).map(analysis::row).toArray();
    }

    private static Json measure(Measure measure) {
        return new Json()
                .put("value", measure.value())
                .put("error", measure.error())
                .put("basis", measure.basis())
                .putIf(!measure.note().isEmpty(), "note", measure.note());
    }

    private static Json violation(Violation violation) {
        return new Json()
                .put("rule", violation.rule())
                .put("edges", violation.edges().stream().map(edge -> edge + 1))
                .put("message", violation.message());
    }
}
