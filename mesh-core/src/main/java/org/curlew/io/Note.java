package org.curlew.io;

import java.io.Serializable;
import java.util.function.Function;

/**
 * Something that the user should know, or the reason for a refusal. Programs go by its kind, and never by its words.
 *
 * @param kind what sort of thing was found
 * @param finding that thing, in one sentence
 * @param cure what to do about it; it may be empty
 * @param setting what the cure calls for
 */
public record Note(Kind kind, String finding, String cure, Setting setting) implements Serializable {
    /** The findings that a program may want to tell apart. */
    public enum Kind {
        /** Any other. */
        GENERAL,
        /** A has a negative energy, and nothing definite to precondition with. */
        INDEFINITE,
        /** A has a null space. */
        SINGULAR,
        /** The levels are those of a simpler system inside the given one. */
        NESTED,
        /** The part of b along the null space was dropped. */
        PROJECTED,
        /** There is no G. */
        WITHOUT_GRADIENT,
        /** The residual is measured more strictly than was asked. */
        STRICTER,
        /** A slow solve went on with a stronger method. */
        FALLBACK
    }

    /** A note of no particular kind. */
    public static Note of(String finding) {
        return of(Kind.GENERAL, finding);
    }

    /** A note without a cure. */
    public static Note of(Kind kind, String finding) {
        return new Note(kind, finding, "", Setting.NONE);
    }

    /** The finding that A is indefinite, with the cure for a wave problem. */
    public static Note indefinite(String finding) {
        return of(Kind.INDEFINITE, finding)
                .curedBy(
                        "a negative beta, as in the wave problem K - k^2 M, needs a definite matrix to precondition with: give K + k^2 M",
                        Setting.DEFINITE_MATRIX);
    }

    /** The same finding with another cure. */
    public Note curedBy(String advice, Setting needed) {
        return new Note(kind, finding, advice, needed);
    }

    /** The same, said of some place, such as a file or an option. */
    public Note within(String place) {
        return new Note(kind, place + ": " + finding, cure, setting);
    }

    /** One line, with a front end's name for the setting; an empty name is left out. */
    public String worded(Function<Setting, String> names) {
        String name = setting == Setting.NONE ? "" : names.apply(setting);
        return finding + (cure.isEmpty() ? "" : "; " + cure) + (name.isEmpty() ? "" : " (" + name + ")");
    }

    /** One line for a Java programmer. */
    @Override
    public String toString() {
        return worded(needed -> needed.inJava);
    }
}
