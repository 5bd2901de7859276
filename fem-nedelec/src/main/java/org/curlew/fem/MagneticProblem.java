package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Magnetostatics or eddy currents in 3D, in SI units: curl(1/mu (curl A - Br)) + i omega sigma A = J, with B = curl A.
 * Amplitudes are peak values, of exp(i omega t). No flux crosses a Dirichlet wall, other than an applied field's; on
 * the rest of the boundary H is normal. Immutable.
 *
 * <pre>{@code
 * MagneticProblem problem = MagneticProblem.builder(EdgeSpace.dirichlet(mesh))
 *         .conductivity(Coefficient.byRegion(Map.of(1, 3.5e7), 0))
 *         .frequency(50)
 *         .coil(mesh.regions().get(1), 2742)
 *         .build();
 * }</pre>
 *
 * <p>{@code MagneticSolver} in {@code problems} solves it. For any other solver, take {@link #matrix()} and {@link #load()} to {@link #fields};
 * endless conductors may add {@linkplain Conductors#voltages() voltages} to that system.
 */
public final class MagneticProblem {
    /** The permeability of vacuum, in henries per metre. */
    public static final double MU_0 = 4e-7 * Math.PI;

    private final Discretisation discretisation;
    private final ComplexMatrix matrix;
    private final double frequency;
    private final List<Winding> coils;
    private final Map<MeshGroup, double[]> magnets;
    private final EdgeField applied;
    private final ComplexVector otherLoad;
    private final Circuit circuit;
    private @Nullable Conductors conductors;
    private final List<String> notes = new ArrayList<>();

    /** A stranded coil. Each of its separate pieces carries the ampere-turns. */
    public interface Coil {
        /** Which way a positive current runs in each of its pieces, in the order of their centres' coordinates. */
        List<CoilDirection> directions();

        /** Its cells. */
        MeshGroup region();

        /** The current through its section. */
        double ampereTurns();

        /** The load of one ampere-turn. Its product with x is the flux that one turn links. */
        double[] unitLoad();
    }

    private MagneticProblem(Builder given) {
        Mesh mesh = given.space.mesh();
        frequency = given.frequency;
        magnets = new LinkedHashMap<>(given.magnets);
        // The further potentials belong to the conductors alone, so no coil drives them.
        EdgeSpace ofCoils = given.space.atOrder(given.space.order());
        var path = new CoilPath(ofCoils);
        boolean otherSources = !magnets.isEmpty() || Vectors.maxNorm(given.appliedField) > 0;
        var stranded = new BitSet();
        for (MeshGroup coil : given.coils.keySet()) {
            Arrays.stream(coil.members()).forEach(stranded::set);
            if (frequency > 0
                    && Arrays.stream(coil.members()).anyMatch(cell -> given.conductivity.in(mesh, cell) != 0)) {
                notes.add("the coil '" + coil.name()
                        + "' is stranded, so it has no eddy currents, and its conductivity is left out");
            }
        }
        Coefficient none = Coefficient.constant(0);
        Coefficient mu = Materials.scaled(MU_0, given.relativePermeability);
        Coefficient beta = Materials.scaled(
                2 * Math.PI * frequency,
                Coefficient.piecewise((same, cell) -> stranded.get(cell) ? none : given.conductivity));
        EdgeSpace space = ofCoils.withPotentialsIn(beta);
        coils = Winding.of(ofCoils, path, given.coils, given.directions, !otherSources).stream()
                .map(coil -> coil.withUnknowns(space.size()))
                .toList();
        CsrMatrix curlCurl = space.curlCurl(mu);
        matrix = frequency == 0
                ? ComplexMatrix.of(curlCurl)
                : new ComplexMatrix(curlCurl, space.mass(beta).filter((i, j, value) -> value != 0));
        discretisation = new Discretisation(
                space, mu, beta, frequency == 0 ? curlCurl : curlCurl.plus(1, matrix.imaginary()), space.gradient());
        notes.addAll(SkinDepth.notes(space, mu, beta));

        circuit = new Circuit(
                discretisation,
                path,
                given.ends,
                coils.stream().flatMap(Winding::wires).toList(),
                otherSources || !coils.isEmpty());
        double[] ground = given.ground;
        List<Plane> grounds = ground == null
                ? List.of()
                : circuit.directions().stream()
                        .map(way -> new Plane(way, ground))
                        .toList();
        if (ground != null
                && (grounds.isEmpty()
                        || Vectors.maxNorm(given.appliedField) == 0
                        || given.ends != ConductorEnds.GROUNDED)) {
            throw new InputException("a ground (--ground) counts only for endless conductors that are grounded"
                    + " (--conductors grounded), in an applied field");
        }
        applied = AppliedPotential.of(
                given.appliedField, space, beta, given.ends == ConductorEnds.GROUNDED, grounds, notes::add);
        double[] real = space.load(
                magnets.keySet().stream()
                        .flatMapToInt(region -> Arrays.stream(region.members()))
                        .distinct(),
                (cell, basis, value, curl) ->
                        Materials.reluctivity(mu, mesh, cell).times(remanence(cell), curl));
        double[] imaginary = new double[real.length];
        Vectors.addScaled(-1, applied.couplings(mu, none), real);
        Vectors.addScaled(-1, applied.couplings(Coefficient.constant(Double.POSITIVE_INFINITY), beta), imaginary);
        otherLoad = new ComplexVector(real, imaginary);
    }

    /** Starts from vacuum, without sources, on a mesh in metres. */
    public static Builder builder(EdgeSpace space) {
        if (space.mesh().dimension() != 3) {
            throw new InputException(
                    "magnetics needs a 3D mesh; extrude a section into one layer of prisms or hexahedra");
        }
        return new Builder(space);
    }

    /** The space, mu, and omega times sigma as beta. The conductors add {@linkplain EdgeSpace#withPotentialsIn
     * potentials} to the space that was given. Its matrix is the sum of the two parts of {@link #matrix()}. */
    public Discretisation discretisation() {
        return discretisation;
    }

    /** The system matrix. It is singular wherever nothing conducts. */
    public ComplexMatrix matrix() {
        return matrix;
    }

    /** In hertz; 0 for a static problem. */
    public double frequency() {
        return frequency;
    }

    /** The coils, in the order in which they were given. */
    public List<Coil> coils() {
        return List.copyOf(coils);
    }

    /** The right-hand side, for all sources together. */
    public ComplexVector load() {
        var load = new ComplexVector(
                otherLoad.real().clone(), otherLoad.imaginary().clone());
        coils.forEach(coil -> Vectors.addScaled(coil.ampereTurns(), coil.load(), load.real()));
        return load;
    }

    /** The potential of the applied field, which x leaves out. */
    public EdgeField appliedPotential() {
        return applied;
    }

    /** What the user should know, such as a skin depth that the mesh cannot resolve; one sentence each. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** How the endless conductors are connected; empty if there are none. */
    public Optional<ConductorEnds> conductorEnds() {
        return circuit.ends();
    }

    /** What a solver needs to know of the eddy currents, beyond the matrix. */
    public synchronized Conductors conductors() {
        if (conductors == null) {
            conductors = new Conductors(
                    discretisation,
                    matrix.imaginary(),
                    circuit.voltages(),
                    coils.stream().map(Coil::unitLoad).toList());
        }
        return conductors;
    }

    /** What was taken where the physics leaves a choice, one sentence each: the coils' directions, and the conductors' ends. */
    public List<String> choices() {
        return Stream.concat(
                        coils.stream()
                                .flatMap(coil -> coil.directions().stream()
                                        .map(piece -> "a positive current in the coil '"
                                                + coil.region().name() + "' " + piece)),
                        circuit.choices())
                .toList();
    }

    /** The fields of a solution. */
    public MagneticFields fields(ComplexVector x) {
        return new MagneticFields(this, x);
    }

    /** The mean over each cell of the coils' current density, as x, y and z of each cell in turn. */
    public double[] coilCurrents() {
        double[] means = new double[3 * discretisation.mesh().cellCount()];
        coils.forEach(coil -> coil.addCellMeans(means));
        return means;
    }

    double[] remanence(int cell) {
        for (Map.Entry<MeshGroup, double[]> magnet : magnets.entrySet()) {
            if (magnet.getKey().contains(cell)) {
                return magnet.getValue();
            }
        }
        return new double[3];
    }

    /** The materials and the sources. */
    public static final class Builder {
        private final EdgeSpace space;
        private final Map<MeshGroup, Double> coils = new LinkedHashMap<>();
        private final Map<MeshGroup, double[]> magnets = new LinkedHashMap<>();
        private final Map<MeshGroup, List<CoilSense.Given>> directions = new LinkedHashMap<>();
        private @Nullable ConductorEnds ends;
        private double @Nullable [] ground;
        private Coefficient relativePermeability = Coefficient.constant(1);
        private Coefficient conductivity = Coefficient.constant(0);
        private double frequency;
        private double[] appliedField = new double[3];

        private Builder(EdgeSpace space) {
            this.space = space;
        }

        /** Mu over that of vacuum: a number or a tensor in each cell; by default 1. */
        public Builder relativePermeability(Coefficient value) {
            relativePermeability = value;
            return this;
        }

        /** Sigma, in siemens per metre; by default 0. It counts only at a frequency, and not in coils. */
        public Builder conductivity(Coefficient value) {
            conductivity = value;
            return this;
        }

        /** In hertz; by default 0. */
        public Builder frequency(double hertz) {
            if (!(hertz >= 0 && Double.isFinite(hertz))) {
                throw new InputException("the frequency must be 0 or more, not " + hertz);
            }
            frequency = hertz;
            return this;
        }

        /**
         * Makes a region a stranded coil, closed or from wall to wall. Unless a direction is given, parallel coils run the same way, and
         * loops round an axis drive flux the same way round it. {@link Coil#directions()} tells the result.
         */
        public Builder coil(MeshGroup region, double ampereTurns) {
            coils.put(unused(region, coils.keySet(), "coil"), finite("current", ampereTurns)[0]);
            return this;
        }

        /**
         * Says which way a positive current runs in all pieces of a coil: by the flux through a loop, the way of a wire, or the axis round
         * which a ring of loops drives its flux.
         *
         * @param coil a region that was given to {@link #coil}
         */
        public Builder coilDirection(MeshGroup coil, double x, double y, double z) {
            return direct(coil, new double[] {x, y, z}, null);
        }

        /** Says which way a positive current runs at a point, in metres, and so in the piece of the coil that is nearest to it. */
        public Builder coilDirectionAt(MeshGroup coil, double[] point, double x, double y, double z) {
            return direct(coil, new double[] {x, y, z}, finite("point", point[0], point[1], point[2]));
        }

        private Builder direct(MeshGroup coil, double[] direction, double @Nullable [] point) {
            if (Vectors.maxNorm(finite("direction", direction)) == 0) {
                throw new InputException("the direction of the coil '" + coil.name() + "' must not be zero");
            }
            MeshGroup known = coils.keySet().stream()
                    .filter(region -> Arrays.equals(region.members(), coil.members()))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "'" + coil.name() + "' has a direction, but is no coil; give it a current first"));
            List<CoilSense.Given> all = directions.computeIfAbsent(known, region -> new ArrayList<>());
            if (point == null && all.stream().anyMatch(other -> other.point() == null)) {
                throw new InputException(
                        "the coil '" + coil.name() + "' has two directions for all its pieces; give one");
            }
            all.add(new CoilSense.Given(direction, point));
            return this;
        }

        /**
         * How endless conductors are connected. It must be given if there are several, or if one could carry the coils' current back; a
         * lone one is otherwise apart.
         */
        public Builder conductorEnds(ConductorEnds value) {
            ends = value;
            return this;
        }

        /**
         * A point of the wall through which grounded conductors close their circuit, in metres: of the plane of symmetry, if they are
         * joined to their images. An applied field puts each wall at another voltage.
         */
        public Builder ground(double x, double y, double z) {
            ground = finite("ground", x, y, z);
            return this;
        }

        /** Makes a region a permanent magnet, with B = mu H + Br; in teslas. */
        public Builder remanence(MeshGroup region, double x, double y, double z) {
            magnets.put(unused(region, magnets.keySet(), "magnet"), finite("remanence", x, y, z));
            return this;
        }

        /** A uniform field in teslas, whose flux crosses the Dirichlet walls whatever lies inside. */
        public Builder appliedField(double x, double y, double z) {
            appliedField = finite("applied field", x, y, z);
            return this;
        }

        /**
         * Finds the coils' currents, and assembles.
         *
         * @throws InputException if the way of a coil's current or the ends of conductors are not clear, or the sources do not go together
         */
        public MagneticProblem build() {
            if (frequency > 0 && !magnets.isEmpty()) {
                throw new InputException(
                        "a magnet's field is static; solve for it at the frequency 0, and for the other sources apart");
            }
            if (Vectors.maxNorm(appliedField) > 0
                    && space.lowest().size() == space.mesh().edgeCount()) {
                throw new InputException(
                        "an applied field is imposed on Dirichlet walls, and there are none; make some of the boundary a wall");
            }
            return new MagneticProblem(this);
        }

        private MeshGroup unused(MeshGroup region, Set<MeshGroup> others, String kind) {
            if (region.dimension() != 3
                    || region.size() == 0
                    || region.member(region.size() - 1) >= space.mesh().cellCount()) {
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

        private static double[] finite(String what, double... values) {
            if (!Arrays.stream(values).allMatch(Double::isFinite)) {
                throw new InputException("the " + what + " must be finite");
            }
            return values;
        }
    }
}
