package org.curlew.workbench.report;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON object, built key by key. */
public final class Json {
    private final JsonObject object = new JsonObject();

    /** JSON has no infinity, which a diverging iteration can reach. */
    public static double finite(double size) {
        return Double.isFinite(size) ? size : Double.MAX_VALUE;
    }

    /** Adds a key. A constant is written in {@link Words}, a list or a stream as an array, and a number that is not finite as null. */
    public Json put(String key, @Nullable Object value) {
        object.add(key, tree(value));
        return this;
    }

    public Json putIf(boolean condition, String key, @Nullable Object value) {
        return condition ? put(key, value) : this;
    }

    public JsonObject build() {
        return object;
    }

    /** Gson's own conversion loads a hundred classes, so it is left to the values that a plain solve does not report. */
    private static JsonElement tree(@Nullable Object value) {
        if (value instanceof Stream<?> items) {
            var array = new JsonArray();
            items.forEach(item -> array.add(tree(item)));
            return array;
        } else if (value instanceof List<?> items) {
            return tree(items.stream());
        } else if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
        } else if (value instanceof Boolean truth) {
            return new JsonPrimitive(truth);
        } else if (value instanceof String || value instanceof Enum<?>) {
            return new JsonPrimitive(value instanceof Enum<?> constant ? Words.of(constant) : value.toString());
        } else if (value instanceof Json inner) {
            return inner.object;
        } else if (value instanceof double[] numbers) {
            return tree(Arrays.stream(numbers).boxed());
        }
        return value == null
                ? JsonNull.INSTANCE
                : new GsonBuilder().serializeNulls().create().toJsonTree(value);
    }

    /** One line. */
    @Override
    public String toString() {
        return object.toString();
    }
}
