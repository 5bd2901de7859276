package stars;

import org.curlew.fem.Discretisation;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.testing.EdgeCoarseningContract;

class StarCoarseningTest extends EdgeCoarseningContract {
    @Override
    protected EdgeCoarsening coarsening(Discretisation problem) {
        return new StarCoarsening(2);
    }
}
