package murre.source.open;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import murre.cluster.Cluster;
import murre.settings.DataLocation;
import murre.source.Input;
import org.jspecify.annotations.Nullable;

/** Opens the tables that analyses name. */
public final class Sources {
    private final Cluster cluster;
    private final Consumer<String> notes;
    private final @Nullable Map<List<Object>, Input> opened;

    private Sources(Cluster cluster, Consumer<String> notes, @Nullable Map<List<Object>, Input> opened) {
        this.cluster = cluster;
        this.notes = notes;
        this.opened = opened;
    }

    /** For one analysis, whose lines need not be kept. */
    public static Sources single(Cluster cluster, Consumer<String> notes) {
        return new Sources(cluster, notes, null);
    }

    /** For several analyses: each table is fetched once, however many of them read it. */
    public static Sources shared(Cluster cluster, Consumer<String> notes) {
        return new Sources(cluster, notes, new HashMap<>());
    }

    public Cluster cluster() {
        return cluster;
    }

    public Input open(DataLocation location) {
        return opened == null
                ? Inputs.open(location, cluster, notes)
                : opened.computeIfAbsent(
                        List.of(location.path().text(), location.decoding(), location.timeZone(), location.database()),
                        key -> Inputs.open(location, cluster, notes).kept());
    }
}
