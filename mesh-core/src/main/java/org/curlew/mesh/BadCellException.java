package org.curlew.mesh;

import org.curlew.io.InputException;

/** A cell that no mesh can hold. A reader catches it to name the cell as its file does. */
public final class BadCellException extends InputException {
    private final int cell;
    private final String fault;

    /** The fault of a cell, which counts from 0. */
    BadCellException(int cell, String fault) {
        super("cell " + (cell + 1) + " " + fault);
        this.cell = cell;
        this.fault = fault;
    }

    /** The cell, counting from 0. */
    public int cell() {
        return cell;
    }

    /** What is wrong and the cure, in words that follow the cell's name. */
    public String fault() {
        return fault;
    }
}
