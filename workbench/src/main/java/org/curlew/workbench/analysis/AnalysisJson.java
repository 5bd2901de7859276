package org.curlew.workbench.analysis;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.curlew.gamg.measures.Measure;
import org.curlew.gamg.measures.SlowMode;
import org.curlew.hcurl.measures.Diagnosis;
import org.curlew.hcurl.measures.LevelMeasures;
import org.curlew.hcurl.measures.LevelMeasures.Quantity;
import org.curlew.hcurl.measures.Verdict;
import org.curlew.hcurl.measures.Violation;
import org.curlew.workbench.report.Words;
import org.jspecify.annotations.Nullable;

/** An analysis as JSON. Edges count from 1, as in messages and files; a number that is missing is null. */
final class AnalysisJson {
    private static final int LISTED_VIOLATIONS = 100;

    private static final Gson GSON = new GsonBuilder().serializeNulls().create();

    private AnalysisJson() {}

    static JsonObject of(Analysis analysis) {
        Diagnosis diagnosis = analysis.diagnosis();
        var json = new JsonObject();
        json.addProperty("blame", Words.of(diagnosis.verdict().blame()));
        json.addProperty("certain", diagnosis.verdict().certain());
        json.addProperty(
                "weakest_level", diagnosis.weakest().map(LevelMeasures::depth).orElse(null));
        json.addProperty(
                "verdict", analysis.headline() + " " + diagnosis.verdict().reason());
        json.addProperty("legal", analysis.violations().isEmpty());
        json.addProperty("input", analysis.problem().name());
        json.addProperty("n", analysis.problem().size());
        json.addProperty("coarsening", analysis.method().coarsening());
        json.addProperty("smoother", analysis.method().smoother());
        json.addProperty("levels", analysis.solver().levels().size());
        json.addProperty("operator_complexity", analysis.solver().hierarchy().operatorComplexity());
        json.addProperty("status", Words.of(analysis.trial().status()));
        json.addProperty("iterations", analysis.trial().iterations());
        json.addProperty("relative_residual", finite(analysis.trial().relativeResidual()));
        json.add("measures", array(diagnosis.levels().stream().map(level -> of(analysis, level))));
        json.add("remedies", array(analysis.remedies().stream().map(AnalysisJson::of)));
        json.add("notes", GSON.toJsonTree(analysis.notes()));
        return json;
    }

    private static JsonObject of(Analysis analysis, LevelMeasures level) {
        var json = new JsonObject();
        json.addProperty("level", level.depth());
        json.addProperty("edges", analysis.edgeCount(level.depth()));
        json.addProperty("coarse_edges", analysis.edgeCount(level.depth() + 1));
        json.addProperty("blame", Words.of(Verdict.of(level).blame()));
        for (Quantity quantity : Quantity.values()) {
            json.add(quantity.name().toLowerCase(Locale.ROOT), of(level.get(quantity)));
        }
        json.add("twice_smoothed_factor", of(level.twiceSmoothedFactor()));
        json.add("relaxed_factor", of(level.relaxedFactor()));
        json.add("spectrum", spectrum(level));
        json.addProperty("worst_commuting_edge", level.commuting().worstEdge() + 1);
        json.add("slowest_error_rows", rows(analysis, level, level.cycle()));
        json.add("slowest_relaxation_rows", rows(analysis, level, level.compatibleRelaxation()));
        json.add(
                "block_sizes",
                GSON.toJsonTree(Arrays.stream(level.blockSizes())
                        .boxed()
                        .collect(Collectors.groupingBy(size -> size, TreeMap::new, Collectors.counting()))));
        json.addProperty("violation_count", level.violations().size());
        json.add(
                "violations",
                array(level.violations().stream().limit(LISTED_VIOLATIONS).map(AnalysisJson::of)));
        return json;
    }

    private static JsonObject spectrum(LevelMeasures level) {
        var json = new JsonObject();
        json.addProperty("shape", SpectrumReport.shape(level));
        json.add("slow_count", of(level.spectrum().slowCount()));
        json.addProperty(
                "place",
                level.whereabouts().map(found -> Words.of(found.place())).orElse(null));
        var top = new JsonArray();
        for (SlowMode mode : level.spectrum().top()) {
            JsonObject entry = of(mode.rate());
            entry.addProperty("gradient_share", finite(level.gradientShares()[top.size()]));
            top.add(entry);
        }
        json.add("top", top);
        return json;
    }

    private static JsonObject of(Remedy remedy) {
        var json = new JsonObject();
        json.addProperty("options", remedy.options());
        json.addProperty("status", Words.of(remedy.outcome().status()));
        json.addProperty("iterations", remedy.outcome().iterations());
        json.addProperty("work", finite(remedy.work()));
        return json;
    }

    private static JsonElement rows(Analysis analysis, LevelMeasures level, SlowMode mode) {
        int[] peaks = analysis.onFinest(level, mode).map(FinestError::peaks).orElse(new int[0]);
        return array(Arrays.stream(peaks).mapToObj(analysis::row));
    }

    private static JsonObject of(Measure measure) {
        var json = new JsonObject();
        json.addProperty("value", finite(measure.value()));
        json.addProperty("error", finite(measure.error()));
        json.addProperty("basis", Words.of(measure.basis()));
        if (!measure.note().isEmpty()) {
            json.addProperty("note", measure.note());
        }
        return json;
    }

    private static JsonObject of(Violation violation) {
        var json = new JsonObject();
        json.addProperty("rule", Words.of(violation.rule()));
        json.add("edges", array(violation.edges().stream().map(edge -> edge + 1)));
        json.addProperty("message", violation.message());
        return json;
    }

    private static JsonElement array(Stream<?> items) {
        return GSON.toJsonTree(items.toArray());
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
