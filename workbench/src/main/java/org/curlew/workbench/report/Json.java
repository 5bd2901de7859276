package org.curlew.workbench.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON object, built key by key. */
public final class Json {
    private static final Gson GSON = new GsonBuilder().serializeNulls().create();

    private final JsonObject object = new JsonObject();

    /** Adds a key. A constant is written in {@link Words}, a stream as an array, and a number that is not finite as null. */
    public Json put(String key, @Nullable Object value) {
        Object plain = value instanceof Enum<?> constant
                ? Words.of(constant)
                : value instanceof Stream<?> items ? items.toArray() : value;
        boolean missing = value instanceof Double number && !Double.isFinite(number);
        object.add(key, GSON.toJsonTree(missing ? null : plain));
        return this;
    }

    /** Adds a key only if a condition holds. */
    public Json putIf(boolean condition, String key, @Nullable Object value) {
        return condition ? put(key, value) : this;
    }

    /** The object. */
    public JsonObject build() {
        return object;
    }
}
