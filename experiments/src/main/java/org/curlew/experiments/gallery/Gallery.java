package org.curlew.experiments.gallery;

import static org.curlew.mesh.CellType.QUADRILATERAL;
import static org.curlew.mesh.CellType.TRIANGLE;

import java.util.List;
import java.util.function.Function;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.io.InputException;

/**
 * The model problems, by name. {@code stripes:6} asks for refinement level 6, and {@code inclusions:200k} for about
 * 200,000 unknowns. The same words always give the same problem.
 */
public final class Gallery {
    private static final List<Family> FAMILIES = List.of(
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
                    "the paper's refined Delaunay mesh, with mu = 10 and 0.1 in irregular patches",
                    s -> PaperProblems.delaunay(false, s)),
            new Family(
                    "delaunay-shuffled",
                    "delaunay, with its nodes in random order",
                    s -> PaperProblems.delaunay(true, s)));

    /** One problem at all its sizes. */
    public static final class Family {
        private final String name;
        private final String description;
        private final Function<Size, Model> builder;

        private Family(String name, String description, Function<Size, Model> builder) {
            this.name = name;
            this.description = description;
            this.builder = builder;
        }

        /** What comes before the colon. */
        public String name() {
            return name;
        }

        /** One line for a list. */
        public String description() {
            return description;
        }
    }

    private Gallery() {}

    /** All families, the paper's first. */
    public static List<Family> families() {
        return FAMILIES;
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
        return Discretisation.of(EdgeSpace.dirichlet(model.mesh()), model.mu(), model.beta());
    }

    /** The mesh and coefficients that {@link #build} assembles. */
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
            throw new InputException(problem + ": " + e.getMessage(), e);
        }
    }

    private static String nameIn(String problem) {
        int colon = problem.indexOf(':');
        return colon < 0 ? problem : problem.substring(0, colon);
    }
}
