package murre.histories;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import murre.cluster.Cluster;
import murre.data.History;
import murre.family.Family;
import murre.family.SiteFamily;
import murre.histories.read.DataSet;
import murre.histories.read.RawHistories;
import murre.histories.settings.HistorySettings;
import murre.inference.Finding;
import murre.inference.optimise.Identification;
import murre.model.Model;

/**
 * What was understood of a data set, before any fit.
 *
 * @param histories the number of distinct histories, whatever their covariates
 */
public record Inspection(
        Family family,
        DataSet data,
        long histories,
        List<RawHistories.ColumnSummary> columns,
        Optional<GoodnessOfFit> tests,
        Optional<ReleaseArray> recoveries,
        List<Finding> findings) {
    /** Reads the data, and checks the formulas against them. */
    public static Inspection of(HistorySettings analysis, Cluster cluster, Consumer<String> notes) {
        boolean sites = analysis.specification().family() instanceof SiteFamily;
        DataSet data = DataSet.read(
                sites ? analysis : analysis.alsoReading(analysis.data().groups().keySet()), cluster, notes);
        Model model = Model.of(analysis.specification(), data.schema(), data.blocks());
        Family family = model.family();
        HistoryJob.requirePossible(family, data);
        int width = family.width();
        Set<String> codes = new HashSet<>();
        data.blocks()
                .map(units -> Arrays.stream(units.histories())
                        .map(History::code)
                        .distinct()
                        .toList())
                .forEach(codes::addAll);
        return new Inspection(
                family,
                data,
                codes.size(),
                RawHistories.read(analysis, cluster, note -> {}).columns(),
                GoodnessOfFit.of(family, data),
                width == 2
                        ? data.blocks().each(ReleaseArray::ofRecoveries).stream()
                                .reduce(ReleaseArray::and)
                        : Optional.empty(),
                Stream.concat(
                                new DataReview(family, data).findings().stream(),
                                Identification.ofDesign(model.parameters()).stream())
                        .toList());
    }
}
