package murre.input;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import murre.analysis.HistoryAnalysis;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Schema;
import murre.data.Units;
import murre.model.Family;
import murre.model.SiteFamily;

/**
 * A data set as distinct rows in blocks, with what is known of it as a whole.
 *
 * @param layout what kind of file it came from, in words
 * @param lone the share of the birds that have one row alone, in a file of encounters without totals; else NaN
 */
public record DataSet(
        Schema schema,
        Blocks<Units> blocks,
        Census census,
        Ledger ledger,
        String layout,
        String encoding,
        double lone) {
    /** Even where nearly every bird is resighted, more than this share are never met again. */
    public static final double FEWEST_LONE = 0.01;

    /** Reads the data of an analysis, or throws {@link InputException}. */
    public static DataSet read(HistoryAnalysis analysis, Cluster cluster, Consumer<String> notes) {
        return read(Inputs.open(analysis.data(), cluster, notes), analysis, cluster, notes);
    }

    /** Reads histories from text, for a fit in the calling thread. */
    public static DataSet of(String source, String text, HistoryAnalysis analysis) {
        return read(new LocalInput(Origin.of(source), "UTF-8", List.of(text)), analysis, Cluster.none(), note -> {});
    }

    /** Reads data that are open already. */
    public static DataSet read(Input input, HistoryAnalysis analysis, Cluster cluster, Consumer<String> notes) {
        Reading reading = Reading.of(input, new Request(analysis, false, notes));
        RowMaker maker = reading.maker();
        Map<String, int[]> covariates = maker.selection().covariates();
        boolean[] numeric = new boolean[maker.width()];
        Set<String> numericNames = new HashSet<>();
        covariates.forEach((name, all) -> {
            ColumnType type = ColumnType.of(name, analysis);
            int[] columns = Arrays.stream(all).filter(column -> column >= 0).toArray();
            ColumnType.Contents contents = reading
                    .blocks()
                    .each(units -> Arrays.stream(columns)
                            .mapToObj(column -> type.survey(labels(units, column), units.lines()))
                            .reduce(ColumnType.Contents.NONE, ColumnType.Contents::and))
                    .stream()
                    .reduce(ColumnType.Contents.NONE, ColumnType.Contents::and);
            if (type.numeric(contents, maker.origin())) {
                numericNames.add(name);
                Arrays.stream(columns).forEach(column -> numeric[column] = true);
            }
        });
        Blocks<Units> converted = reading.blocks()
                .map(units -> new Units(
                        units.histories(),
                        units.counts(),
                        units.lines(),
                        IntStream.range(0, numeric.length)
                                .mapToObj(column -> ColumnType.convert(labels(units, column), numeric[column]))
                                .toList()));
        Blocks<Units> blocks = converted.atHand().map(cluster::distribute).orElse(converted);
        Family family = maker.family();
        Census census = blocks.each(units -> Census.of(units, family)).stream()
                .reduce(Census::and)
                .orElseThrow();
        if (census.informative() == 0) {
            throw new InputException(maker.origin().name()
                    + (family instanceof SiteFamily
                            ? " has no visit that counts"
                            : !family.needsTheUnseen()
                                    ? " has no animal that was found dead"
                                    : " has no animal that was released before the last occasion")
                    + ", so nothing can be estimated.");
        }
        return new DataSet(
                maker.selection().schema(maker.origin(), maker.occasions(), numericNames::contains, analysis.data()),
                blocks,
                census,
                reading.ledger(),
                reading.layout(),
                input.encoding(),
                reading.lone());
    }

    private static String[] labels(Units units, int column) {
        return ((Column.Labels) units.columns().get(column)).values();
    }

    /** A digest of all that a fit takes from the files: the rows, and the table of occasions too. */
    public String digest() {
        return Fingerprint.of(census.fingerprint() + ledger.rejections().size(), schema.occasions());
    }
}
