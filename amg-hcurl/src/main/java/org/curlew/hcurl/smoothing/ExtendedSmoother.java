package org.curlew.hcurl.smoothing;

import java.util.Arrays;
import java.util.stream.Stream;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.steps.ConstantFields;
import org.curlew.hcurl.smoothing.steps.Corrections;

/** A smoother with a further step on the finest level. Two are equal if they are the same method. This is not for users. */
public record ExtendedSmoother(EdgeSmoother base, Extension extension) implements EdgeSmoother {
    /** The kinds of step. */
    public enum Extension {
        NODAL("+nodal"),
        LAYERS("+layers"),
        VECTOR("+vector"),
        VECTOR_ALONG_CELLS("+vector along the cells");

        private final String suffix;

        Extension(String suffix) {
            this.suffix = suffix;
        }

        /** Those along which a vector extension has its fields. */
        public double[][] directions(EdgeLevel level, LevelPart part) {
            level.requireCoordinates();
            return this == VECTOR ? ConstantFields.directions(level, part) : ConstantFields.softDirections(level, part);
        }
    }

    @Override
    public EdgeSmoother adaptedTo(EdgeLevel finest) {
        return on(base.adaptedTo(finest));
    }

    /** The same step after another smoother, unless that has it already. */
    public EdgeSmoother on(EdgeSmoother chosen) {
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
        return Smoothers.sequence(Stream.concat(Stream.of(beforeExtension().setUp(level)), furtherSteps(level))
                .toArray(Smoother[]::new));
    }

    /** The smoother that the step follows. The nodal cycle begins with a nodal sweep of its own. */
    public EdgeSmoother beforeExtension() {
        return extension == Extension.NODAL && base.equals(EdgeSmoothers.hybrid()) ? EdgeSmoothers.gaussSeidel() : base;
    }

    private Stream<Smoother> furtherSteps(EdgeLevel level) {
        return switch (extension) {
            case NODAL -> Stream.of(Corrections.nodalCycle(level));
            case LAYERS -> Corrections.layerSolve(level).stream();
            case VECTOR, VECTOR_ALONG_CELLS ->
                Arrays.stream(extension.directions(level, LevelPart.whole(level)))
                        .map(along -> Corrections.vectorCycle(level, along));
        };
    }

    @Override
    public String toString() {
        return base + extension.suffix;
    }
}
