package org.curlew.workbench.catalogue;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.curlew.fem.Discretisation;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.io.InputException;
import org.curlew.problems.Problem;
import org.curlew.sparse.CsrMatrix;

/**
 * A coarsening whose name and parameters have been checked, before any problem is read.
 *
 * @param name what the user typed
 * @param needsMesh whether it reads the mesh, and not just A and G
 * @param factory makes it for a problem, or throws an {@link InputException} if it does not suit that
 */
public record CoarseningChoice(String name, boolean needsMesh, Function<Problem, EdgeCoarsening> factory) {
    /** Checks the text against a catalogue. */
    public static CoarseningChoice of(Catalogue catalogue, String text) {
        boolean needsMesh = catalogue.needsMesh(text);
        return new CoarseningChoice(text, needsMesh, problem -> {
            if (needsMesh && problem.discretisation().isEmpty()) {
                throw new InputException(text.split(":", -1)[0] + " needs a mesh, and " + problem.name()
                        + " has only matrices; give a Gmsh file, or take an algebraic coarsening such as auto");
            }
            return catalogue.coarsening(
                    text,
                    problem.discretisation()
                            .filter(any -> needsMesh)
                            .map(Discretisation::lowest)
                            .orElse(null));
        });
    }

    /** The coarsening, if it needs no mesh. */
    public Optional<EdgeCoarsening> withoutMesh() {
        return needsMesh ? Optional.empty() : Optional.of(factory.apply(Problem.of("", CsrMatrix.identity(0), null)));
    }

    /** This choice with a change to each coarsening that it makes. */
    public CoarseningChoice andThen(String newName, UnaryOperator<EdgeCoarsening> change) {
        return new CoarseningChoice(newName, needsMesh, factory.andThen(change));
    }
}
