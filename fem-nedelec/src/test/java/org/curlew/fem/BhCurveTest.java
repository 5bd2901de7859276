package org.curlew.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.curlew.io.InputException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BhCurveTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void itPassesThroughItsPointsRisesBetweenThemAndGoesOnLikeVacuum(long seed) {
        var random = new Random(seed);
        double[] b = random.doubles(12, 0, 2.2).sorted().toArray();
        double[] h = random.doubles(12, 1, 11).map(Math::exp).sorted().toArray();
        BhCurve curve = BhCurve.of(b, h);

        assertThat(Arrays.stream(b).map(curve::fieldStrength).toArray()).containsExactly(h, within(1e-9));
        assertThat(curve.fieldStrength(b[11] + 1) - h[11]).isCloseTo(1 / MagneticProblem.MU_0, withinPercentage(1e-9));
        for (double size : random.doubles(500, 0.001, 3).toArray()) {
            assertThat(curve.differentialReluctivity(size))
                    .isPositive()
                    .isCloseTo(
                            (curve.fieldStrength(size + 1e-8) - curve.fieldStrength(size - 1e-8)) / 2e-8,
                            withinPercentage(0.1));
            assertThat(curve.fieldStrength(size))
                    .isCloseTo((curve.energy(size + 1e-8) - curve.energy(size - 1e-8)) / 2e-8, withinPercentage(0.1));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,0\n0.5,100\n1.5,2000\n",
                "\uFEFFSteel M270, at 20 C\r\n\r\nB (T);H (A/m)\r\n0;0\r\n0,5;100\r\n;\r\n1,5;2000\r\n",
                "h_a_per_m,b_t\n100,0.5\n2000,1.5",
                "M270-35A 0.35 mm\nH (A/m),B (T)\n100,0.5\n2000,1.5",
                "Density 7650 kg/m3,Grade G steel\nB,H\nT,A/m\n0.5,100\n1.5,2000",
                "# B (T), H (kAt/m)\n0.5,0.1\n# H (Oe)\n1.5,2",
                "B in \u00B5T,H (A/in)\n5e5,2.54\n1.5e6,50.8",
                "  B [T]   H [A/m]\n  0.5   100\n  1.5   2000\n",
                "0.5 100\n1.5 2e3\n",
                "H\tB\nkA/m\tmT\n0.1\t500\n2\t1500\n",
                "H (Oe),B (kG)\n1.25663706,5\n25.1327412,15\n",
                "No,Field strength A/cm,Polarisation J (T),mu_r\n1,1,0.49987434,3979\n2,20,1.49748673,597\n",
                "A/m,T\n100,0.5\n2000,1.5",
                "Feldst\u00E4rke [kA/m];Flussdichte [T]\n0,1;0,5\n2;1,5",
                "Intrinsic induction (T),H (A/m)\n0.49987434,100\n1.49748673,2000",
                "\u00B50 M (T),H (A/m)\n0.49987434,100\n1.49748673,2000",
                "Magnetization curve,\nBmax 10 Hz (T),H (A/m)\n0.5,100\n1.5,2000",
                "Steel A in the rolling direction; H in A/m\nB,H\n0.5,100\n1.5,2000",
                "Hc = 0.5 Oe\nB (T),H (A/m)\n0.5,100\n1.5,2000",
                ",B,H\n0,0.5,100\n1,0.5,100\n2,1.5,\"2,000.0\"\n"
            })
    void tablesAsPeopleSaveThemGiveOneCurve(String text) throws IOException {
        BhCurve curve = BhCurve.read(Files.writeString(folder.resolve("steel.csv"), text));

        assertThat(curve.fieldStrength(1))
                .isCloseTo(
                        BhCurve.of(new double[] {0.5, 1.5}, new double[] {100, 2000})
                                .fieldStrength(1),
                        withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {",%s,%s\r\n", "\"%s\",\"%s\"\r\n"})
    void aLongTableWithWindowsLineEndsIsReadWhateverItsRowsStartWith(String row) throws IOException {
        var text = new StringBuilder(row.formatted("B", "H"));
        for (int k = 1; k <= 60; k++) {
            text.append(row.formatted(k / 32.0, 10 * k));
        }

        BhCurve curve = BhCurve.read(Files.writeString(folder.resolve("steel.csv"), text));

        assertThat(curve.fieldStrength(1.5)).isCloseTo(480, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Steel: H in kA/m,~B,H | speaks of 'kA/m'",
                "Units: T and kA per m~~B (T),H | speaks of 'kA/m'",
                "# H in kA m-1~B,H | speaks of 'kA/m'",
                "Field in oersted | speaks of 'oersted'",
                "B (T),H x1000 (A/m) | the heading 'H x1000 (A/m)'",
                "B (T),H/1000 (A/m) | the heading 'H/1000 (A/m)'",
                "B (T),10^3 H (A/m) | the heading '10^3 H (A/m)'"
            })
    void aUnitThatMayMeanSomethingElseIsRefused(String head, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("steel.csv"), head.replace('~', '\n') + "\n0.5,0.1\n1.5,2.0\n");

        assertThatThrownBy(() -> BhCurve.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("steel.csv", message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "B,H/0,0//1.2,500/1.1,900 | line 5: B = 1.10000 T",
                "0.0,0.0/100,0.5/2000,1.5 | line 2: B = 100.000 T at H = 0.500000 A/m is more than any material has; if the columns are swapped",
                "B,H/0.9,0/1.2,500 | line 2: B = 0.900000 T at H = 0.00000 A/m does not rise from the origin",
                "B,H/0.5,100/1.2,n.a. | line 3",
                "1.0,2.0,3.0/2.0,3.0,4.0 | has 3 columns",
                "B,H/0,0 | needs a point",
                "B (T),mu_r/0.1,2000/0.5,4000 | the heading 'mu_r' is not that of H",
                "B (T),H (1000 Oe)/0.1,2.0/0.5,4.0 | the heading 'H (1000 Oe)' is not that of H"
            })
    void aBadTableIsRefusedByLine(String lines, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("steel.csv"), lines.replace('/', '\n'));

        assertThatThrownBy(() -> BhCurve.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("steel.csv", message);
    }
}
