package stars;

import org.curlew.hcurl.plugin.Plugin;
import org.curlew.hcurl.plugin.Registry;

/** Gives the coarsening a name on the command line. */
public final class StarPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        registry.coarsening(
                "stars", "a node with its free neighbours", p -> new StarCoarsening(p.number("damping", 0)));
    }
}
