package org.curlew.gamg.multigrid;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.smoothing.GaussSeidel;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;

/** The matrices A, P'AP, ... and the coarse spaces between them; immutable. Level 0 is the finest. */
public final class Hierarchy {
    private final List<SymmetricMatrix> matrices;
    private final List<CoarseSpace> spaces;
    private final String remark;

    private Hierarchy(List<SymmetricMatrix> matrices, List<CoarseSpace> spaces, String remark) {
        this.matrices = matrices;
        this.spaces = spaces;
        this.remark = remark;
    }

    /** One level, in the solver's own form of A, which is not for users. */
    public Hierarchy(SymmetricMatrix finest) {
        this(List.of(finest), List.of(), "");
    }

    /**
     * Coarsens until a level has at most {@code coarsestSize} unknowns, there are {@code maxLevels} levels, or the
     * coarsening returns nothing, an empty space or one that is no smaller.
     */
    public static Hierarchy build(CsrMatrix a, Coarsening coarsening, int coarsestSize, int maxLevels) {
        var hierarchy = new Hierarchy(new SymmetricMatrix(a));
        for (Coarsening next = coarsening;
                hierarchy.coarsest().size() > coarsestSize && hierarchy.levelCount() < maxLevels; ) {
            Optional<Coarsening.Step> step = next.coarsen(hierarchy.coarsest().rows());
            if (step.isEmpty() || !hierarchy.isCoarsenedBy(step.get().space())) {
                break;
            }
            hierarchy = hierarchy.extended(step.get().space());
            next = step.get().next();
        }
        return hierarchy;
    }

    /** The hierarchy for new values on the same pattern: the splittings stay, and P and the matrices are redone. */
    public Hierarchy updated(CsrMatrix a) {
        return updated(new SymmetricMatrix(a));
    }

    /** The same for the solver's own form of A, which is not for users. */
    public Hierarchy updated(SymmetricMatrix a) {
        var hierarchy = new Hierarchy(a);
        for (CoarseSpace space : spaces) {
            hierarchy = hierarchy.extended(space.updated(hierarchy.coarsest()));
        }
        return hierarchy;
    }

    /** This hierarchy without its coarsest level, of which it must have two at least. */
    public Hierarchy withoutCoarsest() {
        return new Hierarchy(matrices.subList(0, spaces.size()), spaces.subList(0, spaces.size() - 1), remark);
    }

    /** The number of levels, the coarsest included. */
    public int levelCount() {
        return matrices.size();
    }

    /** A level's matrix. */
    public CsrMatrix matrix(int level) {
        return matrices.get(level).rows();
    }

    /** The same in the solver's own form, which is not for users. */
    public SymmetricMatrix tuned(int level) {
        return matrices.get(level);
    }

    /** {@link Smoothers#gaussSeidel} on a level, without a further copy of its matrix. */
    public Smoother gaussSeidel(int level) {
        return new GaussSeidel(tuned(level).triangle(), Lanes.ONE);
    }

    public int size(int level) {
        return matrices.get(level).size();
    }

    /** The stored entries of a level's matrix. */
    public int entryCount(int level) {
        return matrices.get(level).entryCount();
    }

    /** The coarse space of any level but the coarsest. */
    public CoarseSpace coarseSpace(int level) {
        return spaces.get(level);
    }

    /** A new vector of the finest level: one of any level, interpolated. */
    public double[] toFinest(int level, double[] vector) {
        double[] fine = vector.clone();
        for (int above = level - 1; above >= 0; above--) {
            fine = spaces.get(above).prolongation().times(fine);
        }
        return fine;
    }

    /** The stored entries of all matrices, over those of the finest. */
    public double operatorComplexity() {
        return table().operatorComplexity();
    }

    /** The unknowns of all levels, over those of the finest. */
    public double gridComplexity() {
        return table().gridComplexity();
    }

    /** The sizes of the levels. */
    public LevelTable table() {
        return new LevelTable(
                IntStream.range(0, levelCount())
                        .mapToObj(level -> new LevelTable.Row("", level, size(level), entryCount(level)))
                        .toList(),
                remark);
    }

    /** This hierarchy with a line to print under its table. */
    public Hierarchy withRemark(String line) {
        return new Hierarchy(matrices, spaces, line);
    }

    /** A table of the levels, and the complexities. */
    @Override
    public String toString() {
        return table().toString();
    }

    private SymmetricMatrix coarsest() {
        return matrices.get(spaces.size());
    }

    /** Whether a space of the coarsest level is smaller than that, and not empty. */
    public boolean isCoarsenedBy(CoarseSpace space) {
        CsrMatrix restriction = space.restriction();
        if (restriction.numColumns() != coarsest().size()) {
            throw new InputException(
                    "the coarsening gave a P with " + restriction.numColumns() + " rows on level " + (levelCount() - 1)
                            + "; it needs one for each of the " + coarsest().size() + " unknowns");
        }
        return restriction.numRows() > 0 && restriction.numRows() < restriction.numColumns();
    }

    /** This hierarchy with one more level, for such a space. */
    public Hierarchy extended(CoarseSpace space) {
        var coarse = new SymmetricMatrix(space.coarseMatrix(coarsest()));
        return new Hierarchy(
                Stream.concat(matrices.stream(), Stream.of(coarse)).toList(),
                Stream.concat(spaces.stream(), Stream.of(space)).toList(),
                remark);
    }
}
