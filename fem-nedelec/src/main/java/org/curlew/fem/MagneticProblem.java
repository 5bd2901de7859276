package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * Magnetostatics or eddy currents in 3D, in SI units: curl(1/mu (curl A - Br)) + i omega sigma A = J, with B = curl A. Amplitudes are
 * peak values, of exp(i omega t). No flux crosses a Dirichlet wall, other than an applied field's; on the rest of the boundary H is normal. Immutable.
 *
 * <pre>{@code
 * MagneticProblem problem = MagneticProblem.builder(EdgeSpace.dirichlet(mesh))
 *         .conductivity(Coefficient.byRegion(Map.of(1, 3.5e7), 0))
 *         .frequency(50)
 *         .coil(mesh.regions().get(1), 2742)
 *         .build();
 * }</pre>
 *
 * <p>{@code MagneticSolver} in amg-hcurl solves it. For any other solver, take {@link #matrix()} and {@link #load()} to {@link #fields}.
 */
public final class MagneticProblem {
    /** The permeability of vacuum, in henries per metre. */
    public static final double MU_0 = 4e-7 * Math.PI;

    private final Discretisation discretisation;
    private final ComplexMatrix matrix;
    private final double frequency;
    private final List<Coil> coils = new ArrayList<>();
    private final Map<MeshGroup, double[]> magnets;
    private final EdgeField applied;
    private final ComplexVector otherLoad;
    private final List<String> notes = new ArrayList<>();

    /** A stranded coil. Each of its separate pieces carries the ampere-turns. */
    public static final class Coil {
        private final MeshGroup region;
        private final double ampereTurns;
        private final List<CoilCurrent> pieces;
        private final double[] load;

        private Coil(EdgeSpace space, CoilPath path, MeshGroup region, double ampereTurns) {
            this.region = region;
            this.ampereTurns = ampereTurns;
            try {
                pieces = path.pieces(region).stream()
                        .map(piece -> new CoilCurrent(space.mesh(), path, piece))
                        .toList();
            } catch (InputException e) {
                throw new InputException("the coil '" + region.name() + "': " + e.getMessage(), e);
            }
            load = new double[space.size()];
            pieces.forEach(piece -> Vectors.addScaled(1, piece.load(space), load));
        }

        /** Its cells. */
        public MeshGroup region() {
            return region;
        }

        /** The current through its section. */
        public double ampereTurns() {
            return ampereTurns;
        }

        /** The load of one ampere-turn. Its product with x is the flux that one turn links. */
        public double[] unitLoad() {
            return load.clone();
        }
    }

    private MagneticProblem(Builder given) {
        EdgeSpace space = given.space;
        Mesh mesh = space.mesh();
        frequency = given.frequency;
        magnets = new LinkedHashMap<>(given.magnets);
        var path = new CoilPath(space);
        given.coils.forEach((region, ampereTurns) -> coils.add(new Coil(space, path, region, ampereTurns)));
        var stranded = new BitSet();
        for (Coil coil : coils) {
            Arrays.stream(coil.region.members()).forEach(stranded::set);
            if (frequency > 0
                    && Arrays.stream(coil.region.members()).anyMatch(cell -> given.conductivity.in(mesh, cell) != 0)) {
                notes.add("the coil '" + coil.region.name()
                        + "' is stranded, so it has no eddy currents, and its conductivity is left out");
            }
        }
        Coefficient none = Coefficient.constant(0);
        Coefficient mu = Materials.scaled(MU_0, given.relativePermeability);
        Coefficient beta = Materials.scaled(
                2 * Math.PI * frequency,
                Coefficient.piecewise((same, cell) -> stranded.get(cell) ? none : given.conductivity));
        CsrMatrix curlCurl = space.curlCurl(mu);
        matrix = frequency == 0
                ? ComplexMatrix.of(curlCurl)
                : new ComplexMatrix(curlCurl, space.mass(beta).filter((i, j, value) -> value != 0));
        discretisation = new Discretisation(
                space, mu, beta, frequency == 0 ? curlCurl : curlCurl.plus(1, matrix.imaginary()), space.gradient());
        notes.addAll(SkinDepth.notes(space, mu, beta));

        applied = AppliedPotential.of(given.appliedField, space, beta, notes::add);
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

    /** The space, mu, and omega times sigma as beta. Its matrix is the sum of the two parts of {@link #matrix()}. */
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
        ComplexVector load = loadWithoutCoils();
        coils.forEach(coil -> Vectors.addScaled(coil.ampereTurns, coil.load, load.real()));
        return load;
    }

    /** The right-hand side for the magnets and the applied field alone. */
    public ComplexVector loadWithoutCoils() {
        return new ComplexVector(otherLoad.real().clone(), otherLoad.imaginary().clone());
    }

    /** The potential of the applied field, which x leaves out. */
    public EdgeField appliedPotential() {
        return applied;
    }

    /** What the user should know, such as a skin depth that the mesh cannot resolve; one sentence each. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** The fields of a solution. */
    public MagneticFields fields(ComplexVector x) {
        EdgeSpace space = discretisation.space();
        return new MagneticFields(this, space.field(x.real()).plus(applied), space.field(x.imaginary()));
    }

    /** The mean over each cell of the coils' current density, as x, y and z of each cell in turn. */
    public double[] coilCurrents() {
        double[] means = new double[3 * discretisation.mesh().cellCount()];
        coils.forEach(coil -> coil.pieces.forEach(piece -> piece.addCellMeans(coil.ampereTurns, means)));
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
         * Makes a region a stranded coil, closed or from wall to wall. A positive current makes the largest component of a closed
         * coil's moment positive, and otherwise that of the way from one end to the other. A quarter of a ring goes by its moment too.
         */
        public Builder coil(MeshGroup region, double ampereTurns) {
            coils.put(unused(region, coils.keySet(), "coil"), finite("current", ampereTurns)[0]);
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
         * @throws InputException if the way of a coil's current is not clear, or the sources do not go together
         */
        public MagneticProblem build() {
            if (frequency > 0 && !magnets.isEmpty()) {
                throw new InputException(
                        "a magnet's field is static; solve for it at the frequency 0, and for the other sources apart");
            }
            if (Vectors.maxNorm(appliedField) > 0
                    && space.size() == space.mesh().edgeCount()) {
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
