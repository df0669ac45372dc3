package murre.histories.read;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Schema;
import murre.data.Units;
import murre.family.Family;
import murre.fit.DataIdentity;
import murre.histories.rows.DistinctRows;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.histories.settings.HistorySettings;
import murre.source.Input;
import murre.source.Ledger;
import murre.source.LocalInput;
import murre.table.ColumnType;
import murre.text.Digest;

/**
 * A data set as distinct rows in blocks, with what is known of it as a whole.
 *
 * @param layout what kind of file it came from, in words
 * @param lone the share of the birds that have one row alone, in a file of encounters without totals; else NaN
 */
public record DataSet(
        Schema schema,
        Blocks<Units> blocks,
        DataSummary summary,
        Ledger ledger,
        String layout,
        String encoding,
        double lone) {
    /** Even where nearly every bird is resighted, more than this share are never met again. */
    public static final double FEWEST_LONE = 0.01;

    /** Reads histories from text, for a fit in the calling thread. */
    public static DataSet of(String source, String text, HistorySettings analysis) {
        return read(new LocalInput(Origin.of(source), "UTF-8", List.of(text)), analysis, Cluster.none(), note -> {});
    }

    /** Reads the data of an analysis, or throws {@link InputException}. */
    public static DataSet read(Input input, HistorySettings analysis, Cluster cluster, Consumer<String> notes) {
        ReadRequest request = new ReadRequest(analysis, false, notes);
        DistinctRows distinct = Layout.of(input, request).read(input, request);
        RowMaker maker = distinct.maker();
        Map<String, int[]> covariates = maker.covariateColumns().covariates();
        boolean[] numeric = new boolean[maker.columns()];
        Set<String> numericNames = new HashSet<>();
        covariates.forEach((name, all) -> {
            ColumnType type = analysis.columnType(name);
            int[] columns = Arrays.stream(all).filter(column -> column >= 0).toArray();
            List<ColumnType.Contents> parts = distinct.blocks().each(units -> contents(type, units, columns));
            if (type.numeric(
                    parts.stream().reduce(ColumnType.Contents.NONE, ColumnType.Contents::and), maker.origin())) {
                numericNames.add(name);
                Arrays.stream(columns).forEach(column -> numeric[column] = true);
            }
        });
        Blocks<Units> converted = distinct.blocks().map(units -> typed(units, numeric));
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
                maker.covariateColumns()
                        .schema(maker.origin(), maker.occasions(), numericNames::contains, analysis.data()),
                blocks,
                summary,
                distinct.ledger(),
                distinct.layout(),
                input.encoding(),
                distinct.lone());
    }

    private static ColumnType.Contents contents(ColumnType type, Units units, int[] columns) {
        return Arrays.stream(columns)
                .mapToObj(column -> type.survey(labels(units, column), units.lines()))
                .reduce(ColumnType.Contents.NONE, ColumnType.Contents::and);
    }

    private static Units typed(Units units, boolean[] numeric) {
        Column[] columns = new Column[numeric.length];
        Arrays.setAll(columns, column -> ColumnType.convert(labels(units, column), numeric[column]));
        return new Units(units.histories(), units.counts(), units.lines(), List.of(columns));
    }

    private static String[] labels(Units units, int column) {
        return ((Column.Labels) units.columns().get(column)).values();
    }

    /** The digests by which stored runs know these data. The text that they digest must not change. */
    public DataIdentity identity(Family family) {
        Occasions occasions = schema.occasions();
        StringBuilder used =
                new StringBuilder(summary.fingerprint() + ledger.rejections().size() + occasions.labels());
        used.append(Digest.spelled(occasions.times()));
        new TreeMap<>(occasions.covariates()).values().forEach(column -> used.append(Digest.spelled(column)));
        // Models that use different encounters have different observations, even in one file.
        String observed = summary.histories() + " " + family.notation().length(1) + " " + family.needsAllMarked() + " "
                + (family.holdsRecaptures() || !family.units().marked());
        return new DataIdentity(
                summary.fingerprint(), Digest.of(used.toString()), Digest.of(observed), Optional.of(ledger));
    }
}
