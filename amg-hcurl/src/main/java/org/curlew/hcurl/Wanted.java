package org.curlew.hcurl;

import java.util.function.DoubleUnaryOperator;
import org.curlew.gamg.eigen.Lobpcg;
import org.curlew.gamg.eigen.LowestModes;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.InputException;

/**
 * Which modes to find. For those near a target, all below it are found too, so the cost grows with their number. A complex eigenvalue goes by its size.
 *
 * @param count how many
 * @param target the eigenvalue that they lie nearest to; 0 for the lowest
 * @param byFrequency whether distances are those between the eigenvalues' roots
 */
public record Wanted(int count, double target, boolean byFrequency) {
    public Wanted {
        if (!(target >= 0 && Double.isFinite(target))) {
            throw new InputException("the modes' target must be a positive number, not " + target);
        }
    }

    /** The lowest modes. */
    public static Wanted lowest(int count) {
        return new Wanted(count, 0, false);
    }

    /** Those nearest to an eigenvalue. */
    public static Wanted near(double eigenvalue, int count) {
        return new Wanted(count, eigenvalue, false);
    }

    /** Those nearest in frequency to a wave number, whose square is the eigenvalue. */
    public static Wanted nearWaveNumber(double k, int count) {
        return new Wanted(count, Math.copySign(k * k, k), true);
    }

    /** Runs a search whose eigenvalues lack an offset. */
    LowestModes.Found search(Lobpcg search, int number, double offset, Stopping rule) {
        DoubleUnaryOperator scale = value -> byFrequency ? Math.sqrt(Math.max(0, value + offset)) : value;
        return new LowestModes(search, number, target == 0 ? 0 : target - offset, scale, rule).find();
    }
}
