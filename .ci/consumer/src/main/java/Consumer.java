import java.nio.file.Path;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import org.curlew.hcurl.CurlSolver;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.io.MatrixMarket;

/** Solves the system in a folder, and checks x against MTJ's dense solve, which makes netlib load its back end. */
public class Consumer {
    public static void main(String[] args) {
        CsrMatrix a = MatrixMarket.readMatrix(Path.of(args[0], "A.mtx"));
        CsrMatrix g = MatrixMarket.readMatrix(Path.of(args[0], "G.mtx"));
        double[] b = MatrixMarket.readVector(Path.of(args[0], "b.mtx"));

        Vector x = new DenseVector(CurlSolver.of(a, g).solve(b).x());

        Vector exact = new DenseMatrix(a).solve(new DenseVector(b), new DenseVector(b.length));
        double error = x.add(-1, exact).norm(Vector.Norm.Two) / exact.norm(Vector.Norm.Two);
        if (!(error < 1e-6)) {
            throw new AssertionError("the relative error is " + error);
        }
    }
}
