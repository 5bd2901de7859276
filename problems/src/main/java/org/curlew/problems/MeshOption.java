package org.curlew.problems;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.curlew.fem.ConductorEnds;

/** What a user can say about a mesh. It prints as the option of the command line. */
public enum MeshOption {
    MU(
            List.class,
            "[REGION=]VALUE",
            "The permeability in a region, by name or tag; a bare value is for all others, and XX,YY,ZZ[,XY,YZ,XZ] is a tensor. It may be complex. Default for a Gmsh file: 1."),
    BETA(
            List.class,
            "[REGION=]VALUE",
            "The factor of the mass term, likewise; it may be 0, negative, or complex as in -4+0.5i. Default for a Gmsh file: 0.01."),
    SOURCE(List.class, "[REGION=]FX,FY[,FZ]", "A constant source in a region, from which b is assembled."),
    BOUNDARY_VALUE(
            List.class,
            "[GROUP=]UX,UY[,UZ]",
            "A vector whose tangential part the field has on a Dirichlet wall. Default: 0."),
    DIRICHLET(
            List.class,
            "GROUP,...|all|none",
            "Where the tangential field is zero; other walls are natural. Default for a Gmsh file: all of the boundary."),
    PERIODIC(boolean.class, "", "Join the sides that the Gmsh file's $Periodic section pairs."),
    ANTIPERIODIC(
            List.class,
            "all|N,...",
            "Join them, with a change of sign across all of them or those with these numbers."),
    CRACKS(
            boolean.class,
            "",
            "Cells that touch without sharing nodes are meant to: both sides of such a crack are boundary."),
    REFINE(Integer.class, "N", "Halve every edge N times, which also makes the coarsenings geo and ref available."),
    ORDER(
            Integer.class,
            "1|2",
            "The order of the edge elements. A run of order 2 also says how far order 1 is from it. Default: 1."),
    MU_R(
            List.class,
            "[REGION=]V|VX,VY,VZ",
            "Magnetics: the relative permeability; with a core loss, as in 2000-40i. Default: 1."),
    BH(List.class, "REGION=FILE", "Magnetics: a table of B in T and H in A/m, for a static field."),
    SIGMA(List.class, "[REGION=]V|VX,VY,VZ", "Magnetics: the conductivity in S/m. Default: 0."),
    FREQUENCY(String.class, "HZ", "Magnetics: amplitudes are peak values. Default: 0."),
    COIL(
            List.class,
            "REGION=AMPERE_TURNS",
            "Magnetics: a stranded coil, closed or from wall to wall. A current may be complex, as in 1446+2505i."),
    SOLID(List.class, "REGION=AMPERES", "Magnetics: a massive conductor with that net current. It needs --sigma."),
    COIL_DIRECTION(
            List.class,
            "REGION=DX,DY,DZ[@X,Y,Z]",
            "Magnetics: the way of a coil's flux, or of a wire's current; with @, of the current at that point."),
    CONDUCTORS(
            ConductorEnds.class,
            "apart|joined|grounded",
            "Magnetics: how endless conductors are connected at their far ends."),
    GROUND(
            String.class,
            "X,Y,Z",
            "Magnetics: in an applied field, a point of the wall that grounded conductors are joined to."),
    REMANENCE(List.class, "REGION=BX,BY,BZ", "Magnetics: a permanent magnet, in T."),
    APPLIED_FIELD(String.class, "BX,BY,BZ", "Magnetics: a uniform field in T, imposed at the walls."),
    UNIT(
            LengthUnit.class,
            "m|cm|mm|um",
            "The unit of the coordinates, for magnetics and the frequencies of modes. Default for a mesh: m.");

    /** Those that have no units, and so no part in a magnetic problem. */
    public static final Set<MeshOption> UNITLESS = Set.of(MU, BETA, SOURCE, BOUNDARY_VALUE);

    /** Those that give no single linear system. */
    public static final Set<MeshOption> ONLY_FOR_MAGNETICS = Set.of(BH, SOLID);

    /** Those that make a problem magnetic. A unit alone does not. */
    public static final Set<MeshOption> MAGNETIC = Set.copyOf(EnumSet.range(MU_R, APPLIED_FIELD));

    /** The type of its value; a list of texts if it may be repeated. */
    public final Class<?> type;

    public final String form;
    public final String help;

    MeshOption(Class<?> type, String form, String help) {
        this.type = type;
        this.form = form;
        this.help = help;
    }

    @Override
    public String toString() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
