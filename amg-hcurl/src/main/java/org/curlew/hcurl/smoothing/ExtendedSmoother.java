package org.curlew.hcurl.smoothing;

import java.util.Arrays;
import java.util.stream.Stream;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;

/** A smoother with a further step on the finest level. Two are equal if they are the same method. */
record ExtendedSmoother(EdgeSmoother base, Extension extension) implements EdgeSmoother {
    enum Extension {
        NODAL("+nodal"),
        LAYERS("+layers"),
        VECTOR("+vector"),
        VECTOR_ALONG_CELLS("+vector along the cells");

        private final String suffix;

        Extension(String suffix) {
            this.suffix = suffix;
        }
    }

    @Override
    public EdgeSmoother adaptedTo(EdgeLevel finest) {
        EdgeSmoother chosen = base.adaptedTo(finest);
        return isPartOf(chosen) ? chosen : new ExtendedSmoother(chosen, extension);
    }

    private boolean isPartOf(EdgeSmoother smoother) {
        return smoother instanceof ExtendedSmoother other && (other.extension == extension || isPartOf(other.base));
    }

    @Override
    public Smoother setUp(EdgeLevel level) {
        if (level.depth() > 0) {
            return base.setUp(level);
        }
        // The nodal cycle begins with a nodal sweep of its own.
        boolean replacesSweep = extension == Extension.NODAL && base.equals(EdgeSmoothers.hybrid());
        Smoother first = replacesSweep ? level.gaussSeidel() : base.setUp(level);
        return Smoothers.sequence(
                Stream.concat(Stream.of(first), furtherSteps(level)).toArray(Smoother[]::new));
    }

    private Stream<Smoother> furtherSteps(EdgeLevel level) {
        return switch (extension) {
            case NODAL -> Stream.of(Corrections.nodalCycle(level));
            case LAYERS -> Corrections.layerSolve(level).stream();
            case VECTOR, VECTOR_ALONG_CELLS -> {
                level.requireCoordinates();
                double[][] directions = extension == Extension.VECTOR
                        ? ConstantFields.directions(level)
                        : ConstantFields.softDirections(level);
                yield Arrays.stream(directions).map(along -> Corrections.vectorCycle(level, along));
            }
        };
    }

    @Override
    public String toString() {
        return base + extension.suffix;
    }
}
