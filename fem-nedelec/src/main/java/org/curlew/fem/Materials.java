package org.curlew.fem;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;

/** Reads coefficients, and refuses values that would not give a positive semidefinite matrix. */
final class Materials {
    private Materials() {}

    /** 1 / mu. An infinite mu switches the curl term off. */
    static CellProduct reluctivity(Coefficient mu, Mesh mesh, int cell) {
        if (mu instanceof Reluctivity given) {
            return ofAnySign(given.inverse(), mesh, cell);
        }
        Optional<Tensor> tensor = mu.tensorIn(mesh, cell);
        if (tensor.isPresent()) {
            return tensor.get()
                    .inverseProduct()
                    .orElseThrow(() -> new InputException(
                            "mu is " + tensor.get() + " in cell " + (cell + 1) + "; it must be positive definite"));
        }
        double value = mu.in(mesh, cell);
        if (!(value > 0) || Double.isInfinite(1 / value)) {
            throw new InputException("mu is " + value + " in cell " + (cell + 1) + "; it must be positive");
        }
        return CellProduct.scaledBy(1 / value);
    }

    static CellProduct nonNegative(String name, Coefficient coefficient, Mesh mesh, int cell) {
        double value = coefficient.in(mesh, cell);
        if (!(value >= 0)
                || Double.isInfinite(value)
                || !coefficient.tensorIn(mesh, cell).map(Tensor::isSemidefinite).orElse(true)) {
            throw new InputException(
                    name + " is " + value + " in cell " + (cell + 1) + "; it must be finite and not negative");
        }
        return ofAnySign(coefficient, mesh, cell);
    }

    static CellProduct ofAnySign(Coefficient coefficient, Mesh mesh, int cell) {
        Optional<Tensor> tensor = coefficient.tensorIn(mesh, cell);
        return tensor.isPresent() ? tensor.get().product() : CellProduct.scaledBy(coefficient.in(mesh, cell));
    }

    /** A coefficient times a factor. */
    static Coefficient scaled(double factor, Coefficient coefficient) {
        Map<Tensor, Tensor> tensors = Collections.synchronizedMap(new WeakHashMap<>());
        return new Coefficient() {
            @Override
            public double in(Mesh mesh, int cell) {
                return factor * coefficient.in(mesh, cell);
            }

            @Override
            public Optional<Tensor> tensorIn(Mesh mesh, int cell) {
                return coefficient
                        .tensorIn(mesh, cell)
                        .map(tensor -> tensors.computeIfAbsent(tensor, same -> same.times(factor)));
            }
        };
    }
}
