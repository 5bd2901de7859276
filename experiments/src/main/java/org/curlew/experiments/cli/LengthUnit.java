package org.curlew.experiments.cli;

/** The unit of a mesh's coordinates. */
enum LengthUnit {
    M(1),
    CM(1e-2),
    MM(1e-3),
    UM(1e-6);

    final double metres;

    LengthUnit(double metres) {
        this.metres = metres;
    }
}
