package murre.source;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import murre.cluster.Cluster;
import murre.data.LocatedText;
import murre.histories.settings.DataSettings;
import murre.histories.settings.HistorySettings;

/** Opens each source of data once, however many analyses read it. */
public final class Sources {
    private final Cluster cluster;
    private final Consumer<String> notes;
    private final Map<List<Object>, Input> inputs = new HashMap<>();

    public Sources(Cluster cluster, Consumer<String> notes) {
        this.cluster = cluster;
        this.notes = notes;
    }

    public Input open(HistorySettings analysis) {
        DataSettings data = analysis.data();
        return inputs.computeIfAbsent(
                List.of(data.path().map(LocatedText::text), data.rows().sheet(), data.database()),
                key -> Inputs.open(data, cluster, notes).kept());
    }
}
