package org.curlew.fem;

import static org.curlew.fem.MagneticChecks.finite;
import static org.curlew.fem.MagneticChecks.unused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.io.InputException;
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
 * endless and solid conductors add {@linkplain Conductors#voltages() voltages} to that system.
 */
public final class MagneticProblem {
    /** The permeability of vacuum, in henries per metre. */
    public static final double MU_0 = 4e-7 * Math.PI;

    final MagneticModel model;
    private final Surroundings surroundings;
    private final Discretisation discretisation;
    private final ComplexMatrix matrix;
    private final CsrMatrix mass;
    private final double frequency;
    private final List<Winding> coils;
    private final EdgeField applied;
    private final ComplexVector otherLoad;
    private final double[] eddySource;
    private final Circuit circuit;
    private @Nullable Conductors conductors;
    private final List<String> notes = new ArrayList<>();

    /** A stranded coil, or a solid conductor with a net current. Each of its separate pieces carries the ampere-turns. */
    public interface Coil {
        /** Which way a positive current runs in each of its pieces, in the order of their centres' coordinates. */
        List<CoilDirection> directions();

        /** Its cells. */
        MeshGroup region();

        /** The current through its section, or the real part of that. */
        double ampereTurns();

        /** The imaginary part. */
        double imaginaryAmpereTurns();

        /** The load of one ampere-turn. Its product with x is the flux that one turn links. */
        double[] unitLoad();

        /** Whether it is a solid conductor. */
        boolean isSolid();

        /** A solid conductor's resistance to a direct current, in ohms; 0 for a stranded coil. */
        double directResistance();
    }

    private MagneticProblem(MagneticModel model, Surroundings given, double frequency, List<Winding> coils) {
        this.model = model;
        this.frequency = frequency;
        this.coils = coils;
        surroundings = given;
        if (frequency == 0 && coils.stream().anyMatch(coil -> coil.imaginaryAmpereTurns() != 0)) {
            throw new InputException("a static current has no phase; give a real one, or a frequency");
        }
        EdgeSpace space = model.space;
        double omega = 2 * Math.PI * frequency;
        Coefficient none = Coefficient.constant(0);
        Coefficient mu = model.materials.mu;
        Coefficient beta = frequency == 0 ? none : Materials.scaled(omega, model.conductivity);
        CsrMatrix curlCurl = model.curlCurl.real();
        mass = model.mass.map((i, j, value) -> omega * value);
        matrix = new ComplexMatrix(
                curlCurl,
                model.curlCurl.isReal() ? mass : model.curlCurl.imaginary().plus(1, mass));
        discretisation = new Discretisation(
                space, mu, beta, frequency == 0 ? curlCurl : curlCurl.plus(1, matrix.imaginary()), space.gradient());
        notes.addAll(model.notes);
        notes.addAll(SkinDepth.notes(space, mu, beta));

        circuit = new Circuit(
                space,
                model.passive,
                given.ends(),
                coils.stream().flatMap(Winding::wires).toList(),
                given.hasField() || !coils.isEmpty());
        applied = given.potential(discretisation, circuit, notes::add);
        eddySource = applied.couplings(Coefficient.constant(Double.POSITIVE_INFINITY), beta);
        Vectors.scale(-1, eddySource);
        otherLoad = model.materials.load(space, applied);
        Vectors.addScaled(1, eddySource, otherLoad.imaginary());
    }

    /** The same device with other currents in its {@linkplain #coils() coils}. Nothing is assembled again. */
    public MagneticProblem withCurrents(ComplexVector ampereTurns) {
        if (ampereTurns.length() != coils.size()) {
            throw new InputException("there are " + ampereTurns.length() + " currents for " + coils.size()
                    + " coils; give one for each");
        }
        finite("current", ampereTurns.stacked());
        return new MagneticProblem(
                model,
                surroundings,
                frequency,
                IntStream.range(0, coils.size())
                        .mapToObj(k -> coils.get(k)
                                .withCurrent(ampereTurns.real()[k], ampereTurns.imaginary()[k]))
                        .toList());
    }

    /** The same device at another frequency. Both must be positive, since a static problem has fewer unknowns. */
    public MagneticProblem atFrequency(double hertz) {
        if (!(frequency > 0 && hertz > 0 && Double.isFinite(hertz))) {
            throw new InputException(
                    "only a positive frequency can be changed, and only to a positive one; build a new problem for "
                            + hertz + " Hz");
        }
        return new MagneticProblem(model, surroundings, hertz, coils);
    }

    /** The current of each coil. */
    public ComplexVector currents() {
        return new ComplexVector(
                coils.stream().mapToDouble(Coil::ampereTurns).toArray(),
                coils.stream().mapToDouble(Coil::imaginaryAmpereTurns).toArray());
    }

    /** The nonlinear equation, if any region has a B-H curve. The matrix and the load are then those of a weak field. */
    public Optional<Saturation> saturation() {
        return model.materials.saturatingCells().length == 0 ? Optional.empty() : Optional.of(new Saturation(this));
    }

    /** The curl-curl term of the matrix. Its imaginary part is the core loss. */
    public ComplexMatrix curlCurl() {
        return model.curlCurl;
    }

    /** The rest of the matrix, over i: the mass term of omega times sigma. */
    public CsrMatrix mass() {
        return mass;
    }

    /** The part of the load, over i, that is the applied field's eddy current. */
    public double[] eddySource() {
        return eddySource.clone();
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
        ComplexVector load = Winding.sum(
                coils, eddySource.length, (coil, factor, sum) -> Vectors.addScaled(factor, coil.load(), sum));
        Vectors.addScaled(1, otherLoad.real(), load.real());
        Vectors.addScaled(1, otherLoad.imaginary(), load.imaginary());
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
            List<double[]> endless = circuit.voltages();
            List<double[]> ofSolids = coils.stream()
                    .filter(any -> frequency > 0)
                    .flatMap(coil -> coil.directFields().stream())
                    .toList();
            conductors = new Conductors(
                    discretisation,
                    mass,
                    Stream.concat(endless.stream(), ofSolids.stream()).toList(),
                    coils.stream().map(Coil::unitLoad).toList(),
                    endless.isEmpty() && (ofSolids.isEmpty() || circuit.ends().isPresent()));
        }
        return conductors;
    }

    /** What was taken where the physics leaves a choice, one sentence each: the coils' directions, and the conductors' ends. */
    public List<String> choices() {
        return Stream.concat(coils.stream().flatMap(Winding::choices), circuit.choices())
                .toList();
    }

    /** The fields of a solution. */
    public MagneticFields fields(ComplexVector x) {
        return new MagneticFields(this, x);
    }

    /** The mean over each cell of the stranded coils' current density, as x, y and z of each cell in turn. */
    public ComplexVector coilCurrents() {
        return Winding.sum(coils, 3 * discretisation.mesh().cellCount(), Winding::addCellMeans);
    }

    /** For each coil, the flux that one turn links, in webers. */
    public ComplexVector fluxLinkages(ComplexVector x) {
        return new ComplexVector(
                coils.stream()
                        .mapToDouble(coil -> Vectors.dot(coil.load(), x.real())
                                + Vectors.dot(coil.area(), surroundings.appliedField()))
                        .toArray(),
                coils.stream()
                        .mapToDouble(coil -> Vectors.dot(coil.load(), x.imaginary()))
                        .toArray());
    }

    /**
     * The electric field in the conductors: its real part, and at a frequency its imaginary one.
     *
     * @param potential as {@link Conductors#potential} gives it
     */
    public List<EdgeField> electricField(ComplexVector potential) {
        double omega = 2 * Math.PI * frequency;
        ComplexVector direct = Winding.sum(
                coils,
                potential.length(),
                (coil, factor, sum) -> coil.directFields().forEach(field -> Vectors.addScaled(factor, field, sum)));
        Vectors.addScaled(omega, potential.imaginary(), direct.real());
        Vectors.addScaled(-omega, potential.real(), direct.imaginary());
        EdgeField real = model.space.field(direct.real());
        return frequency == 0
                ? List.of(real)
                : List.of(real, model.space.field(direct.imaginary()).plus(-omega, applied));
    }

    /** The materials and the sources. */
    public static final class Builder {
        private final EdgeSpace space;
        private final Map<MeshGroup, Winding.Order> coils = new LinkedHashMap<>();
        private final Map<MeshGroup, BhCurve> curves = new LinkedHashMap<>();
        private final Map<MeshGroup, double[]> magnets = new LinkedHashMap<>();

        private @Nullable ConductorEnds ends;
        private double @Nullable [] ground;
        private Coefficient relativePermeability = Coefficient.constant(1);
        private Coefficient permeabilityLoss = Coefficient.constant(0);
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

        /** A complex one, {@code real - i loss}, for the core loss at a frequency. Where there is a loss, neither may be a tensor. */
        public Builder relativePermeability(Coefficient real, Coefficient loss) {
            permeabilityLoss = loss;
            return relativePermeability(real);
        }

        /** Gives a region a B-H curve in place of its permeability. The problem must be static. */
        public Builder bhCurve(MeshGroup region, BhCurve curve) {
            curves.put(unused(space.mesh(), region, curves.keySet(), "B-H region"), curve);
            return this;
        }

        /** Sigma, in siemens per metre; by default 0. It counts at a frequency and in solid conductors, but not in stranded coils. */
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
            return coil(region, ampereTurns, 0);
        }

        /** The same with a complex current, as of one phase. */
        public Builder coil(MeshGroup region, double real, double imaginary) {
            return carrying(region, real, imaginary, false);
        }

        /** Makes a region a solid conductor with a net current, closed or from wall to wall. It needs a conductivity, and counts among the coils. */
        public Builder solid(MeshGroup region, double real, double imaginary) {
            return carrying(region, real, imaginary, true);
        }

        private Builder carrying(MeshGroup region, double real, double imaginary, boolean solid) {
            finite("current", real, imaginary);
            coils.put(
                    unused(space.mesh(), region, coils.keySet(), "coil"),
                    new Winding.Order(region, real, imaginary, solid, new ArrayList<>()));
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

        /** Says which way a positive current runs at a point, in metres, and so in the piece of the coil that is nearest to it. In a
         * piece with several loops, such as a toroid, it also picks the loop. */
        public Builder coilDirectionAt(MeshGroup coil, double[] point, double x, double y, double z) {
            return direct(coil, new double[] {x, y, z}, finite("point", point[0], point[1], point[2]));
        }

        private Builder direct(MeshGroup coil, double[] direction, double @Nullable [] point) {
            Winding.Order known = coils.values().stream()
                    .filter(order -> Arrays.equals(order.region().members(), coil.members()))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "'" + coil.name() + "' has a direction, but is no coil; give it a current first"));
            known.direct(new CoilSense.Given(finite("direction", direction), point));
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
            magnets.put(unused(space.mesh(), region, magnets.keySet(), "magnet"), finite("remanence", x, y, z));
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
            var materials =
                    new MagneticMaterials(space.mesh(), relativePermeability, permeabilityLoss, magnets, curves);
            materials.requireFitFor(frequency);
            var model = new MagneticModel(
                    space,
                    materials,
                    conductivity,
                    List.copyOf(coils.values()),
                    frequency == 0,
                    magnets.isEmpty() && Vectors.maxNorm(appliedField) == 0);
            return new MagneticProblem(model, new Surroundings(appliedField, ends, ground), frequency, model.coils);
        }
    }
}
