package org.curlew.hcurl.nullspace;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.Note;

/** A finest level that multigrid can work on. Where the mass term is missing, or lost in rounding, its diagonal is slightly shifted.
 *
 * @param potentials the null gradients, if A has any
 * @param rounded whether so few digits were written that A may be indefinite
 */
public record DefiniteLevel(EdgeLevel level, Optional<Potentials> potentials, boolean rounded, List<Note> notes) {
    /** A shift above the weakest mass would hide that from the preconditioner. */
    static final double LARGEST_SHIFT = 1e-10;

    // A smaller one magnifies round-off.
    private static final double SMALLEST_SHIFT = 1e-13;

    public static DefiniteLevel of(EdgeLevel level, NodeMasses masses) {
        double everywhere = masses.roundingShift(level);
        Optional<Note> warning = masses.roundingWarning();
        if (masses.hasMassEverywhere()) {
            return new DefiniteLevel(
                    everywhere == 0 ? level : shifted(level, edge -> everywhere),
                    Optional.empty(),
                    warning.isPresent(),
                    warning.stream().toList());
        }
        var potentials = new Potentials(level, masses);
        double shift = Math.max(SMALLEST_SHIFT, Math.min(LARGEST_SHIFT, masses.lowestShareAbove(masses.zeroLevel())));
        return new DefiniteLevel(
                shifted(level, edge -> everywhere + (potentials.hasMass(edge) ? 0 : shift)),
                Optional.of(potentials),
                warning.isPresent(),
                Stream.concat(Stream.of(masses.singularNote()), warning.stream())
                        .toList());
    }

    static EdgeLevel shifted(EdgeLevel level, IntToDoubleFunction share) {
        double[] diagonal = level.diagonal();
        Arrays.setAll(diagonal, i -> diagonal[i] * (1 + share.applyAsDouble(i)));
        return level.withMatrix(level.tuned().withDiagonal(diagonal));
    }
}
