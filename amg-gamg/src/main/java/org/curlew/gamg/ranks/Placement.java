package org.curlew.gamg.ranks;

import org.curlew.sparse.Ranges;

/** Where the free ones of a user's rows lie in the vectors that are iterated on, on this rank or another. */
public interface Placement {
    /** The given rows, in that order. */
    static Placement of(int[] rows) {
        return new Placement() {
            @Override
            public int size() {
                return rows.length;
            }

            @Override
            public void gather(double[] ofRows, double[] placed) {
                Ranges.over(rows.length).forEach((from, to) -> {
                    for (int i = from; i < to; i++) {
                        placed[i] = ofRows[rows[i]];
                    }
                });
            }

            @Override
            public void scatter(double[] placed, double[] ofRows) {
                Ranges.over(rows.length).forEach((from, to) -> {
                    for (int i = from; i < to; i++) {
                        ofRows[rows[i]] = placed[i];
                    }
                });
            }
        };
    }

    /** The length of such a vector on this rank. */
    int size();

    /** Sets such a vector from the user's. */
    void gather(double[] ofRows, double[] placed);

    /** Sets the free rows of the user's vector, and leaves the others. */
    void scatter(double[] placed, double[] ofRows);
}
