package org.curlew.gamg.eigen;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.eigen.MatrixPair.Field;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * The imaginary parts of K and M, for a search on stacked complex vectors. It stays a real search: each vector v of a basis is followed
 * by i v, so that real weights make all complex combinations.
 */
final class Loss {
    private final MatrixPair matrices;

    Loss(CsrMatrix stiffness, CsrMatrix mass) {
        matrices = new MatrixPair(Patterns.onParts(stiffness, 2), Patterns.onParts(mass, 2));
    }

    /** Returns i v. */
    static double[] turned(double[] v) {
        int half = v.length / 2;
        double[] turned = new double[v.length];
        for (int i = 0; i < half; i++) {
            turned[i] = -v[half + i];
            turned[half + i] = v[i];
        }
        return turned;
    }

    /** Each field, and then i times it. */
    static List<Field> paired(List<Field> fields) {
        return fields.stream()
                .flatMap(
                        field -> Stream.of(field, new Field(turned(field.x()), turned(field.kx()), turned(field.mx()))))
                .toList();
    }

    /** Fields with the products of the real parts, completed by those of the imaginary ones. */
    List<Field> added(List<Field> fields) {
        List<Field> whole = new ArrayList<>();
        for (Field loss : of(fields)) {
            Field real = fields.get(whole.size());
            var sum = new Field(real.x(), turned(loss.kx()), turned(loss.mx()));
            Vectors.addScaled(1, real.kx(), sum.kx());
            Vectors.addScaled(1, real.mx(), sum.mx());
            whole.add(sum);
        }
        return whole;
    }

    /** The products of the imaginary parts alone. */
    List<Field> of(List<Field> fields) {
        return matrices.fields(fields.stream().map(Field::x).toList());
    }
}
