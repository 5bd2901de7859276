package org.curlew.hcurl.internal;

import org.curlew.sparse.internal.Vectors;

/** 2-norms of users' vectors, whose squares may overflow or underflow. */
final class Norms {
    private Norms() {}

    static double of(double[] v) {
        double plain = Vectors.norm(v);
        if (plain > 1e-100 && plain < 1e100) {
            return plain;
        }
        int exponent = Math.getExponent(Vectors.maxNorm(v));
        double[] scaled = v.clone();
        Vectors.scale(Math.scalb(1.0, -exponent), scaled);
        return Math.scalb(Vectors.norm(scaled), exponent);
    }

    static double ofDifference(double[] u, double[] v) {
        double[] difference = u.clone();
        Vectors.addScaled(-1, v, difference);
        return of(difference);
    }
}
