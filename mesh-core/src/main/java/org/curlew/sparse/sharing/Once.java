package org.curlew.sparse.sharing;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made on first use, after which whatever its recipe held is let go. */
public final class Once<T> implements Supplier<T> {
    private @Nullable Supplier<T> recipe;
    private @Nullable T value;

    public Once(Supplier<T> recipe) {
        this.recipe = recipe;
    }

    @Override
    public synchronized T get() {
        if (value == null) {
            value = Objects.requireNonNull(recipe).get();
            recipe = null;
        }
        return value;
    }
}
