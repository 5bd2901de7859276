package org.curlew.experiments.cli;

import java.util.ArrayList;
import java.util.List;
import org.curlew.experiments.problem.MeshSettings;
import picocli.CommandLine.Option;

/** The options for a Gmsh file or a gallery problem, for a command to mix in. */
final class MeshOptions {
    @Option(
            names = "--mu",
            paramLabel = "[REGION=]VALUE",
            description = "The permeability in a region, by name or tag; a bare value is for all others. Default for a"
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
            names = "--dirichlet",
            paramLabel = "GROUP,...|all|none",
            description = "Where the tangential field is zero; other walls are natural. Default for a Gmsh file:"
                    + " all of the boundary.")
    private List<String> dirichlet = new ArrayList<>();

    @Option(
            names = "--refine",
            paramLabel = "N",
            description = "Halve every edge N times, which also makes the coarsenings geo and ref available.")
    private int refinements;

    MeshSettings settings() {
        return new MeshSettings(mu, beta, sources, dirichlet, refinements);
    }
}
