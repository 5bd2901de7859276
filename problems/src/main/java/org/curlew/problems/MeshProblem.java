package org.curlew.problems;

import static org.curlew.problems.MeshOption.BETA;
import static org.curlew.problems.MeshOption.BOUNDARY_VALUE;
import static org.curlew.problems.MeshOption.DIRICHLET;
import static org.curlew.problems.MeshOption.MU;
import static org.curlew.problems.MeshOption.SOURCE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeField;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.MagneticProblem;
import org.curlew.fem.Reluctivity;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.io.Frame;
import org.curlew.mesh.io.Gmsh;
import org.curlew.mesh.io.MeshFile;
import org.curlew.problems.gallery.Gallery;
import org.curlew.problems.gallery.Model;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Tabulate;
import org.jspecify.annotations.Nullable;

/** Assembles a problem from a mesh and the user's settings. Every setting is checked before the mesh is refined. */
final class MeshProblem {
    private static final double MOST_EDGES = 1e8;
    private static final double[] NO_SOURCE = {};

    /** A source may leave the plane by this share of its size, as one typed with a few digits does. */
    private static final double OFF_PLANE = 1e-3;

    private final Model model;
    private final MeshSettings settings;
    private final RegionValues mu;
    private final RegionValues beta;
    private final RegionValues source;

    private final Frame frame;
    private final @Nullable MagneticInput magnetics;
    private final List<String> notes = new ArrayList<>();
    private Optional<AssembledMesh.FromFile> fromFile = Optional.empty();

    private MeshProblem(Model model, Frame frame, MeshSettings settings, int ranks) {
        this.model = model;
        this.settings = settings;
        this.frame = frame;
        Mesh mesh = model.mesh();
        magnetics = settings.isMagnetic() ? new MagneticInput(settings, mesh) : null;
        mu = new RegionValues(
                MU,
                settings.all(MU),
                mesh,
                text -> TypedMaterials.inFrame(TypedMaterials.complexPermeability(text), frame));
        beta = new RegionValues(
                BETA, settings.all(BETA), mesh, text -> TypedMaterials.inFrame(TypedMaterials.complex(text), frame));
        source = new RegionValues(SOURCE, settings.all(SOURCE), mesh, this::checkedSource);
        DirichletGroups.of(mesh, "--dirichlet", settings.all(DIRICHLET), notes::add);
        if (settings.order() != 1 && settings.order() != 2) {
            throw new InputException("--order must be 1 or 2, not " + settings.order());
        }
        if (settings.order() == 2
                && IntStream.range(0, mesh.cellCount()).anyMatch(cell -> mesh.cellType(cell) == CellType.PYRAMID)) {
            notes.add("pyramids keep the curl of order 1, and so do the faces that they share");
        }
        int refinements = settings.refinements();
        if (refinements < 0) {
            throw new InputException("--refine must be 0 or more, not " + refinements);
        }
        if (refinements > 0 && mesh.edgeCount() * Math.pow(1 << mesh.dimension(), refinements) > MOST_EDGES * ranks) {
            throw new InputException("--refine " + refinements
                    + " is over the limit of 100 million edges for each process: the mesh has "
                    + mesh.edgeCount() + ", and each refinement makes about " + (1 << mesh.dimension())
                    + " times as many");
        }
    }

    /** A gallery problem keeps its own coefficients and walls where the settings give none. */
    static MeshProblem fromGallery(String name, MeshSettings settings, int ranks) {
        Model model = Gallery.model(name);
        new Boundaries(settings).requireIn(new MeshFile(model.mesh(), Frame.IDENTITY, List.of()));
        return new MeshProblem(model, Frame.IDENTITY, settings, ranks);
    }

    static MeshProblem fromFile(Path file, MeshSettings settings, int ranks) {
        MeshFile read = Gmsh.readWithCracks(file);
        new Boundaries(settings).requireIn(read);
        MeshProblem problem;
        try {
            problem = new MeshProblem(Model.uniform(read.mesh()), read.frame(), settings, ranks);
        } catch (InputException e) {
            // With no group at all, the reader's notes may explain why a region or a wall was not found.
            throw read.mesh().groups().isEmpty() && !read.notes().isEmpty()
                    ? e.withCure(Note.Kind.GENERAL, String.join("; ", read.notes()))
                    : e;
        }
        var boundary = new FileBoundary(read, settings, problem.wallsOf(read.mesh()));
        boundary.check(file.toString());

        problem.notes.addAll(0, boundary.notes());
        problem.notes.addAll(0, read.notes());
        boolean defaultBeta = problem.magnetics == null && problem.noteDefaultBeta();
        problem.fromFile = Optional.of(new AssembledMesh.FromFile(read.frame(), boundary.summary(), defaultBeta));
        return problem;
    }

