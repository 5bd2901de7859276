package org.curlew.io;

/** What a cure may call for. Java, the command line and Python each have their own name for it. */
public enum Setting {
    /** The cure needs none. */
    NONE(""),
    /** The matrix to precondition a wave problem with. */
    DEFINITE_MATRIX("EdgeSystem.Builder.definite"),
    /** The nodes' positions. */
    COORDINATES("EdgeSystem.Builder.coordinates"),
    /** The lowest-order space inside elements of higher order. */
    LOWEST_ORDER("EdgeSystem.Builder.lowestOrder"),
    /** Dropping the part of b that no x can produce. */
    PROJECTION("projectRightHandSide on the solver's builder"),
    /** The iteration round the preconditioner. */
    KRYLOV_METHOD("krylov on the solver's builder"),
    /** Reading a file with its imaginary parts. */
    COMPLEX_READER("readComplexMatrix or readComplexColumns"),
    /** Further methods. */
    PLUGIN("Catalogue.withPlugins"),
    /** Halving every edge of a mesh. */
    REFINEMENT("Mesh.refined"),
    /** The curl-curl term without the mass term. */
    CURL_TERM("EdgeSpace.curlCurl");

    final String inJava;

    Setting(String inJava) {
        this.inJava = inJava;
    }
}
