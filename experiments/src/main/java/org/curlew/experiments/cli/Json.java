package org.curlew.experiments.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.curlew.workbench.report.Words;
import org.jspecify.annotations.Nullable;

/** A JSON object, built key by key. Gson's own conversion would load a hundred classes more, at every start. */
final class Json {
    private final JsonObject object = new JsonObject();

    /** JSON has no infinity, which a diverging iteration can reach. */
    static double finite(double size) {
        return Double.isFinite(size) ? size : Double.MAX_VALUE;
    }

    /** Adds a key. A constant is written in {@link Words}, a list or a stream as an array, and a number that is not finite as null. */
    Json put(String key, @Nullable Object value) {
        object.add(key, tree(value));
        return this;
    }

    JsonObject build() {
        return object;
    }

    private static JsonElement tree(@Nullable Object value) {
        if (value instanceof Stream<?> items) {
            var array = new JsonArray();
            items.forEach(item -> array.add(tree(item)));
            return array;
        } else if (value instanceof List<?> items) {
            return tree(items.stream());
        } else if (value instanceof double[] numbers) {
            return tree(Arrays.stream(numbers).boxed());
        } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return new JsonPrimitive(number);
        } else if (value instanceof Boolean truth) {
            return new JsonPrimitive(truth);
        } else if (value instanceof Enum<?> constant) {
            return new JsonPrimitive(Words.of(constant));
        } else if (value instanceof String text) {
            return new JsonPrimitive(text);
        }
        return value instanceof Json inner ? inner.object : JsonNull.INSTANCE;
    }
}