    /** The mesh before any refinement. */
    Mesh mesh() {
        return model.mesh();
    }

    List<MeshGroup> wallsOf(Mesh mesh) {
        return settings.has(DIRICHLET)
                ? DirichletGroups.of(mesh, "--dirichlet", settings.all(DIRICHLET), repeated -> {})
                : model.walls().apply(mesh);
    }

    /** What b is assembled from; nothing if no source is given. */
    Optional<String> sources() {
        if (magnetics != null) {
            return magnetics.hasSources() ? Optional.of("the magnetic sources") : Optional.empty();
        }
        String values = settings.has(SOURCE) ? "--source and --boundary-value" : "--boundary-value";
        return Optional.ofNullable(settings.has(BOUNDARY_VALUE) ? values : settings.has(SOURCE) ? "--source" : null);
    }

    static InputException nothingToSolve(String name) {
        return new InputException(name
                + ": every edge is fixed, so there is nothing to solve; add --refine 1, or fix fewer with --dirichlet");
    }

    Problem assemble(String name) {
        double metres = settings.metres();
        Mesh mesh = magnetics == null || metres == 1
                ? model.mesh()
                : model.mesh()
                        .moved(point ->
                                Arrays.stream(point).map(x -> x * metres).toArray());
        IntUnaryOperator ancestor = IntUnaryOperator.identity();
        for (int k = 0; k < settings.refinements(); k++) {
            mesh = mesh.refined();
            ancestor = ancestor.compose(mesh.refinement().orElseThrow()::parentCell);
        }
        List<MeshGroup> walls = wallsOf(mesh);
        int[] bases = Tabulate.ints(mesh.cellCount(), ancestor);
        return assemble(
                name,
                new Boundaries(settings).space(mesh, walls).atOrder(settings.order()),
                walls,
                cell -> bases[cell]);
    }

    private Optional<Supplier<Problem>> atOrderOne(
            String name, EdgeSpace space, List<MeshGroup> walls, IntUnaryOperator baseCell) {
        return space.order() == 1
                ? Optional.empty()
                : Optional.of(() -> assemble(name, space.lowest(), walls, baseCell));
    }

    private Problem assemble(String name, EdgeSpace space, List<MeshGroup> walls, IntUnaryOperator baseCell) {
        if (space.size() == 0) {
            throw nothingToSolve(name);
        }
        if (magnetics == null) {
            return withoutUnits(name, space, walls, baseCell);
        }
        List<String> found = new ArrayList<>(notes);
        MagneticProblem physics = magnetics.assemble(space, baseCell, found::add);
        var loss = new ComplexCoefficient(
                Coefficient.constant(0), physics.discretisation().beta());
        var assembly = new AssembledMesh(
                physics.discretisation(),
                ComplexCoefficient.ofMu(physics.discretisation().mu()),
                loss,
                fromFile,
                sources().map(any -> physics),
                Optional.of(physics.appliedPotential()),
                atOrderOne(name, space, walls, baseCell));
        Problem problem = Problem.of(name, assembly, found).withMatrix(physics.matrix(), null);
        return sources()
                .map(origin -> problem.with(Share.Load.of(origin, physics.load())))
                .orElse(problem);
    }

