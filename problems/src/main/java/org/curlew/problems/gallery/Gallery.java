package org.curlew.problems.gallery;

import static org.curlew.mesh.CellType.HEXAHEDRON;
import static org.curlew.mesh.CellType.QUADRILATERAL;
import static org.curlew.mesh.CellType.TETRAHEDRON;
import static org.curlew.mesh.CellType.TRIANGLE;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.io.InputException;

/**
 * The model problems, by name. {@code stripes:6} asks for refinement level 6, and {@code inclusions:200k} for about
 * 200,000 unknowns. The same words always give the same problem.
 */
public final class Gallery {
    private static final List<Family> ORDINARY = List.of(
            new Family("uniform", "the paper's square of right triangles", s -> PaperProblems.square(TRIANGLE, s)),
            new Family("quads", "the square of quadrilaterals", s -> PaperProblems.square(QUADRILATERAL, s)),
            new Family(
                    "stripes",
                    "uniform, with mu = 10 and 0.1 in stripes that cut through the squares",
                    s -> PaperProblems.alternating(0.5, s)),
            new Family(
                    "columns",
                    "uniform, with mu = 10 and 0.1 in alternate columns of squares",
                    s -> PaperProblems.alternating(0, s)),
            new Family(
                    "delaunay",
                    "a refined Delaunay mesh like the paper's, with mu = 10 and 0.1 in irregular patches",
                    s -> PaperProblems.delaunay(false, s)),
            new Family(
                    "delaunay-shuffled",
                    "delaunay, with its nodes in random order",
                    s -> PaperProblems.delaunay(true, s)),
            new Family(
                    "unstructured",
                    "the square, in Delaunay triangles of random, well-spaced points",
                    s -> Model.uniform(PlaneProblems.square(s))),
            new Family(
                    "inclusions",
                    "unstructured, with nine irregular inclusions whose mu is 100 times higher",
                    s -> PlaneProblems.inclusions(s, 1e2, 1)),
            new Family(
                    "inclusions-1e6",
                    "the same inclusions, with mu a million times higher",
                    s -> PlaneProblems.inclusions(s, 1e6, 1)),
            new Family(
                    "beta-jumps",
                    "the same inclusions, with constant mu and beta a million times higher",
                    s -> PlaneProblems.inclusions(s, 1, 1e6)),
            new Family(
                    "motor",
                    "a motor's section: iron with mu = 1000, and cells graded tenfold to the air gap",
                    Motor::model),
            new Family("holes", "unstructured, with nine irregular holes", PlaneProblems::holes),
            new Family(
                    "boundary-layer",
                    "unstructured, with cells up to 60 times wider than high along one wall",
                    PlaneProblems::boundaryLayer),
            new Family(
                    "squashed",
                    "unstructured, squashed 20-fold",
                    s -> Model.uniform(Shaping.squashed(PlaneProblems.square(s)))),
            new Family("mixed", "unstructured triangles and quadrilaterals", PlaneProblems::mixed),
            new Family(
                    "cube",
                    "3D: a grid of cubes, each cut into six tetrahedra",
                    s -> Model.uniform(SolidProblems.grid(TETRAHEDRON, s))),
            new Family("hexahedra", "3D: a grid of hexahedra", s -> Model.uniform(SolidProblems.grid(HEXAHEDRON, s))),
            new Family(
                    "cube-patches",
                    "3D: cube, with mu = 10 and 0.1 in irregular patches",
                    s -> SolidProblems.patches(TETRAHEDRON, s)),
            new Family(
                    "hexahedra-patches",
                    "3D: hexahedra, with the same patches",
                    s -> SolidProblems.patches(HEXAHEDRON, s)),
            new Family(
                    "corner", "3D: cube without one octant, which leaves a re-entrant corner", SolidProblems::corner),
            new Family(
                    "tetrahedra",
                    "3D: the cube, in unstructured tetrahedra on random, well-spaced points",
                    s -> Model.uniform(SolidProblems.unstructured(s))),
            new Family(
                    "inclusions-3d",
                    "3D: tetrahedra, with eight inclusions; mu spans 1e4 and beta 1e6",
                    SolidProblems::inclusions),
            new Family(
                    "conductor",
                    "3D: tetrahedra, with a conducting ring in air whose beta is a million times lower",
                    SolidProblems::conductor),
            new Family(
                    "slab",
                    "3D: tetrahedra, squashed 20-fold",
                    s -> Model.uniform(Shaping.squashed(SolidProblems.unstructured(s)))));

