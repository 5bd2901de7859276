package org.curlew.gamg.composite;

import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;

/** A real preconditioner on each part of a stacked vector. For one thread. */
public final class PartByPart implements ApproximateInverse {
    /** A Krylov method makes up for a rough cycle far less well on a spectrum that is spread round the origin. */
    public static final int USUAL_CYCLES = 2;

    private final ApproximateInverse real;
    private final int parts;
    private final double[] source;
    private final double[] image;

    public PartByPart(ApproximateInverse real, int size, int parts) {
        this.real = real;
        this.parts = parts;
        source = new double[size];
        image = new double[size];
    }

    /** So many cycles of a definite system on each part, for a complex or indefinite one. */
    public static PartByPart ofCycles(LinearSystem definite, ApproximateInverse cycle, int cycles, int parts) {
        return new PartByPart(Chebyshev.ofCycles(definite, cycle, cycles), definite.size(), parts);
    }

    @Override
    public void apply(double[] r, double[] z) {
        for (int part = 0; part < parts; part++) {
            int first = part * source.length;
            System.arraycopy(r, first, source, 0, source.length);
            real.apply(source, image);
            System.arraycopy(image, 0, z, first, image.length);
        }
    }
}
