package org.curlew.sparse.io;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.curlew.io.files.FileErrors;
import org.curlew.io.files.TextScanner;
import org.curlew.sparse.indices.Indices;

/** Text that holds any number of named matrices and vectors: Octave's default format, and PETSc's {@code ASCII_MATLAB}. */
final class TextVariables {
    private static final Pattern START = Pattern.compile("(?m)^(%(Mat|Vec) Object|[#%] name: .*\\R[#%] type: )");
    private static final Pattern OCTAVE_KEY = Pattern.compile("[#%] (name|type|rows|columns|nnz): (?:global )?(.*)");
    private static final Pattern PETSC_OBJECT =
            Pattern.compile("%(?:Mat|Vec) Object: *(\\w*?) *(\\(.*\\))? *\\d+ MPI.*");
    private static final Pattern PETSC_SIZE = Pattern.compile("% Size = (\\d+) (\\d+)");
    private static final Pattern NUMERIC_TYPE = Pattern.compile(".*(matrix|scalar|range)");
    private static final List<String> READ_TYPES = List.of("sparse matrix", "matrix", "float matrix", "scalar");

    private final TextScanner in;
    private final Numbers numbers;
    private final Choice<Supplier<Parts>> choice;

    /** What the comments have said of the next variable, in Octave's words. */
    private final Map<String, String> stated = new HashMap<>();

    private TextVariables(TextScanner in, FileName file, Numbers numbers) {
        this.in = in;
        this.numbers = numbers;
        this.choice = new Choice<>(file);
    }

    static boolean begins(String head) {
        return START.matcher(head).find();
    }

    static Parts read(TextScanner in, FileName name, Need need, Numbers numbers) {
        var file = new TextVariables(in, name, numbers);
        while (in.hasNext()) {
            if (atNumber(in)) {
                in.skipLine();
            } else {
                file.interpret(in.restOfLine(), need);
            }
        }
        return file.choice.chosen().get();
    }

    private void interpret(String line, Need need) {
        Matcher object = PETSC_OBJECT.matcher(line);
        Matcher size = PETSC_SIZE.matcher(line);
        if (object.matches()) {
            stated.clear();
            stated.put("name", object.group(1));
        } else if (size.matches()) {
            stated.putAll(Map.of("rows", size.group(1), "columns", size.group(2)));
        } else if (line.endsWith("= [")) {
            petscVariable(line.startsWith("zzz "), need);
        } else if (line.matches("[#%] name: .*")) {
            octaveVariable(line);
        }
    }

    private void petscVariable(boolean sparse, Need need) {
        boolean vector = !stated.containsKey("rows");
        if (choice.wants(stated.getOrDefault("name", ""), vector == need.vectors())) {
            take(sparse);
            if (!in.peekLine().startsWith("]")) {
                throw in.error("the closing ']' is missing; the file may have been cut short");
            }
        }
        stated.clear();
    }

    private void octaveVariable(String first) {
        stated.clear();
        for (Matcher key = OCTAVE_KEY.matcher(first); key.matches(); ) {
            stated.put(key.group(1), key.group(2));
            key = OCTAVE_KEY.matcher(in.peekLine());
            if (!key.matches() || key.group(1).equals("name")) {
                break;
            }
            in.skipLine();
        }
        String type = stated.getOrDefault("type", "");
        if (!NUMERIC_TYPE.matcher(type).matches() || !choice.wants(stated.getOrDefault("name", ""))) {
            return;
        }
        if (READ_TYPES.contains(type) && !in.peekLine().contains("ndims")) {
            take(type.startsWith("sparse"));
        } else {
            choice.take(() -> {
                throw numbers.refusal("holds an Octave variable of the type " + FileErrors.quote(type)
                        + ", which is not read from text; save a vector or a matrix with -v7");
            });
        }
    }

    private void take(boolean sparse) {
        DenseArray lines = DenseArray.readWhile(in, () -> in.hasNext() && atNumber(in));
        Map<String, String> sizes = Map.copyOf(stated);
        choice.take(() -> sparse ? sparse(lines, sizes) : dense(lines, sizes));
    }

    private Parts dense(DenseArray lines, Map<String, String> sizes) {
        if (size(sizes, "rows", lines.rows()) != lines.rows()
                || size(sizes, "columns", lines.columns()) != lines.columns()) {
            throw numbers.damaged("its values do not fill the size that it states");
        }
        return Parts.of(lines);
    }

    private Parts sparse(DenseArray lines, Map<String, String> sizes) {
        int width = lines.columns();
        if (size(sizes, "nnz", lines.rows()) != lines.rows() || (lines.rows() > 0 && width != 3 && width != 4)) {
            throw numbers.damaged("it does not hold the entries that it states");
        }
        int[] at = Indices.identity(Math.max(3, width));
        return TripletTables.entries(lines, at, size(sizes, "rows", 0), size(sizes, "columns", 0), numbers);
    }

    private int size(Map<String, String> sizes, String key, int otherwise) {
        String size = sizes.getOrDefault(key, Integer.toString(otherwise));
        return numbers.size(size.matches("\\d{1,18}") ? (double) Long.parseLong(size) : Double.NaN);
    }

    /** NaN and Inf are left for the scanner to refuse. */
    private static boolean atNumber(TextScanner in) {
        return "+-.0123456789".indexOf(in.peek()) >= 0 || in.peekLine().matches("(?i)(nan?|inf)( +[^= ].*)?");
    }
}
