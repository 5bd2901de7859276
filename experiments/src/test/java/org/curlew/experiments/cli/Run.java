package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the command line in this JVM. */
record Run(int status, String out, String err) {
    static Run curlew(Object... args) {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
        int status = Curlew.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Run(status, out.toString(), err.toString());
    }

    /** This run, which must have succeeded. */
    Run done() {
        assertThat(status).as(err).isZero();
        return this;
    }

    JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }

    /** Checks for status 2, no result, and one line of error that holds all the given texts. */
    void isRefused(String... texts) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err.lines().filter(line -> !line.startsWith("note: ")))
                .singleElement()
                .asString()
                .startsWith("error: ")
                .contains(texts);
    }
}
