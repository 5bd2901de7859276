package org.curlew.sparse.io;

/**
 * What a file is read for.
 *
 * @param length the rows that it should have; 0 if that is not known
 */
record Need(Kind kind, int length) {
    enum Kind {
        MATRIX,
        VECTORS,
        COORDINATES
    }

    boolean vectors() {
        return kind != Kind.MATRIX;
    }
}
