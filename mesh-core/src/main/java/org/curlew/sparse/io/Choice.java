package org.curlew.sparse.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.curlew.io.InputException;
import org.curlew.io.files.FileErrors;
import org.jspecify.annotations.Nullable;

/** Chooses among the objects of a file as they pass: the one that is picked by its name or number, or else the only one. */
final class Choice<T> {
    private static final int MOST_LISTED = 20;

    private final FileName file;
    private final List<Offer> offers = new ArrayList<>();
    private int matches;
    private int bestRank;
    private @Nullable T chosen;

    private record Offer(int number, String name, int rank) {
        String label() {
            return name.isEmpty() ? "number " + number : FileErrors.quote(name);
        }
    }

    Choice(FileName file) {
        this.file = file;
    }

    /** Counts the next object, and tells whether to {@link #take} it. Its name may be empty. */
    boolean wants(String name) {
        return wants(name, true);
    }

    /** The same in a file that tells matrices from vectors. One of the other kind is taken only for want of a better. */
    boolean wants(String name, boolean rightKind) {
        int number = offers.size() + 1;
        boolean picked = file.pick().equals(name) || file.pick().equals(Integer.toString(number));
        int rank = file.picks() ? (picked ? 1 : 0) : rightKind ? 2 : 1;
        offers.add(new Offer(number, name, rank));
        if (rank > bestRank) {
            bestRank = rank;
            matches = 0;
        }
        return rank > 0 && rank == bestRank && ++matches == 1;
    }

    void take(T object) {
        chosen = object;
    }

    T chosen() {
        if (matches == 1 && chosen != null) {
            return chosen;
        } else if (offers.isEmpty()) {
            throw new InputException(
                    file.file() + " holds no plain array of numbers; save the matrix or vector by itself");
        }
        List<Offer> rivals =
                offers.stream().filter(offer -> offer.rank == bestRank).toList();
        Offer first = rivals.get(0);
        boolean byName = first.name.matches("\\w+")
                && rivals.stream()
                                .filter(offer -> offer.name.equals(first.name))
                                .count()
                        == 1;
        throw new InputException(file.file()
                + (matches == 0 ? " holds no " + FileErrors.quote(file.pick()) + ", but " : " holds several objects: ")
                + rivals.stream().limit(MOST_LISTED).map(Offer::label).collect(Collectors.joining(", "))
                + (rivals.size() > MOST_LISTED ? ", ..." : "")
                + "; name one after a colon, or give its number in the file, as in "
                + file.picking(byName ? first.name : Integer.toString(first.number)));
    }
}
