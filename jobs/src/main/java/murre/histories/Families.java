package murre.histories;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import murre.data.Options;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.family.livedead.LiveDead;
import murre.family.markov.HiddenMarkov;
import murre.family.markov.Multistate;
import murre.family.nmixture.NMixture;
import murre.family.occupancy.Occupancy;
import murre.family.recovery.Recovery;
import murre.settings.Section;

/** The one place where families are registered. Each reads its own settings. */
public final class Families {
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

    public static List<String> names() {
        return List.copyOf(ALL.keySet());
    }

    /** A family's own block has its name, and may hold only the keys that it asks for. */
    public static Family read(String name, Section root) {
        Family family = requireNonNull(ALL.get(name)).apply(root);
        if (root.wasAsked(name)) {
            root.block(name).allowing();
        }
        return family;
    }
}
