package org.curlew.problems;

/** The unit of a mesh's coordinates. */
public enum LengthUnit {
    M(1),
    CM(1e-2),
    MM(1e-3),
    UM(1e-6);

    private final double metres;

    LengthUnit(double metres) {
        this.metres = metres;
    }

    public double metres() {
        return metres;
    }
}
