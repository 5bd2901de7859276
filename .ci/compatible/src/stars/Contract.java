package stars;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.curlew.fem.Discretisation;
import org.curlew.hcurl.testing.EdgeCoarseningContract;
import org.curlew.mesh.CellType;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;

/** Runs the tutorial's test under today's contract, and overrides what the tutorial says a user may. */
public final class Contract extends StarCoarseningTest {
    public static void run() throws ReflectiveOperationException {
        var contract = new Contract();
        assertThat(contract.cellTypes())
                .containsExactlyInAnyOrder(
                        CellType.TRIANGLE, CellType.QUADRILATERAL, CellType.TETRAHEDRON, CellType.HEXAHEDRON);
        assertThat(contract.iterationLimit()).isGreaterThanOrEqualTo(40);
        List<Method> tests = Arrays.stream(EdgeCoarseningContract.class.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(ParameterizedTest.class))
                .toList();
        List<Discretisation> problems =
                contract.problems().map(Named::getPayload).toList();
        assertThat(tests).isNotEmpty();
        assertThat(problems).isNotEmpty();
        for (Method test : tests) {
            test.setAccessible(true);
            for (Discretisation problem : problems) {
                test.invoke(contract, problem);
            }
        }
    }

    @Override
    protected List<CellType> cellTypes() {
        return super.cellTypes();
    }

    @Override
    protected int iterationLimit() {
        return super.iterationLimit();
    }

    @Override
    protected Stream<Named<Discretisation>> problems() {
        return super.problems();
    }
}
