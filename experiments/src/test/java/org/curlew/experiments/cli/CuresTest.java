package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CuresTest {
    @ParameterizedTest
    @EnumSource(
            value = Setting.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"NONE", "COMPLEX_READER"})
    void eachFrontEndNamesASettingInItsOwnTerms(Setting setting) {
        InputException refusal = new InputException(Note.of("found").curedBy("mend", setting)).within("A.mtx");

        assertThat(Cures.worded(refusal.note()))
                .startsWith("A.mtx: found; mend (")
                .contains("--");
        assertThat(refusal).hasMessageStartingWith("A.mtx: found; mend (").hasMessageNotContaining("--");
    }

    @Test
    void aSettingThatOnlyJavaHasGoesUnnamedOnTheCommandLine() {
        Note note = Note.of("found").curedBy("mend", Setting.COMPLEX_READER);

        assertThat(Cures.worded(note)).isEqualTo("found; mend");
        assertThat(note.toString()).contains("readComplexMatrix");
    }

    @Test
    void aCureIsReplacedOnlyForItsKind() {
        var indefinite = new InputException(Note.indefinite("found"));

        assertThat(indefinite.withCure(Note.Kind.INDEFINITE, "mend")).hasMessage("found; mend");
        assertThat(indefinite.withCure(Note.Kind.SINGULAR, "mend").note().setting())
                .isEqualTo(Setting.DEFINITE_MATRIX);
    }
}
