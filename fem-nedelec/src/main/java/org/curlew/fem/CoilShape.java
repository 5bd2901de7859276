package org.curlew.fem;

import java.util.List;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;

/**
 * What a piece of a coil is once the planes of symmetry and the periodic sides have completed it. So a half, a quarter or a sector of a
 * winding has the axis and the centre of the whole.
 *
 * @param loop whether it is a loop, and no wire that goes on for ever
 * @param direction a unit vector: a loop's moment, or a wire's way. It is zero for a loop without a moment, such as a figure of eight
 * @param levers how it lies round its centre
 */
record CoilShape(boolean loop, double[] direction, double[] centre, PrincipalAxes levers) {
    // Room for rounded coordinates, as an angle and as a share of the piece's size.
    private static final double FLAT = 1e-3;
    // The share of a sum that must be left after its terms have cancelled. It is 1 for a convex loop or a straight
    // wire.
    private static final double CLEAR = 0.25;

    /** The current density at a point, and the volume that it stands for. */
    record Sample(double[] position, double volume, double[] density) {}

    /**
     * The shape of a current.
     *
     * @param mirrors the planes that cut it; none if it is closed
     */
    static CoilShape of(List<Sample> samples, List<Plane> mirrors) {
        double volume = samples.stream().mapToDouble(Sample::volume).sum();
        double[] centroid = new double[3];
        double[] net = new double[3];
        double gross = 0;
        for (Sample sample : samples) {
            Vectors.addScaled(sample.volume / volume, sample.position, centroid);
            Vectors.addScaled(sample.volume, sample.density, net);
            gross += sample.volume * Vectors.norm(sample.density);
        }
        var wire = new CoilShape(false, Triples.unit(net), centroid, levers(samples, centroid));
        PrincipalAxes normals = Plane.normals(mirrors);
        int rank = normals.rank(FLAT);
        double[] centre = Plane.meeting(mirrors, rank, centroid);
        double size = Math.sqrt(wire.levers.values()[0]);
        if (rank < 3 && mirrors.stream().allMatch(mirror -> Math.abs(mirror.height(centre)) <= FLAT * size)) {
            double[] moment = moment(samples, centre);
            // The images cancel the part across each mirror.
            for (int k = 0; k < rank; k++) {
                moment = Triples.across(moment, normals.axis(k));
            }
            return loop(samples, centre, moment);
        }
        // Parallel mirrors repeat it for ever. Curved walls tell nothing, so there it counts how far apart the ends
        // are.
        return rank == 1 || Vectors.norm(net) > CLEAR * gross
                ? wire
                : loop(samples, centroid, moment(samples, centroid));
    }

    private static CoilShape loop(List<Sample> samples, double[] centre, double[] moment) {
        double[] axis = Triples.unit(moment);
        double gross = samples.stream()
                .mapToDouble(sample -> Math.abs(Triples.dot(axis, moment(List.of(sample), centre))))
                .sum();
        return new CoilShape(
                true, Vectors.norm(moment) > CLEAR * gross ? axis : new double[3], centre, levers(samples, centre));
    }

    private static double[] moment(List<Sample> samples, double[] centre) {
        double[] moment = new double[3];
        for (Sample sample : samples) {
            Vectors.addScaled(
                    sample.volume, Triples.cross(Triples.minus(sample.position, centre), sample.density), moment);
        }
        return moment;
    }

    private static PrincipalAxes levers(List<Sample> samples, double[] centre) {
        double mean = samples.stream().mapToDouble(Sample::volume).average().orElseThrow();
        return PrincipalAxes.of(samples.stream()
                .map(sample -> Triples.times(Math.sqrt(sample.volume / mean), Triples.minus(sample.position, centre)))
                .toList());
    }

    /** With the current as it is, or for -1 reversed. */
    CoilDirection running(double sign) {
        return new CoilDirection(loop, Triples.times(sign, direction), centre.clone());
    }

    /** Whether a point, seen along a loop's axis, lies in its opening. */
    boolean surrounds(double[] point) {
        double[] offset = Triples.across(Triples.minus(point, centre), direction);
        return Vectors.norm(offset) <= levers.reach(Triples.unit(offset));
    }

    /** The area vector that a current of one ampere in this piece encloses, in the meshed part of its loop. */
    double[] area(List<Sample> current) {
        return Triples.times(loop ? 0.5 : 0, moment(current, centre));
    }
}
