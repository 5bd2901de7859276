package org.curlew.hcurl.smoothing.steps;

/** What the serial solver and that over ranks share of a system with a simpler one inside. */
public final class NestedSteps {
    /** The share of its size up to which a gradient has no mass. Long rows gather more round-off than those of the lowest order. */
    public static final double NO_MASS = 1e-13;
    /** A cycle on the lowest order costs little beside the sweeps above it, and one alone would set the pace. */
    public static final int CYCLES_ON_LOWEST_ORDER = 3;

    private NestedSteps() {}

    public static String higherOrder(long edges) {
        return "the elements are of higher order, so the levels are those of the lowest-order space, which has " + edges
                + " edges";
    }
}
