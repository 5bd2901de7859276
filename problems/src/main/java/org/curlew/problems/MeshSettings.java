package org.curlew.problems;

import java.util.List;
import java.util.stream.Stream;
import org.curlew.io.InputException;

/**
 * What the user says about a mesh, as typed.
 *
 * @param mu values such as {@code iron=1000}, or a bare one for all other cells
 * @param beta likewise
 * @param sources likewise, with vectors such as {@code coil=1,0,0}
 * @param dirichlet lists of groups, {@code all} or {@code none}; if there is none, the model's own walls are fixed
 * @param refinements how often to halve every edge
 * @param boundaries periodic sides, and values on the walls
 * @param magnetics what stands in for mu, beta and the sources in a magnetic problem
 */
public record MeshSettings(
        List<String> mu,
        List<String> beta,
        List<String> sources,
        List<String> dirichlet,
        int refinements,
        Boundaries boundaries,
        MagneticSettings magnetics) {
    /** Nothing said. */
    static final MeshSettings DEFAULT = new MeshSettings(List.of(), List.of(), List.of(), List.of(), 0);

    /** Settings with plain walls, for a problem that is not magnetic. */
    public MeshSettings(
            List<String> mu, List<String> beta, List<String> sources, List<String> dirichlet, int refinements) {
        this(mu, beta, sources, dirichlet, refinements, Boundaries.PLAIN, MagneticSettings.NONE);
    }

    /** These settings with one more value for the option {@code mu}, {@code beta}, {@code mu-r}, {@code sigma} or {@code frequency}. */
    public MeshSettings with(String name, String value) {
        return new MeshSettings(
                added(mu, name.equals("mu"), value),
                added(beta, name.equals("beta"), value),
                sources,
                dirichlet,
                refinements,
                boundaries,
                magnetics.with(name, value));
    }

    /** Refuses any setting, for an input that has no mesh. */
    public void requireDefault(String input) {
        boolean plain = new MeshSettings(mu, beta, sources, dirichlet, refinements).equals(DEFAULT);
        if (!plain || !boundaries.equals(Boundaries.PLAIN) || magnetics.apply()) {
            throw new InputException((plain
                            ? "the options for boundaries and magnetics"
                            : "--mu, --beta, --source, --dirichlet and --refine")
                    + " need a mesh, and " + input + " has only matrices; leave them out, or give a Gmsh file");
        }
    }

    static List<String> added(List<String> values, boolean add, String value) {
        return add ? Stream.concat(values.stream(), Stream.of(value)).toList() : values;
    }
}
