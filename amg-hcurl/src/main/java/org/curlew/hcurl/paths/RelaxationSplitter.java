package org.curlew.hcurl.paths;

import java.util.Arrays;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** See {@link NodalSplitter#byCompatibleRelaxation(int, double)}. */
record RelaxationSplitter(int sweeps, double targetRate) implements NodalSplitter {
    // A node is a candidate if its error reaches this share of the largest among the nodes that can still be coarse.
    private static final double SLOW = 0.5;

    RelaxationSplitter {
        if (sweeps < 1) {
            throw new InputException("compatible relaxation needs at least 1 sweep, not " + sweeps);
        }
        if (!(targetRate > 0 && targetRate < 1)) {
            throw new InputException("the target rate must lie between 0 and 1, not " + targetRate);
        }
    }

    @Override
    public boolean[] coarseNodes(NodalGraph graph) {
        CsrMatrix matrix = graph.matrix();
        boolean[] coarse = new boolean[graph.nodeCount()];
        boolean[] decided = new boolean[coarse.length];
        for (int node = graph.level().nodeCount(); node < coarse.length; node++) {
            PaperAlgorithms.makeCoarse(node, matrix, coarse, decided);
        }
        double[] error = new double[coarse.length];
        boolean grown = true;
        while (grown && relax(matrix, coarse, error) > targetRate) {
            double largest = 0;
            for (int node = 0; node < coarse.length; node++) {
                largest = Math.max(largest, decided[node] ? 0 : Math.abs(error[node]));
            }
            grown = false;
            for (int node = 0; node < coarse.length; node++) {
                if (!decided[node] && Math.abs(error[node]) >= SLOW * largest) {
                    PaperAlgorithms.makeCoarse(node, matrix, coarse, decided);
                    grown = true;
                }
            }
        }
        return coarse;
    }

    /** Relaxes the error 1 on the fine nodes, and returns the reduction by the last sweep. */
    private double relax(CsrMatrix matrix, boolean[] coarse, double[] error) {
        double[] diagonal = matrix.diagonal();
        Arrays.setAll(error, node -> coarse[node] ? 0 : 1);
        double before = 0;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            before = Vectors.norm(error);
            for (int node = 0; node < error.length; node++) {
                if (!coarse[node] && diagonal[node] > 0) {
                    error[node] -= matrix.rowTimes(node, error) / diagonal[node];
                }
            }
        }
        return before == 0 ? 0 : Vectors.norm(error) / before;
    }
}
