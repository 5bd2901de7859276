package org.curlew.experiments.bench;

/** A solver gave no time that counts. The message says why, and follows the solver's name. */
final class RunFailure extends Exception {
    RunFailure(String message) {
        super(message);
    }
}
