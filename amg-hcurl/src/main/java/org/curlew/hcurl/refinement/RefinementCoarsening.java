package org.curlew.hcurl.refinement;

import java.util.Optional;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Setting;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * Coarsens a system by undoing the {@linkplain Mesh#refined() refinements} of its mesh, down to the base mesh. The
 * coarse edges are those of the coarse mesh; the three methods differ in how they interpolate. A and G must be those of
 * the given space, in its numbering.
 *
 * <pre>{@code
 * var problem = Discretisation.of(EdgeSpace.dirichlet(mesh.refined().refined()), mu, beta);
 * var solver = CurlSolver.builder(problem.matrix(), problem.gradient())
 *         .coarsening(RefinementCoarsening.ref(problem))
 *         .build();
 * }</pre>
 */
public final class RefinementCoarsening implements EdgeCoarsening {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final EdgeCoarsening STOP = level -> Optional.empty();

    private final String name;
    private final Rule rule;
    private final EdgeSpace space;
    private final int[] rows;
    private final EdgeCoarsening belowBase;

    /** Makes one level's coarse space. */
    private interface Rule {
        Outcome apply(CsrMatrix a, MeshLevel level);
    }

    /** A coarse space, and the rule for the next level unless that is the last. */
    private record Outcome(CoarseSpace space, Optional<Rule> next) {}

    private RefinementCoarsening(String name, Rule rule, EdgeSpace space, int[] rows, EdgeCoarsening belowBase) {
        this.name = name;
        this.rule = rule;
        this.space = space;
        this.rows = rows;
        this.belowBase = belowBase;
    }

    private static RefinementCoarsening of(String name, Rule rule, EdgeSpace space) {
        return new RefinementCoarsening(name, rule, space, Indices.identity(space.size()), STOP);
    }

    /**
     * The paper's Geo: P is the Nedelec prolongation between nested meshes, whatever the coefficients. Its R adds up
     * the circulations along the two halves of a coarse edge.
     */
    public static RefinementCoarsening geo(EdgeSpace space) {
        return of("geo", RefinementCoarsening::geometric, space);
    }

    /**
     * The paper's Ref. A row of R joins the two halves of a coarse edge with weights &plusmn;1/&radic;2, and P extends
     * them harmonically into each coarse cell, so that it follows jumps inside cells. For constant mu, P / &radic;2 is
     * Geo's up to O(beta).
     *
     * <p>In 3D the edges inside coarse faces would join all cells into one block, so P is made in two stages. In each
     * coarse face it minimises the sum of w (circulation round a fine face)<sup>2</sup>, where w is the sum of 1/mu
     * over that face's cells; a coarse cell's mu is the mean of its children's. Then it extends harmonically
     * into the cells. Only the first stage reads mu, and an update of the matrix does not redo it.
     */
    public static RefinementCoarsening ref(Discretisation problem) {
        Mesh mesh = problem.mesh();
        Rule rule = mesh.dimension() == 2
                ? RefinementCoarsening::harmonic
                : twoStages(problem.mu().inCells(mesh));
        return of("ref", rule, problem.space());
    }

    /**
     * The paper's counter-example: the lower-numbered half of each coarse edge is a C point, as in classical AMG. Even
     * with the ideal interpolation, which this takes, it stagnates. That P is dense, so there are two levels, and some
     * thousand unknowns at most.
     */
    public static RefinementCoarsening injection(EdgeSpace space) {
        return of(
                "injection",
                (a, level) ->
                        new Outcome(CoarseSpace.of(a, level.firstHalves(), Interpolation.ideal()), Optional.empty()),
                space);
    }

    /** The same method, which hands the base mesh's level to another coarsening in place of a direct solve. */
    public RefinementCoarsening continuedBy(EdgeCoarsening algebraic) {
        return new RefinementCoarsening(name, rule, space, rows, algebraic);
    }

    @Override
    public EdgeCoarsening adaptedTo(EdgeLevel finest, Renumbering renumbering) {
        return new RefinementCoarsening(name, rule, space, renumbering.originalEdges(), belowBase);
    }

    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        if (level.depth() == 0) {
            requireFit(level);
        }
        Optional<MeshLevel> paired = MeshLevel.of(space, rows);
        if (paired.isEmpty()) {
            return belowBase.adaptedTo(level, Renumbering.identity(level)).coarsen(level);
        }
        MeshLevel pairs = paired.get();
        if (pairs.coarseRows().length == 0) {
            return Optional.empty();
        }
        Outcome outcome = rule.apply(level.matrix(), pairs);
        EdgeCoarsening next = outcome.next
                .<EdgeCoarsening>map(
                        r -> new RefinementCoarsening(name, r, pairs.coarse(), pairs.coarseRows(), belowBase))
                .orElse(STOP);
        return Optional.of(new Step(outcome.space, pairs.coarseGradient(), next));
    }

    @Override
    public String toString() {
        return name;
    }

    private static Outcome geometric(CsrMatrix a, MeshLevel level) {
        CsrMatrix p = level.inLevelNumbering(level.fine().prolongationFrom(level.coarse()));
        return new Outcome(
                CoarseSpace.of(a, level.pairs(1), (matrix, splitting) -> p),
                Optional.of(RefinementCoarsening::geometric));
    }

    private static Outcome harmonic(CsrMatrix a, MeshLevel level) {
        return new Outcome(
                CoarseSpace.of(a, level.pairs(1 / ROOT_TWO), Interpolation.harmonic()),
                Optional.of(RefinementCoarsening::harmonic));
    }

    private static Rule twoStages(double[] mu) {
        return (a, level) -> {
            var faces = new FaceExtension(level, mu);
            boolean[] edgeInFace = faces.edgesInFaces();
            boolean[] inFace = new boolean[a.numRows()];
            for (int i = 0; i < inFace.length; i++) {
                inFace[i] = edgeInFace[level.fine().edge(level.rows()[i])];
            }
            CsrMatrix intoFaces = level.inLevelNumbering(faces.prolongation())
                    .selectRows(Indices.where(inFace))
                    .map((i, j, value) -> ROOT_TWO * value);
            Splitting cells = Splitting.ofCoarsePoints(inFace);
            Interpolation bothStages = (matrix, splitting) ->
                    Interpolation.harmonic().interpolate(matrix, cells).times(intoFaces);
            return new Outcome(
                    CoarseSpace.of(a, level.pairs(1 / ROOT_TWO), bothStages),
                    Optional.of(twoStages(FaceExtension.coarseMu(level.refinement(), mu))));
        };
    }

    private void requireFit(EdgeLevel finest) {
        if (space.mesh().refinement().isEmpty()) {
            throw new InputException(Note.of(name + " undoes the refinements of a mesh, and this mesh has none")
                    .curedBy(
                            "take an algebraic coarsening such as auto, or refine it at least once",
                            Setting.REFINEMENT));
        }
        int[] meshNode = Indices.filled(finest.nodeCount(), -1);
        boolean fits = rows.length == finest.edgeCount();
        for (int i = 0; fits && i < rows.length; i++) {
            fits = rows[i] < space.size()
                    && agrees(meshNode, finest.tail(i), space.mesh().edgeTail(space.edge(rows[i])))
                    && agrees(meshNode, finest.head(i), space.mesh().edgeHead(space.edge(rows[i])));
        }
        if (!fits) {
            throw new InputException("the edges of G are not those of the mesh given to " + name
                    + "; take A and G from the same EdgeSpace, in its numbering");
        }
    }

    /** Whether a node of the level is the same node of the mesh as on every earlier visit. The ground is any. */
    private static boolean agrees(int[] meshNode, int levelNode, int node) {
        if (levelNode < meshNode.length && meshNode[levelNode] < 0) {
            meshNode[levelNode] = node;
        }
        return levelNode == meshNode.length || meshNode[levelNode] == node;
    }
}
