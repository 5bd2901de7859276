package org.curlew.gamg.composite;

import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.FusedInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.smoothing.GaussSeidel;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.sharing.Pool;

/**
 * A smoother's step, a symmetric correction for the residual that it leaves, and the mirrored step. Where
 * the step is a Gauss-Seidel sweep on a triangle, conjugate gradients take Eisenstat's form.
 */
public final class BetweenSweeps implements FusedInverse {
    private static final VectorKernel ADD = (from, to, x, y, unused) -> {
        for (int i = from; i < to; i++) {
            y[i] += x[i];
        }
    };

    private final Supplier<CsrMatrix> matrix;
    private final Smoother sweep;
    private final ApproximateInverse correction;
    private final Ranges rows;
    private final Pool<Workspace> workspaces;

    private record Workspace(Smoother sweep, double[] residual, double[] step) {}

    /** The preconditioner for a matrix. Threads may share it if they may share the correction. */
    public BetweenSweeps(SymmetricMatrix a, Smoother sweep, ApproximateInverse correction) {
        this(a::rows, a.size(), sweep, correction);
    }

    /** The same for vectors of some size, and whatever the sweep takes for its matrix. */
    public BetweenSweeps(Supplier<CsrMatrix> matrix, int size, Smoother sweep, ApproximateInverse correction) {
        this.matrix = matrix;
        this.sweep = sweep;
        this.correction = correction;
        rows = Ranges.over(size);
        workspaces = new Pool<>(() -> new Workspace(sweep.fork(), new double[size], new double[size]));
    }

    @Override
    public void apply(double[] r, double[] z) {
        Workspace own = workspaces.borrow();
        own.sweep.presmoothFromZero(matrix, r, z, own.residual);
        correction.apply(own.residual, own.step);
        rows.run(ADD, own.step, z, z);
        own.sweep.postsmooth(r, z);
        workspaces.giveBack(own);
    }

    @Override
    public Optional<KrylovMethod.Steps> conjugateGradients(LinearSystem system, double exactBelow) {
        return GaussSeidel.conjugateGradients(sweep, system, correction, exactBelow);
    }

    @Override
    public double work() {
        return 2 * sweep.work(matrix.get()) + correction.work();
    }
}
