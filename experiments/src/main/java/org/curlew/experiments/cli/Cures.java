package org.curlew.experiments.cli;

import java.util.List;
import org.curlew.io.Note;
import org.curlew.io.Noted;

/** Notes in the terms of the command line. */
final class Cures {
    private Cures() {}

    static String worded(Note note) {
        return note.worded(setting -> switch (setting) {
            case NONE, COMPLEX_READER -> "";
            case DEFINITE_MATRIX -> "A_definite.mtx or --definite";
            case COORDINATES -> "coords.mtx or --coords";
            case LOWEST_ORDER -> "P_lowest.mtx and G_lowest.mtx, or --p-lowest and --g-lowest";
            case PROJECTION -> "--project-rhs";
            case KRYLOV_METHOD -> "--krylov";
            case PLUGIN -> "--plugin JAR";
            case REFINEMENT -> "--refine 1";
            case CURL_TERM -> "K.mtx from 'curlew export --split'";
        });
    }

    static List<String> notesOf(Noted source) {
        return source.findings().stream().map(Cures::worded).toList();
    }
}
