package org.curlew.sparse.io;

import org.curlew.io.files.TextScanner;

/** What a reader does about imaginary parts. */
enum Imaginary {
    /** The file has none. */
    ABSENT,
    /** The file has them, and they must be zero. */
    REFUSED,
    KEPT;

    static Imaginary of(boolean present, boolean wanted) {
        return !present ? ABSENT : wanted ? KEPT : REFUSED;
    }

    /** The imaginary part of the value just read, on a line that should read {@code form}. */
    double read(TextScanner in, String form) {
        double part = this == ABSENT ? 0 : Lines.more(in, form).nextDouble();
        if (part != 0 && this == REFUSED) {
            throw in.error(
                    "this value is complex (its imaginary part is not zero), where a real one is needed; only A,"
                            + " b and x may be complex, and the library reads those by readComplexMatrix and readComplexColumns");
        }
        return part;
    }
}
