package org.curlew.fem;

import java.util.Arrays;
import java.util.Set;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;

/** Checks what a user gives to a magnetic problem, and returns it. */
final class MagneticChecks {
    private MagneticChecks() {}

    static MeshGroup unused(Mesh mesh, MeshGroup region, Set<MeshGroup> others, String kind) {
        if (region.dimension() != 3 || region.size() == 0 || region.member(region.size() - 1) >= mesh.cellCount()) {
            throw new InputException(
                    "the " + kind + " '" + region.name() + "' must be a region of this mesh, with some cells");
        }
        for (MeshGroup other : others) {
            if (Arrays.stream(region.members()).anyMatch(other::contains)) {
                throw new InputException("the " + kind + "s '" + other.name() + "' and '" + region.name()
                        + "' share cells; name each cell once");
            }
        }
        return region;
    }

    static double[] finite(String what, double... values) {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new InputException("the " + what + " must be finite");
        }
        return values;
    }
}
