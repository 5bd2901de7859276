package org.curlew.fem;

/** A function's value and gradient at a point. */
record ScalarJet(double value, double dx, double dy, double dz) {
    ScalarJet minus(ScalarJet other) {
        return new ScalarJet(value - other.value, dx - other.dx, dy - other.dy, dz - other.dz);
    }

    ScalarJet times(ScalarJet other) {
        return new ScalarJet(
                value * other.value,
                dx * other.value + value * other.dx,
                dy * other.value + value * other.dy,
                dz * other.value + value * other.dz);
    }
}
