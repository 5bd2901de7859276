package org.curlew.workbench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.curlew.gamg.krylov.Status;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void valuesAreWrittenAsScriptsSeeThemAndNestedNullsStay() {
        Json inner = new Json().put("error", Double.NaN).putIf(false, "note", "none");
        Json json = new Json().put("status", Status.ITERATION_LIMIT).put("measures", Stream.of(inner.build()));

        assertThat(json.build()).hasToString("{\"status\":\"iteration-limit\",\"measures\":[{\"error\":null}]}");
    }
}
