package org.curlew.hcurl.internal.waves;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.gamg.arithmetic.Energies;
import org.curlew.io.InputException;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;

/** The phases of the gradients' energies g'Ag, which tell a wave problem from one of eddy currents. */
public final class GradientPhases {
    // Angles count from the phase opposite to the curl-curl term's, so that pure loss lies at 90 degrees.
    private static final double WAVE = Math.toRadians(80);
    // Within this, the nodal matrix has a definite real part once it is turned to the middle phase.
    private static final double WIDEST_SPREAD = Math.toRadians(110);
    private static final double NO_MASS = 1e-13;
    // Among well-shaped cells, a mass term gives a gradient about the energy that its diagonal alone would.
    private static final double MOST_DIAGONAL_OVER_ENERGY = 10;

    private final ComplexMatrix a;
    private final CsrMatrix gradients;
    private final Complex curl;

    private final double[] angles;
    private final boolean curlInOnePart;

    /** Looks at each gradient of a reduced matrix, given the diagonal of the definite one that preconditions it. */
    public GradientPhases(ComplexMatrix a, double[] definite, CsrMatrix gradients) {
        this.a = a;
        this.gradients = gradients;
        curl = leadingPhase(a, definite);
        double[] real = Energies.shares(a.real(), gradients, definite);
        double[] imaginary = Energies.shares(a.imaginary(), gradients, definite);
        angles = IntStream.range(0, real.length)
                .mapToObj(node -> new Complex(-real[node], -imaginary[node]).over(curl))
                .filter(opposite -> opposite.abs() > NO_MASS)
                .mapToDouble(opposite -> StrictMath.atan2(opposite.im(), opposite.re()))
                .sorted()
                .toArray();
        curlInOnePart = isMassAlone(a.real(), real, definite) || isMassAlone(a.imaginary(), imaginary, definite);
    }

    private boolean isMassAlone(CsrMatrix part, double[] shares, double[] definite) {
        double[] diagonal = part.diagonal();
        Arrays.setAll(diagonal, i -> Math.abs(diagonal[i]));
        CsrMatrix fields = gradients.transposed();
        double[] own = Energies.of(diagonal, fields);
        double[] whole = Energies.of(definite, fields);
        return IntStream.range(0, shares.length)
                .allMatch(node -> own[node] <= MOST_DIAGONAL_OVER_ENERGY * Math.abs(shares[node]) * whole[node]);
    }

    /** Whether the real or the imaginary part is a mass term alone, as it is not where the permeability has a loss. */
    public boolean hasCurlInOnePart() {
        return curlInOnePart;
    }

    /** The mean phase of the diagonal, which on a mesh that resolves the wave is the curl-curl term's. */
    private static Complex leadingPhase(ComplexMatrix a, double[] definite) {
        double re = 0;
        double im = 0;
        double[] real = a.real().diagonal();
        double[] imaginary = a.imaginary().diagonal();
        for (int i = 0; i < definite.length; i++) {
            re += real[i] / definite[i];
            im += imaginary[i] / definite[i];
        }
        var sum = new Complex(re, im);
        return sum.abs() > 0 ? sum.times(1 / sum.abs()) : Complex.ONE;
    }

    /** The diagonal, over the curl-curl term's phase. */
    public ComplexVector diagonal() {
        var diagonal = new ComplexVector(a.real().diagonal(), a.imaginary().diagonal());
        for (int i = 0; i < diagonal.length(); i++) {
            Complex turned = new Complex(diagonal.real()[i], diagonal.imaginary()[i]).over(curl);
            diagonal.real()[i] = turned.re();
            diagonal.imaginary()[i] = turned.im();
        }
        return diagonal;
    }

    /** Unless this is a wave problem, the middle of the gradients' phases, over that of the curl-curl term. */
    public Complex middle() {
        DoubleSummaryStatistics turns = Arrays.stream(angles)
                .map(angle -> angle - Math.copySign(Math.PI, angle))
                .summaryStatistics();
        double middle = angles.length == 0 ? 0 : (turns.getMin() + turns.getMax()) / 2;
        return new Complex(StrictMath.cos(middle), StrictMath.sin(middle));
    }

    /** Whether the mass term opposes the curl-curl term anywhere. */
    public boolean isWave() {
        return Arrays.stream(angles).anyMatch(angle -> Math.abs(angle) < WAVE);
    }

    /** Whether it opposes that term in some regions, and goes with it in others. */
    public boolean changesSign() {
        return isWave() && angles[angles.length - 1] - angles[0] > WIDEST_SPREAD;
    }

    /** The correction for a wave problem whose gradients all have mass, on vectors of so many parts. */
    public Optional<GradientCorrection> correction(int parts) {
        if (!isWave() || changesSign()) {
            return Optional.empty();
        }
        double middle = (angles[0] + angles[angles.length - 1]) / 2;
        var phase = new Complex(-StrictMath.cos(middle), -StrictMath.sin(middle));
        try {
            return Optional.of(
                    new GradientCorrection(a, gradients, parts, curl, phase.times(curl), middle - angles[0]));
        } catch (InputException notDefinite) {
            // A node's phase is a mean over its cells, which can hide one of the other sign.
            return Optional.empty();
        }
    }
}
