package org.curlew.fem;

/** A function's value and gradient at a point. */
record ScalarJet(double value, double dx, double dy, double dz) {
    ScalarJet plus(double factor, ScalarJet other) {
        return new ScalarJet(value + factor * other.value, dx + factor * other.dx, dy + factor * other.dy, dz + factor * other.dz);
    }
}
