package org.curlew.fem;

/** A field's value and curl at a point. Sums and products carry the curl along, so an element need only state its functions. */
record VectorJet(double x, double y, double z, double curlX, double curlY, double curlZ) {
    /** A multiple of the k-th of some functions. */
    static VectorJet of(double factor, double[] values, double[] curls, int k) {
        return new VectorJet(
                factor * values[3 * k],
                factor * values[3 * k + 1],
                factor * values[3 * k + 2],
                factor * curls[3 * k],
                factor * curls[3 * k + 1],
                factor * curls[3 * k + 2]);
    }

    /** By {@code curl(s u) = s curl u + grad s x u}. */
    VectorJet times(ScalarJet s) {
        return new VectorJet(
                s.value() * x,
                s.value() * y,
                s.value() * z,
                s.value() * curlX + s.dy() * z - s.dz() * y,
                s.value() * curlY + s.dz() * x - s.dx() * z,
                s.value() * curlZ + s.dx() * y - s.dy() * x);
    }

    VectorJet minus(VectorJet v) {
        return new VectorJet(x - v.x, y - v.y, z - v.z, curlX - v.curlX, curlY - v.curlY, curlZ - v.curlZ);
    }

    void copyTo(double[] values, double[] curls, int k) {
        values[3 * k] = x;
        values[3 * k + 1] = y;
        values[3 * k + 2] = z;
        curls[3 * k] = curlX;
        curls[3 * k + 1] = curlY;
        curls[3 * k + 2] = curlZ;
    }
}
