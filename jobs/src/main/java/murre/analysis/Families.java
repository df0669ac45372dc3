package murre.analysis;

import java.util.List;
import murre.model.Family;
import murre.model.cjs.CormackJollySeber;
import murre.model.livedead.LiveDead;
import murre.model.recovery.Recovery;

/** The one place where families are registered. */
final class Families {
    private static final List<Family> ALL = List.of(new CormackJollySeber(), new Recovery(), new LiveDead());

    private Families() {}

    static List<String> names() {
        return ALL.stream().map(Family::name).toList();
    }

    static Family named(String name) {
        return ALL.get(names().indexOf(name));
    }
}
