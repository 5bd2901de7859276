package org.curlew.gamg.projection;

import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.ranks.Collective;

/**
 * The columns of a sparse matrix N, whose N'N is close to a graph's Laplacian. A rank has some of its rows, and some of
 * its coefficients.
 */
public interface Basis {
    Collective ranks();

    /** This rank's rows. */
    int length();

    /** This rank's coefficients. */
    int count();

    /** The largest absolute row sum of N, on any rank. */
    double largestRowSum();

    /** Sets field += N coefficients. */
    void add(double[] coefficients, double[] field);

    /** Sets result = N' field. */
    void divergence(double[] field, double[] result);

    /** An iteration on N'N, for one solve. */
    Iteration laplace();
}
