package org.curlew.gamg.interpolation;

import org.curlew.io.InputException;

/** An interpolation was refused, before any work on it, because P would have too many entries. */
public final class DenseInterpolationException extends InputException {
    DenseInterpolationException(String message) {
        super(message);
    }
}
