package murre.runs.batch;

import com.typesafe.config.Config;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import murre.cluster.Cluster;
import murre.fit.Analysis;
import murre.inference.Progress;
import murre.runs.ModelKinds;
import murre.settings.AnalysisSource;
import murre.source.Heading;
import murre.source.Lines;
import murre.store.Folder;

/**
 * How one analysis is fitted to any of its groups. It can be sent to a task.
 *
 * @param config with {@code folder}, the parts of the {@link AnalysisSource}
 * @param filter the key of the analysis that picks out one group, in its parts
 */
record GroupFit(String name, Config config, String folder, List<String> filter, Heading heading)
        implements Serializable {
    RunSequence series(Folder batch, String level) {
        return new RunSequence(batch, name, filter.get(2), level);
    }

    BatchIndex.Entry fit(RunSequence series, Supplier<Lines> lines, Cluster cluster, Progress progress) {
        Analysis own =
                ModelKinds.analysis(new AnalysisSource(config, folder).with(filter, List.of(series.group()), "--by"));
        return series.update(own, () -> own.read(heading.over(lines), cluster, progress), cluster, progress);
    }
}
