package org.curlew.fem;

/**
 * What the field does to the meshed part of a region; at a frequency, the mean over a period.
 *
 * @param newtons along x, y and z
 * @param torque about the origin, in newton metres
 * @param isCut whether the region reaches the mesh's boundary, so that it may be part of a larger body
 */
public record Force(double[] newtons, double[] torque, boolean isCut) {}
