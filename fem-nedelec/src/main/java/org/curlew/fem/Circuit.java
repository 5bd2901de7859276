package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/** The endless conductors of a problem, and how they are connected outside the mesh. */
final class Circuit {
    // Currents that were typed with three digits cancel to this.
    private static final double BALANCED = 1e-2;

    private final EdgeSpace space;
    private final List<EndlessConductor> endless = new ArrayList<>();
    private final List<int[]> walled = new ArrayList<>();
    private final ConductorEnds ends;

    /**
     * Finds the conductors, and throws {@link InputException} if their ends matter and are neither given nor plain.
     *
     * @param conductors the cells of each that has no net current of its own
     * @param wires the integral of J over each piece of a coil that is a wire
     * @param driven whether there is any source
     */
    Circuit(
            EdgeSpace space,
            List<int[]> conductors,
            @Nullable ConductorEnds given,
            List<ComplexVector> wires,
            boolean driven) {
        this.space = space;
        Mesh mesh = space.mesh();
        for (int[] cells : conductors) {
            EndlessConductor conductor = EndlessConductor.of(space, cells);
            if (!conductor.directions().isEmpty()) {
                endless.add(conductor);
            } else if (Incidence.edges(mesh, cells).anyMatch(edge -> space.unknown(edge) < 0)) {
                walled.add(cells);
            }
        }
        if (given == ConductorEnds.JOINED && endless.size() == 1 && !hasOppositeImages()) {
            throw new InputException(subject() + ", and the mesh has no other to join it to; say --conductors apart, or"
                    + " --conductors grounded if it is joined to its image in a wall");
        }
        if (given != null || !driven || endless.isEmpty()) {
            ends = given == null ? ConductorEnds.GROUNDED : given;
            return;
        }
        if (endless.size() > 1 || hasOppositeImages()) {
            throw new InputException(subject() + ", so the loss depends on whether the far ends are joined; say"
                    + " --conductors apart or --conductors joined");
        }
        double[] sum = new double[6];
        wires.forEach(wire -> Vectors.addScaled(1, wire.stacked(), sum));
        ComplexVector net = ComplexVector.ofStacked(sum);
        double gross = wires.stream()
                .map(ComplexVector::stacked)
                .mapToDouble(Vectors::norm)
                .sum();
        if (endless.get(0).directions().stream()
                .anyMatch(way -> Math.hypot(Vectors.dot(way, net.real()), Vectors.dot(way, net.imaginary()))
                        > BALANCED * gross)) {
            throw new InputException(subject() + ", and may or may not carry the coils' current back; say"
                    + " --conductors grounded if it does, or --conductors apart");
        }
        ends = ConductorEnds.APART;
    }

    /** Empty if no conductor is endless. */
    Optional<ConductorEnds> ends() {
        return endless.isEmpty() ? Optional.empty() : Optional.of(ends);
    }

    /** The voltages that are unknown, as fields. Each makes a net current zero. */
    List<double[]> voltages() {
        if (ends == ConductorEnds.APART) {
            return endless.stream()
                    .flatMap(one -> one.directions().stream().map(direction -> one.voltage(space, direction)))
                    .toList();
        }
        if (ends == ConductorEnds.GROUNDED || hasOppositeImages()) {
            return List.of();
        }
        var ways = PrincipalAxes.of(directions());
        return IntStream.range(0, ways.rank(BALANCED))
                .mapToObj(k -> {
                    double[] shared = new double[space.size()];
                    endless.forEach(one -> Vectors.addScaled(1, one.voltage(space, ways.axis(k)), shared));
                    return shared;
                })
                .toList();
    }

    /** The directions along which conductors are endless. */
    List<double[]> directions() {
        return endless.stream().flatMap(one -> one.directions().stream()).toList();
    }

    /** What was taken, one sentence each. */
    Stream<String> choices() {
        return Stream.concat(
                ends().map(taken -> subject() + "; such conductors are taken as " + taken.meaning).stream(),
                walled.isEmpty()
                        ? Stream.empty()
                        : Stream.of(
                                "eddy currents" + names(walled)
                                        + " may pass into the walls that they touch, as at a plane of symmetry or a perfect conductor"));
    }

    /** Across anti-periodic sides the images carry each current back, so conductors that are joined to them have no voltage. */
    private boolean hasOppositeImages() {
        return !space.seams().antiperiodicFacets.isEmpty();
    }

    private String subject() {
        return (endless.size() == 1 ? "a conductor" : endless.size() + " conductors")
                + names(endless.stream().map(EndlessConductor::cells).toList())
                + (endless.size() == 1 ? " goes" : " go")
                + " on for ever, between parallel walls or through periodic sides";
    }

    private String names(List<int[]> pieces) {
        List<String> names = space.mesh().regions().stream()
                .filter(region -> pieces.stream().flatMapToInt(Arrays::stream).anyMatch(region::contains))
                .map(MeshGroup::name)
                .toList();
        return names.isEmpty() ? "" : " in '" + String.join("', '", names) + "'";
    }
}
