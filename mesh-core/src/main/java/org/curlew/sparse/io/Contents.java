package org.curlew.sparse.io;

import org.curlew.sparse.CsrMatrix;

/** The numbers of a file, held in memory that follows what the file holds, whatever shape it claims. */
interface Contents {
    int rows();

    int columns();

    /** How many values the file holds. */
    long count();

    /** The sparse form. May be called once. */
    CsrMatrix toMatrix();

    /** The dense form: a list of columns, or of rows. */
    double[][] toVectors(boolean byRow);
}
