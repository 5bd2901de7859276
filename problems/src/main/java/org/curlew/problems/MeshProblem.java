package org.curlew.problems;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeField;
import org.curlew.fem.EdgeSpace;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.Refinement;
import org.curlew.mesh.io.Frame;
import org.curlew.mesh.io.Gmsh;
import org.curlew.mesh.io.MeshFile;
import org.curlew.problems.gallery.Gallery;
import org.curlew.problems.gallery.Model;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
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
    private final Optional<Frame> place;
    private final Frame frame;
    private final @Nullable MagneticInput magnetics;
    private final List<String> notes = new ArrayList<>();
    private @Nullable BoundarySummary boundary;
    private boolean defaultBeta;

    private MeshProblem(Model model, Optional<Frame> place, MeshSettings settings, int ranks) {
        this.place = place;
        this.model = model;
        this.settings = settings;
        frame = place.orElse(Frame.IDENTITY);
        Mesh mesh = model.mesh();
        magnetics = settings.magnetics().apply() ? new MagneticInput(settings, mesh) : null;
        if (!settings.magnetics().conductivity().isEmpty()
                && settings.magnetics().frequency().isEmpty()) {
            throw new InputException("--sigma has no effect on a static field; give --frequency HZ, or leave it out");
        }
        mu = new RegionValues(
                "--mu", settings.mu(), mesh, text -> TypedMaterials.inFrame(TypedMaterials.positive(text), 1, frame));
        beta = new RegionValues(
                "--beta",
                settings.beta(),
                mesh,
                text -> TypedMaterials.inFrame(TypedMaterials.complex(text), 2, frame));
        source = new RegionValues(
                "--source",
                settings.sources(),
                mesh,
                text -> checkedSource(RegionValues.numbers(text), mesh.dimension(), frame));
        DirichletGroups.of(mesh, "--dirichlet", settings.dirichlet(), notes::add);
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
        settings.boundaries().requireIn(new MeshFile(model.mesh(), Frame.IDENTITY, List.of()));
        return new MeshProblem(model, Optional.empty(), settings, ranks);
    }

    static MeshProblem fromFile(Path file, MeshSettings settings, int ranks) {
        MeshFile read = Gmsh.readWithCracks(file);
        settings.boundaries().requireIn(read);
        MeshProblem problem;
        try {
            problem = new MeshProblem(Model.uniform(read.mesh()), Optional.of(read.frame()), settings, ranks);
        } catch (InputException e) {
            // With no group at all, the reader's notes may explain why a region or a wall was not found.
            throw read.mesh().groups().isEmpty() && !read.notes().isEmpty()
                    ? e.withCure(Note.Kind.GENERAL, String.join("; ", read.notes()))
                    : e;
        }
        var boundary = new FileBoundary(read, settings, problem.wallsOf(read.mesh()));
        boundary.check(file.toString());
        problem.boundary = boundary.summary();
        problem.notes.addAll(0, boundary.notes());
        problem.notes.addAll(0, read.notes());
        if (problem.magnetics == null) {
            problem.noteDefaultBeta();
        }
        return problem;
    }

    /** The mesh before any refinement. */
    Mesh mesh() {
        return model.mesh();
    }

    List<MeshGroup> wallsOf(Mesh mesh) {
        return settings.dirichlet().isEmpty()
                ? model.walls().apply(mesh)
                : DirichletGroups.of(mesh, "--dirichlet", settings.dirichlet(), repeated -> {});
    }

    static InputException nothingToSolve(String name) {
        return new InputException(name
                + ": every edge is fixed, so there is nothing to solve; add --refine 1, or fix fewer with --dirichlet");
    }

    /** The problem on a part of the refined mesh. */
    Problem assemble(String name, EdgeSpace part, IntUnaryOperator baseCell) {
        return placed(withoutUnits(name, part, List.of(), baseCell));
    }

    private Problem placed(Problem problem) {
        return place.map(any -> problem.fromFile(frame, boundary, defaultBeta)).orElse(problem);
    }

    Problem assemble(String name) {
        double metres = settings.magnetics().metres();
        Mesh mesh = magnetics == null || metres == 1
                ? model.mesh()
                : model.mesh()
                        .moved(point ->
                                Arrays.stream(point).map(x -> x * metres).toArray());
        int[] baseCells = Indices.identity(mesh.cellCount());
        for (int k = 0; k < settings.refinements(); k++) {
            mesh = mesh.refined();
            Refinement refinement = mesh.refinement().orElseThrow();
            int[] coarser = baseCells;
            baseCells = IntStream.range(0, mesh.cellCount())
                    .map(cell -> coarser[refinement.parentCell(cell)])
                    .toArray();
        }
        List<MeshGroup> walls = wallsOf(mesh);
        EdgeSpace space = settings.boundaries().space(mesh, walls);
        if (space.size() == 0) {
            throw nothingToSolve(name);
        }
        int[] bases = baseCells;
        if (magnetics == null) {
            return placed(withoutUnits(name, space, walls, cell -> bases[cell]));
        }
        return placed(
                Problem.of(name, magnetics.assemble(space, cell -> bases[cell], notes::add), magnetics.hasSources())
                        .withNotes(notes));
    }

    private Problem withoutUnits(String name, EdgeSpace space, List<MeshGroup> walls, IntUnaryOperator baseCell) {
        Coefficient permeability = mu.coefficient(TypedMaterials::of, baseCell, model.mu());
        var signed = new ComplexCoefficient(
                beta.coefficient(parts -> TypedMaterials.of(TypedMaterials.part(parts, 0)), baseCell, model.beta()),
                beta.coefficient(
                        parts -> TypedMaterials.of(TypedMaterials.part(parts, 1)), baseCell, Coefficient.constant(0)));
        Coefficient size = beta.coefficient(TypedMaterials::size, baseCell, model.beta());
        Problem problem =
                Problem.of(name, Discretisation.of(space, permeability, size)).withNotes(notes);
        if (!IntStream.range(0, space.mesh().cellCount()).allMatch(cell -> signed.isPlain(space.mesh(), cell))) {
            problem = problem.withBeta(signed);
        }
        if (settings.sources().isEmpty() && settings.boundaries().values().isEmpty()) {
            return problem;
        }
        var load = ComplexVector.of(space.load(
                (cell, point) -> Objects.requireNonNullElse(source.in(baseCell.applyAsInt(cell)), NO_SOURCE)));
        if (settings.boundaries().values().isEmpty()) {
            return problem.withRightHandSide("--source", load);
        }
        EdgeField imposed = settings.boundaries()
                .field(
                        space,
                        walls,
                        text -> checkedSource(
                                RegionValues.numbers(text), space.mesh().dimension(), frame));
        Vectors.addScaled(-1, imposed.couplings(permeability, signed.real()), load.real());
        Vectors.addScaled(
                -1,
                imposed.couplings(Coefficient.constant(Double.POSITIVE_INFINITY), signed.imaginary()),
                load.imaginary());
        return problem.withRightHandSide(
                        settings.sources().isEmpty() ? "--boundary-value" : "--source and --boundary-value", load)
                .withImposed(imposed);
    }

    /** No value of beta is the obvious one, so the user should know where we chose it. */
    private void noteDefaultBeta() {
        Mesh mesh = model.mesh();
        int[] cells = IntStream.range(0, mesh.cellCount())
                .filter(c -> beta.in(c) == null)
                .toArray();
        if (cells.length == 0) {
            return;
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
        defaultBeta = true;
    }

    private static double[] checkedSource(double[] value, int dimension, Frame frame) {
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
