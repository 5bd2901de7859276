package org.curlew.fem;

/** A vector at every point of a mesh, such as a source current or an exact solution. It may jump between cells. */
@FunctionalInterface
public interface VectorFunction {
    /** The value at a point of a cell. The point has 3 coordinates, with z = 0 in 2D; missing components are 0. */
    double[] at(int cell, double[] point);
}
