package org.curlew.experiments.cli;

import java.util.ArrayList;
import java.util.List;
import org.curlew.problems.Boundaries;
import picocli.CommandLine.Option;

/** The options for a mesh's walls, periodic sides and refinement, for a command to mix in. */
final class ShapeOptions {
    @Option(
            names = "--dirichlet",
            paramLabel = "GROUP,...|all|none",
            description =
                    "Where the tangential field is zero; other walls are natural. Default for a Gmsh file: all of the boundary.")
    List<String> dirichlet = new ArrayList<>();

    @Option(names = "--periodic", description = "Join the sides that the Gmsh file's $Periodic section pairs.")
    private boolean periodic;

    @Option(
            names = "--antiperiodic",
            paramLabel = "all|N,...",
            split = ",",
            hideParamSyntax = true,
            description = "Join them, with a change of sign across all of them or those with these numbers.")
    private List<String> antiperiodic = new ArrayList<>();

    @Option(
            names = "--cracks",
            description =
                    "Cells that touch without sharing nodes are meant to: both sides of such a crack are boundary.")
    private boolean cracks;

    @Option(
            names = "--refine",
            paramLabel = "N",
            description = "Halve every edge N times, which also makes the coarsenings geo and ref available.")
    int refinements;

    Boundaries boundaries(List<String> values) {
        return new Boundaries(periodic, antiperiodic, cracks, values);
    }
}
