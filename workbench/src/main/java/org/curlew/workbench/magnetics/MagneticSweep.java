package org.curlew.workbench.magnetics;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.MagneticProblem;
import org.curlew.io.InputException;
import org.curlew.problems.MeshOption;
import org.curlew.problems.MeshSettings;
import org.curlew.problems.Problems;
import org.curlew.problems.TypedNumbers;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/**
 * The values that the frequency, or one coil's current, takes in turn.
 *
 * @param name {@code frequency}, {@code coil:REGION} or {@code solid:REGION}
 * @param values as typed
 */
public record MagneticSweep(String name, List<String> values) {

    public MagneticSweep {
        if (!name.matches("(?s)frequency|(coil|solid):.+") || values.isEmpty()) {
            throw new InputException(
                    "--sweep " + name + ": write frequency=V1,V2,..., coil:REGION=V1,V2,... or solid:REGION=V1,V2,...");
        }
        for (String value : values) {
            if (name.equals("frequency")
                    ? !(TypedNumbers.parse(value).orElse(-1) >= 0)
                    : !TypedNumbers.isComplex(value)) {
                throw new InputException("--sweep " + name + ": '" + value + "' is no "
                        + (name.equals("frequency") ? "frequency" : "current")
                        + "; give numbers between commas, such as 50,1e3");
            }
        }
    }

    /** Reads {@code NAME=V1,V2,...}. */
    public static MagneticSweep parse(String text) {
        int equals = text.lastIndexOf('=');
        return equals < 0
                ? new MagneticSweep(text, List.of())
                : new MagneticSweep(
                        text.substring(0, equals).strip(),
                        Stream.of(text.substring(equals + 1).split(",", -1))
                                .map(String::strip)
                                .toList());
    }

    boolean isOfFrequency() {
        return name.equals("frequency");
    }

    /** With its unit. */
    String label() {
        return isOfFrequency() ? "frequency (Hz)" : "current in " + region() + " (A)";
    }

    /** The real and the imaginary part. */
    double[] at(int run) {
        return TypedNumbers.oneComplex(values.get(run));
    }

    /** For a plot: the value, or its size if any is complex. */
    double position(int run) {
        return IntStream.range(0, values.size()).allMatch(k -> at(k)[1] == 0) ? at(run)[0] : Vectors.norm(at(run));
    }

    MeshSettings applyTo(MeshSettings settings, int run) {
        return isOfFrequency()
                ? settings.with("frequency", values.get(run))
                : settings.with(
                        name.startsWith("coil") ? MeshOption.COIL : MeshOption.SOLID, region(), values.get(run));
    }

    /** The problem of a run, from that of another. Both are static, or neither is. */
    MagneticProblem applyTo(MagneticProblem problem, int run) {
        if (isOfFrequency()) {
            return at(run)[0] == problem.frequency() ? problem : problem.atFrequency(at(run)[0]);
        }
        int cell = Problems.region(problem.discretisation().mesh(), "--sweep", region())
                .member(0);
        ComplexVector currents = problem.currents();
        for (int k : Indices.where(
                currents.length(), coil -> problem.coils().get(coil).region().contains(cell))) {
            currents.real()[k] = at(run)[0];
            currents.imaginary()[k] = at(run)[1];
        }
        return problem.withCurrents(currents);
    }

    private String region() {
        return name.substring(name.indexOf(':') + 1);
    }
}
