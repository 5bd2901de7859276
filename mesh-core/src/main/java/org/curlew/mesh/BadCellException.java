package org.curlew.mesh;

import org.curlew.io.InputException;

/** A cell that no mesh can hold. A reader catches it to name the cell as its file does. */
final class BadCellException extends InputException {
    private final int cell;
    private final String fault;

    BadCellException(int cell, String fault) {
        super("cell " + (cell + 1) + " " + fault);
        this.cell = cell;
        this.fault = fault;
    }

    int cell() {
        return cell;
    }

    String fault() {
        return fault;
    }
}
