package org.curlew.sparse.sharing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** Scratch space that threads take turns with, so that after its first use a preconditioner allocates nothing. */
public final class Pool<T> {
    private final Supplier<T> maker;
    private final Deque<T> idle = new ArrayDeque<>();

    public Pool(Supplier<T> maker) {
        this.maker = maker;
    }

    /** One that no other thread is using. */
    public synchronized T borrow() {
        return idle.isEmpty() ? maker.get() : idle.pop();
    }

    public synchronized void giveBack(T scratch) {
        idle.push(scratch);
    }
}
