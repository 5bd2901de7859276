package org.curlew.gamg.composite;

import org.curlew.gamg.krylov.ApproximateInverse;

/** A real preconditioner on each part of a stacked vector, which may be longer than it. For one thread. */
public final class PartByPart implements ApproximateInverse {
    private final ApproximateInverse real;
    private final int parts;
    private final double[] source;
    private final double[] image;

    /** The preconditioner takes the first {@code size} values of each part, and the others are left as they are. */
    public PartByPart(ApproximateInverse real, int size, int parts) {
        this.real = real;
        this.parts = parts;
        source = new double[size];
        image = new double[size];
    }

    @Override
    public void apply(double[] r, double[] z) {
        for (int part = 0; part < parts; part++) {
            int first = part * (r.length / parts);
            System.arraycopy(r, first, source, 0, source.length);
            real.apply(source, image);
            System.arraycopy(image, 0, z, first, image.length);
        }
    }
}
