package org.curlew.fem;

import java.util.List;

/** The functions inside a prism: those of its bottom, which fall as 1 - z, times z. */
record PrismFunctions() implements QuadraticElement.Family {
    @Override
    public int count() {
        return 2;
    }

    @Override
    public List<VectorJet> at(CellBasis cell, int[] corners) {
        ScalarJet z = cell.rise(corners[0], corners[3]);
        return new TriangleFunctions()
                .at(cell, corners).stream().map(ofBottom -> ofBottom.times(z)).toList();
    }
}