    /** The problem in terms of mu and beta, on the refined mesh or a part of it. */
    Problem withoutUnits(String name, EdgeSpace space, List<MeshGroup> walls, IntUnaryOperator baseCell) {
        Coefficient sizeOfMu = mu.coefficient(
                parts -> TypedMaterials.part(
                        TypedMaterials.isReal(parts)
                                ? parts
                                : TypedMaterials.inverse(TypedMaterials.size(TypedMaterials.inverse(parts))),
                        0),
                baseCell,
                model.mu());
        ComplexCoefficient permeability = mu.anyMatch(parts -> !TypedMaterials.isReal(parts))
                ? new ComplexCoefficient(reluctivity(0, baseCell), reluctivity(1, baseCell))
                : ComplexCoefficient.ofMu(sizeOfMu);
        var signed = new ComplexCoefficient(
                beta.coefficient(parts -> TypedMaterials.part(parts, 0), baseCell, model.beta()),
                beta.coefficient(parts -> TypedMaterials.part(parts, 1), baseCell, Coefficient.constant(0)));
        var sized = Discretisation.of(
                space,
                sizeOfMu,
                beta.coefficient(parts -> TypedMaterials.part(TypedMaterials.size(parts), 0), baseCell, model.beta()));
        Optional<EdgeField> imposed = settings.has(BOUNDARY_VALUE)
                ? Optional.of(new Boundaries(settings).field(space, walls, this::checkedSource))
                : Optional.empty();
        var assembly = new AssembledMesh(
                sized,
                permeability,
                signed,
                fromFile,
                Optional.empty(),
                imposed,
                atOrderOne(name, space, walls, baseCell));
        Problem problem = Problem.of(name, assembly, notes);
        if (!assembly.isPlain()) {
            problem = problem.withMatrix(
                    assembly.curlCurl().plus(1, assembly.mass()), assembly.addsUp() ? null : sized.matrix());
        }
        if (sources().isEmpty()) {
            return problem;
        }
        var load = ComplexVector.of(space.load(
                (cell, point) -> Objects.requireNonNullElse(source.in(baseCell.applyAsInt(cell)), NO_SOURCE)));
        imposed.ifPresent(field -> {
            Vectors.addScaled(-1, field.couplings(permeability.real(), signed.real()), load.real());
            Vectors.addScaled(-1, field.couplings(permeability.imaginary(), signed.imaginary()), load.imaginary());
        });
        return problem.with(Share.Load.of(sources().orElseThrow(), load));
    }

    /** One part of 1 / mu. */
    private Coefficient reluctivity(int part, IntUnaryOperator baseCell) {
        Function<double[], Coefficient> ofInverse = parts -> TypedMaterials.part(TypedMaterials.inverse(parts), part);
        return new Reluctivity(mu.coefficient(
                ofInverse,
                baseCell,
                Coefficient.piecewise(
                        (mesh, cell) -> ofInverse.apply(TypedMaterials.partsOf(model.mu(), mesh, cell)))));
    }

    /** No value of beta is the obvious one, so the user should know where we chose it. Returns whether we did. */
    private boolean noteDefaultBeta() {
        Mesh mesh = model.mesh();
        int[] cells = IntStream.range(0, mesh.cellCount())
                .filter(c -> beta.in(c) == null)
                .toArray();
        if (cells.length == 0) {
            return false;
        }
        List<MeshGroup> regions = mesh.regions().stream()
                .filter(region -> Arrays.stream(region.members()).anyMatch(c -> beta.in(c) == null))
                .toList();
        String where = cells.length == mesh.cellCount()
                ? "everywhere"
                : "in " + cells.length + (cells.length == 1 ? " cell" : " cells")
                        + (regions.isEmpty() ? "" : " (" + GroupNames.list(regions) + ")");
        notes.add("beta is " + model.beta().in(mesh, cells[0]) + " " + where
                + ", the default; set it with --beta [REGION=]VALUE");
        return true;
    }

    private double[] checkedSource(String text) {
        double[] value = TypedNumbers.numbers(text);
        int dimension = model.mesh().dimension();
        if (value.length < dimension || value.length > 3) {
            throw new InputException("a source on a " + dimension + "D mesh has the components "
                    + (dimension == 2 ? "FX,FY[,FZ]" : "FX,FY,FZ"));
        }
        double[] local = frame.vectorFromSpace(Arrays.copyOf(value, 3));
        if (dimension == 2 && Math.abs(local[2]) > OFF_PLANE * Vectors.maxNorm(local)) {
            throw new InputException("the source must lie in the mesh's plane, whose normal is "
                    + Arrays.toString(frame.vectorInSpace(new double[] {0, 0, 1})));
        }
        return local;
    }
}
