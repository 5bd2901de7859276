package org.curlew.sparse.io;

/** What a file leaves out of a matrix. */
enum Symmetry {
    GENERAL(0),
    SYMMETRIC(1),
    SKEW(-1),
    HERMITIAN(1);

    /** The factor from a stored entry to its mirror image. */
    final int mirror;

    Symmetry(int mirror) {
        this.mirror = mirror;
    }

    Symmetry ofImaginaryPart() {
        return this == HERMITIAN ? SKEW : this;
    }
}
