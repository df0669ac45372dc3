package murre;

import java.util.function.Consumer;
import murre.cluster.Cluster;
import murre.fit.Analysis;
import murre.fit.Job;
import murre.histories.HistoryAnalysis;
import murre.histories.read.DataSet;
import murre.histories.settings.HistorySettings;
import murre.inference.Progress;
import murre.runs.ModelKinds;
import murre.settings.AnalysisSource;
import murre.source.open.Inputs;
import murre.source.open.Sources;

/** The steps from an analysis to its data, for tests. */
public final class Analyses {
    private Analyses() {}

    public static HistorySettings settings(AnalysisSource source) {
        return ((HistoryAnalysis) ModelKinds.analysis(source)).settings();
    }

    public static DataSet data(HistorySettings settings, Cluster cluster, Consumer<String> notes) {
        return DataSet.read(Inputs.open(settings.data().location(), cluster, notes), settings, cluster, notes);
    }

    public static Job job(Analysis analysis, Progress progress) {
        return analysis.read(Sources.single(Cluster.none(), progress::note), progress);
    }
}
