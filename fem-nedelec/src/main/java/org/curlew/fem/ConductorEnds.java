package org.curlew.fem;

/** How conductors that go on for ever, between parallel walls or through periodic sides, are connected far away. */
public enum ConductorEnds {
    /** To nothing: the net current of each is zero. */
    APART("apart, so that none has a net current"),
    /** To each other: their net currents add up to zero. */
    JOINED("joined at their far ends, so that their net currents add up to zero"),
    /** To the walls, which are perfect conductors. They may then carry a coil's current back, or pass their own to their mirror images. */
    GROUNDED("grounded, so that a net current may return through the walls");

    final String meaning;

    ConductorEnds(String meaning) {
        this.meaning = meaning;
    }
}
