package murre.runs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import murre.analysis.DataSettings;
import murre.analysis.HistoryAnalysis;
import murre.cluster.Cluster;
import murre.data.Stated;
import murre.input.Input;
import murre.input.Inputs;

/** Opens each source of data once, however many analyses read it. */
final class Sources {
    private final Cluster cluster;
    private final Consumer<String> notes;
    private final Map<List<Object>, Input> inputs = new HashMap<>();

    Sources(Cluster cluster, Consumer<String> notes) {
        this.cluster = cluster;
        this.notes = notes;
    }

    Input open(HistoryAnalysis analysis) {
        DataSettings data = analysis.data();
        return inputs.computeIfAbsent(
                List.of(data.path().map(Stated::text), data.rows().sheet(), data.database()),
                key -> Inputs.open(data, cluster, notes).kept());
    }
}
