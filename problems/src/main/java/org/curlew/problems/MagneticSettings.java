package org.curlew.problems;

import java.util.List;
import java.util.stream.Stream;
import org.curlew.fem.ConductorEnds;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a magnetic problem, as typed.
 *
 * @param asked whether the problem is one even if nothing is said
 * @param relativePermeability values such as {@code iron=1000} or {@code core=2000,2000,2}, or a bare one for all other cells
 * @param conductivity likewise
 * @param frequency in hertz, or empty
 * @param coils such as {@code coil=2742}
 * @param directions such as {@code coil=0,0,1} or {@code coil=0,1,0@50,0,0}
 * @param ends those of endless conductors, if they are given
 * @param ground a point, or empty
 * @param remanence such as {@code magnet=0,0,1.2}
 * @param appliedField a vector, or empty
 * @param metres the unit of the mesh's coordinates
 */
public record MagneticSettings(
        boolean asked,
        List<String> relativePermeability,
        List<String> conductivity,
        String frequency,
        List<String> coils,
        List<String> directions,
        @Nullable ConductorEnds ends,
        String ground,
        List<String> remanence,
        String appliedField,
        double metres) {
    /** Nothing said. */
    public static final MagneticSettings NONE =
            new MagneticSettings(false, List.of(), List.of(), "", List.of(), List.of(), null, "", List.of(), "", 1);

    /** Whether the problem is magnetic. A unit alone does not make it so. */
    public boolean apply() {
        return asked
                || ends != null
                || !(frequency + appliedField + ground).isEmpty()
                || Stream.of(relativePermeability, conductivity, coils, directions, remanence)
                        .anyMatch(list -> !list.isEmpty());
    }

    /** These settings with one more value for {@code mu-r} or {@code sigma}, or with another {@code frequency}. */
    MagneticSettings with(String name, String value) {
        return new MagneticSettings(
                asked,
                MeshSettings.added(relativePermeability, name.equals("mu-r"), value),
                MeshSettings.added(conductivity, name.equals("sigma"), value),
                name.equals("frequency") ? value : frequency,
                coils,
                directions,
                ends,
                ground,
                remanence,
                appliedField,
                metres);
    }
}
