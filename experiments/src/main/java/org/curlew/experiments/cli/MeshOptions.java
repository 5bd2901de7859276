package org.curlew.experiments.cli;

import java.util.ArrayList;
import java.util.List;
import org.curlew.io.InputException;
import org.curlew.problems.MeshSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for a Gmsh file or a gallery problem, for a command to mix in. */
final class MeshOptions {
    @Option(
            names = "--mu",
            paramLabel = "[REGION=]VALUE",
            description =
                    "The permeability in a region, by name or tag; a bare value is for all others, and XX,YY,ZZ[,XY,YZ,XZ] is a tensor. Default for a"
                            + " Gmsh file: 1.")
    private List<String> mu = new ArrayList<>();

    @Option(
            names = "--beta",
            paramLabel = "[REGION=]VALUE",
            description =
                    "The factor of the mass term, likewise; it may be 0, negative, or complex as in -4+0.5i. Default for a"
                            + " Gmsh file: 0.01.")
    private List<String> beta = new ArrayList<>();

    @Option(
            names = "--source",
            paramLabel = "[REGION=]FX,FY[,FZ]",
            description = "A constant source in a region, from which b is assembled.")
    private List<String> sources = new ArrayList<>();

    @Option(
            names = "--boundary-value",
            paramLabel = "[GROUP=]UX,UY[,UZ]",
            description = "A vector whose tangential part the field has on a Dirichlet wall. Default: 0.")
    private List<String> boundaryValues = new ArrayList<>();

    @Mixin
    private final ShapeOptions shape = new ShapeOptions();

    @Mixin
    private final MagneticOptions magnetics = new MagneticOptions();

    MeshSettings settings() {
        return new MeshSettings(
                mu,
                beta,
                sources,
                shape.dirichlet,
                shape.refinements,
                shape.boundaries(boundaryValues),
                magnetics.settings(false));
    }

    /** Outside {@code modes}, only a magnetic problem has units. */
    MeshSettings requireUnitUsed(MeshSettings settings) {
        if (unit() != null && !settings.magnetics().apply()) {
            throw new InputException(
                    "--unit has no effect without a magnetic option such as --coil or --mu-r, since --mu,"
                            + " --beta and --source have no units; leave it out, and scale beta with the mesh");
        }
        return settings;
    }

    @Nullable
    LengthUnit unit() {
        return magnetics.unit;
    }
}
