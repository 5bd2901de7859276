package org.curlew.experiments.cli;

import java.util.ArrayList;
import java.util.List;
import org.curlew.fem.ConductorEnds;
import org.curlew.problems.MagneticSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a magnetic problem, in SI units, for a command to mix in. */
final class MagneticOptions {
    @Option(
            names = "--mu-r",
            paramLabel = "[REGION=]V|VX,VY,VZ",
            description = "Magnetics: the relative permeability. Default: 1.")
    private List<String> permeability = new ArrayList<>();

    @Option(
            names = "--sigma",
            paramLabel = "[REGION=]V|VX,VY,VZ",
            description = "Magnetics: the conductivity in S/m. Default: 0.")
    private List<String> conductivity = new ArrayList<>();

    @Option(
            names = "--frequency",
            paramLabel = "HZ",
            description = "Magnetics: amplitudes are peak values. Default: 0.")
    private String frequency = "";

    @Option(
            names = "--coil",
            paramLabel = "REGION=AMPERE_TURNS",
            description = "Magnetics: a stranded coil, closed or from wall to wall.")
    private List<String> coils = new ArrayList<>();

    @Option(
            names = "--coil-direction",
            paramLabel = "REGION=DX,DY,DZ[@X,Y,Z]",
            description =
                    "Magnetics: the way of a coil's flux, or of a wire's current; with @, of the current at that point.")
    private List<String> directions = new ArrayList<>();

    @Option(
            names = "--conductors",
            paramLabel = "apart|joined|grounded",
            description = "Magnetics: how endless conductors are connected at their far ends.")
    private @Nullable ConductorEnds ends;

    @Option(
            names = "--ground",
            paramLabel = "X,Y,Z",
            description = "Magnetics: in an applied field, a point of the wall that grounded conductors are joined to.")
    private String ground = "";

    @Option(names = "--remanence", paramLabel = "REGION=BX,BY,BZ", description = "Magnetics: a permanent magnet, in T.")
    private List<String> remanence = new ArrayList<>();

    @Option(
            names = "--applied-field",
            paramLabel = "BX,BY,BZ",
            description = "Magnetics: a uniform field in T, imposed at the walls.")
    private String appliedField = "";

    @Option(
            names = "--unit",
            paramLabel = "m|cm|mm|um",
            description =
                    "The unit of the coordinates, for magnetics and the frequencies of modes. Default for a mesh: m.")
    @Nullable
    LengthUnit unit;

    MagneticSettings settings(boolean asked) {
        return new MagneticSettings(
                asked,
                permeability,
                conductivity,
                frequency,
                coils,
                directions,
                ends,
                ground,
                remanence,
                appliedField,
                unit == null ? 1 : unit.metres);
    }
}
