package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** The part of a magnetic problem that stays when its currents, or its positive frequency, change; immutable. */
final class MagneticModel {
    final EdgeSpace space;
    final CoilPath path;
    final MagneticMaterials materials;
    /** Zero in stranded coils; and if the problem is static, in all but the solid conductors. */
    final Coefficient conductivity;

    final List<Winding> coils;
    /** The cells of each conductor in which there are only eddy currents. */
    final List<int[]> passive = new ArrayList<>();

    final ComplexMatrix curlCurl;
    /** That of the conductivity. It is empty if the problem is static. */
    final CsrMatrix mass;

    final List<String> notes = new ArrayList<>();

    private final BitSet stranded = new BitSet();

    /** Finds the coils' currents, and assembles. They are {@code alone} if there is no other source. */
    MagneticModel(
            EdgeSpace given,
            MagneticMaterials materials,
            Coefficient sigma,
            List<Winding.Order> orders,
            boolean isStatic,
            boolean alone) {
        this.materials = materials;
        Mesh mesh = given.mesh();
        EdgeSpace plain = given.atOrder(given.order());
        path = new CoilPath(plain);
        for (Winding.Order order : orders.stream().filter(one -> !one.solid()).toList()) {
            Arrays.stream(order.region().members()).forEach(stranded::set);
            if (!isStatic && Arrays.stream(order.region().members()).anyMatch(cell -> sigma.in(mesh, cell) != 0)) {
                notes.add("the coil '" + order.region().name()
                        + "' is stranded, so it has no eddy currents, and its conductivity is left out");
            }
        }
        passive.addAll(path.connected(
                Indices.where(mesh.cellCount(), cell -> !stranded.get(cell) && sigma.in(mesh, cell) > 0)));
        var solid = new BitSet();
        List<Winding.Order> whole = new ArrayList<>();
        orders.forEach(
                order -> whole.add(order.solid() ? withAllItTouches(order, mesh, solid, passive, notes) : order));
        Coefficient none = Coefficient.constant(0);
        BitSet wound = stranded;
        conductivity =
                Coefficient.piecewise((same, cell) -> (isStatic ? !solid.get(cell) : wound.get(cell)) ? none : sigma);
        passive.removeIf(any -> isStatic);
        space = isStatic ? plain : plain.withPotentialsIn(conductivity);
        coils = Winding.of(space, path, whole, conductivity, alone);
        ComplexMatrix lossless = ComplexMatrix.of(space.curlCurl(materials.mu));
        curlCurl = materials.hasLoss()
                ? new ComplexMatrix(
                        lossless.real(), space.curlCurl(materials.lossMu).withoutZeros())
                : lossless;
        mass = isStatic ? lossless.imaginary() : space.mass(conductivity).withoutZeros();
    }

    /** Nothing keeps a current from passing into a conductor that it touches. Those leave the passive ones. */
    private static Winding.Order withAllItTouches(
            Winding.Order order, Mesh mesh, BitSet solid, List<int[]> passive, List<String> notes) {
        MeshGroup region = order.region();
        String subject = "the solid conductor '" + region.name() + "' ";
        if (Arrays.stream(region.members()).anyMatch(solid::get)) {
            throw new InputException(
                    subject
                            + "touches another, so their currents would mix; leave a gap between them, or give only one the sum");
        }
        List<int[]> own = passive.stream()
                .filter(cells -> Arrays.stream(cells).anyMatch(region::contains))
                .toList();
        passive.removeAll(own);
        var whole = new MeshGroup(
                3,
                region.tag(),
                region.name(),
                own.stream().flatMapToInt(Arrays::stream).toArray());
        if (!Arrays.stream(region.members()).allMatch(whole::contains)) {
            throw new InputException(subject + "needs a conductivity throughout; give it one (--sigma)");
        }
        Arrays.stream(whole.members()).forEach(solid::set);
        if (whole.size() > region.size()) {
            notes.add(subject + "shares its current with the conductors that it touches: "
                    + mesh.regions().stream()
                            .filter(other -> Arrays.stream(other.members())
                                    .anyMatch(cell -> whole.contains(cell) && !region.contains(cell)))
                            .map(other -> "'" + other.name() + "'")
                            .collect(Collectors.joining(", ")));
        }
        return new Winding.Order(whole, order.real(), order.imaginary(), true, order.directions());
    }

    boolean carriesCurrent(int cell) {
        return stranded.get(cell) || conductivity.in(space.mesh(), cell) > 0;
    }
}