    private static final List<Family> HARD = List.of(
            new Family(
                    "stripline",
                    "3D: a strip close above a ground plane, both walls, in a shield with open ends",
                    HardGrids::stripline),
            new Family(
                    "thin-part",
                    "3D: three crossed fins a few cells thick, with walls all round",
                    HardMeshes::thinPart),
            new Family("needles", "3D: a grid stretched 100-fold in one direction", HardGrids::needles),
            new Family(
                    "bar",
                    "3D: an unstructured section, extruded into cells 100 times longer than wide",
                    HardMeshes::bar),
            new Family(
                    "graded",
                    "3D: a grid graded 1000-fold along each axis, where needles and flat cells meet",
                    HardGrids::graded),
            new Family("shell", "3D: a sheet a few flat cells thick, with natural walls", HardGrids::shell),
            new Family("sheets", "3D: four steel sheets in air, each one flat cell thick", Sheets::model),
            new Family(
                    "laminated",
                    "3D: a ball in air, whose mu is 1000 times lower along z than across",
                    HardMeshes::laminated),
            new Family("windings", "3D: three thin copper turns on ferrite, at 100 kHz", HardGrids::windings),
            new Family("voxels", "3D: grains a few cells wide, whose mu is 10,000 times higher", HardGrids::voxels),
            new Family(
                    "tapes",
                    "3D: a core whose beta is a million times higher along one skew direction",
                    HardGrids::tapes),
            new Family(
                    "perforated", "a plate with hundreds of small holes, whose rims are walls", HardGrids::perforated),
            new Family("ribbon", "unstructured, stretched 1000-fold", HardMeshes::ribbon));

    private static final List<Family> FAMILIES =
            Stream.concat(ORDINARY.stream(), HARD.stream()).toList();

    /**
     * One problem at all its sizes.
     *
     * @param name what comes before the colon
     * @param description one line for a list
     */
    public record Family(String name, String description, Function<Size, Model> builder) {}

    private Gallery() {}

    /** All families, the paper's first. */
    public static List<Family> families() {
        return FAMILIES;
    }

    /** The names of the families with thin layers, stretched cells, anisotropic materials or walls close together. */
    public static List<String> hardNames() {
        return HARD.stream().map(Family::name).toList();
    }

    /** Whether the text is a family's name, alone or before a colon. */
    public static boolean contains(String problem) {
        return FAMILIES.stream().anyMatch(family -> family.name.equals(nameIn(problem)));
    }

    /**
     * Assembles a problem such as {@code stripes:6}.
     *
     * @throws InputException if the name is unknown, or the size is missing or out of range
     */
    public static Discretisation build(String problem) {
        Model model = model(problem);
        EdgeSpace space = EdgeSpace.dirichlet(model.mesh(), model.walls().apply(model.mesh()));
        return Discretisation.of(space, model.mu(), model.beta());
    }

    /** The mesh, coefficients and walls that {@link #build} assembles. */
    public static Model model(String problem) {
        String name = nameIn(problem);
        Family family = FAMILIES.stream()
                .filter(f -> f.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("the gallery has no problem '" + name + "'; it has "
                        + String.join(", ", FAMILIES.stream().map(Family::name).toList())));
        if (name.equals(problem)) {
            throw new InputException(name + " needs a level or a size, as in " + name + ":4 or " + name + ":20k");
        }
        try {
            return family.builder.apply(Size.parse(problem.substring(name.length() + 1)));
        } catch (InputException e) {
            throw e.within(problem);
        }
    }

    private static String nameIn(String problem) {
        int colon = problem.indexOf(':');
        return colon < 0 ? problem : problem.substring(0, colon);
    }
}
