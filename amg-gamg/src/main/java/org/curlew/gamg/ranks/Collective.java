package org.curlew.gamg.ranks;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.curlew.io.Note;
import org.curlew.sparse.Vectors;

/** What all ranks do together. All must make the same calls in the same order, and each gets the same bits. */
public interface Collective {
    /** The one rank of a serial solve. */
    Collective ALONE = new Collective() {
        @Override
        public double fold(double value, DoubleBinaryOperator operation) {
            return value;
        }

        @Override
        public Optional<Note> first(Optional<Note> note) {
            return note;
        }

        @Override
        public <T> T agreed(Supplier<T> work) {
            return work.get();
        }
    };

    /** This rank's number, from 0. */
    default int rank() {
        return 0;
    }

    /** Combines the ranks' values, in their order. */
    double fold(double value, DoubleBinaryOperator operation);

    /** The note of the first rank that has one. */
    Optional<Note> first(Optional<Note> note);

    /** Does work that involves no other rank. If it refuses its input on any, all raise the error of the first such rank. */
    <T> T agreed(Supplier<T> work);

    default void check(Runnable work) {
        agreed(() -> {
            work.run();
            return true;
        });
    }

    default double sum(double value) {
        return fold(value, Double::sum);
    }

    default long total(long count) {
        return (long) sum((double) count);
    }

    default boolean any(boolean holds) {
        return sum(holds ? 1 : 0) > 0;
    }

    default double max(double value) {
        return fold(value, Math::max);
    }

    default double min(double value) {
        return fold(value, Math::min);
    }

    /** The norm of a vector from those of its pieces. */
    default double hypot(double piece) {
        return fold(piece, StrictMath::hypot);
    }

    /** The norm of a vector of which each rank has a piece. */
    default double norm(double[] piece) {
        return hypot(Vectors.norm(piece));
    }
}
