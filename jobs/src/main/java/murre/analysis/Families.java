package murre.analysis;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import murre.data.Options;
import murre.model.Family;
import murre.model.cjs.CormackJollySeber;
import murre.model.livedead.LiveDead;
import murre.model.markov.HiddenMarkov;
import murre.model.markov.Multistate;
import murre.model.nmixture.NMixture;
import murre.model.occupancy.Occupancy;
import murre.model.recovery.Recovery;

/** The one place where families are registered. Each reads its own settings. */
final class Families {
    private static final Map<String, Function<Options, Family>> ALL = new LinkedHashMap<>();

    static {
        ALL.put("cjs", root -> new CormackJollySeber());
        ALL.put("recovery", Recovery::read);
        ALL.put("live-dead", root -> new LiveDead());
        ALL.put("multistate", Multistate::read);
        ALL.put("hmm", HiddenMarkov::new);
        ALL.put("occupancy", root -> Occupancy.SINGLE);
        ALL.put("dynamic-occupancy", Occupancy::readDynamic);
        ALL.put("n-mixture", NMixture::read);
    }

    private Families() {}

    static List<String> names() {
        return List.copyOf(ALL.keySet());
    }

    /** A family's own block has its name, and may hold only the keys that it asks for. */
    static Family read(String name, Section root) {
        Family family = requireNonNull(ALL.get(name)).apply(root);
        if (root.wasAsked(name)) {
            root.block(name).allowing();
        }
        return family;
    }
}
