package murre.histories.read;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import murre.family.Family;
import murre.fit.DataIdentity;
import murre.histories.rows.DistinctRows;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.histories.settings.HistorySettings;
import murre.model.Specification;
import murre.source.Input;
import murre.source.Ledger;
import murre.source.LocalInput;
import murre.table.ReadingLog;
import murre.text.Digest;

/**
 * A data set as distinct rows in blocks, with what is known of it as a whole.
 *
 * @param layout what kind of file it came from, in words
 * @param lone the share of the birds that have one row alone, in a file of encounters without totals; else NaN
 * @param releases whether the rows are those of an m-array, and not whole histories
 * @param log the role of each column, and what is doubtful in how they were read
 */
public record DataSet(
        Schema schema,
        Blocks<Units> blocks,
        DataSummary summary,
        Ledger ledger,
        String layout,
        String encoding,
        double lone,
        boolean releases,
        ReadingLog log) {
    /** Even where nearly every bird is resighted, more than this share are never met again. */
    public static final double FEWEST_LONE = 0.01;

    /** Reads histories from text, for a fit in the calling thread. */
    public static DataSet of(String source, String text, HistorySettings analysis) {
        return read(new LocalInput(Origin.of(source), "UTF-8", List.of(text)), analysis, Cluster.none(), note -> {});
    }

    /** Reads the data of an analysis, or throws {@link InputException}. */
    public static DataSet read(Input input, HistorySettings analysis, Cluster cluster, Consumer<String> notes) {
        ReadRequest request = new ReadRequest(analysis, false, new ReadingLog(notes));
        DistinctRows distinct = Layout.of(input, request).read(input, request);
        RowMaker maker = distinct.maker();
        Map<String, int[]> covariates = maker.covariateColumns().covariates();
        for (String name : analysis.builtIn()) {
            if (covariates.containsKey(name)
                    && !name.equals(analysis.data().ageAtMarking().covariate())) {
                throw new InputException(Words.quote(name) + " is both built in and a column of "
                        + maker.origin().name() + ". Rename the column.");
            }
        }
        request.log().warnOfShadowed(analysis.builtIn());
        CovariateTypes types = CovariateTypes.of(distinct, request);
        Predicate<String> numeric =
                name -> Arrays.stream(covariates.get(name)).anyMatch(column -> column >= 0 && types.numeric()[column]);
        Blocks<Units> converted = distinct.blocks().map(types::apply);
        Blocks<Units> blocks = converted.onDriver().map(cluster::distribute).orElse(converted);
        Family family = maker.family();
        DataSummary summary = blocks.each(units -> DataSummary.of(units, family)).stream()
                .reduce(DataSummary::and)
                .orElseThrow();
        if (summary.informative() == 0) {
            throw new InputException(
                    maker.origin().name() + " has no " + family.informativeUnit() + ", so nothing can be estimated.");
        }
        return new DataSet(
                maker.covariateColumns().schema(maker.origin(), maker.occasions(), numeric, analysis.data()),
                blocks,
                summary,
                distinct.ledger(),
                distinct.layout(),
                input.encoding(),
                distinct.lone(),
                distinct.releases(),
                request.log());
    }

    /** The digests by which stored runs know these data. The text that they digest must not change. */
    public DataIdentity identity(Specification specification) {
        Family family = specification.family();
        Occasions occasions = schema.occasions();
        StringBuilder used =
                new StringBuilder(summary.fingerprint() + ledger.rejections().size() + occasions.labels());
        used.append(Digest.spelled(occasions.times()));
        new TreeMap<>(occasions.covariates()).values().forEach(column -> used.append(Digest.spelled(column)));
        // Models that use different encounters have different observations, even in one file.
        String observed = summary.histories() + " " + family.notation().length(1) + " "
                + (family.needsAllMarked() || family.population().isPresent()) + " "
                + (family.holdsRecaptures() || !family.units().marked())
                + specification.summedOver().text().toLowerCase(Locale.ROOT)
                + (family.population().isPresent() ? Arrays.toString(family.seasons(occasions.count())) : "");
        return new DataIdentity(
                summary.fingerprint(), Digest.of(used.toString()), Digest.of(observed), Optional.of(ledger));
    }
}
