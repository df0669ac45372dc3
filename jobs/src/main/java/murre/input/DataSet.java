package murre.input;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import murre.analysis.AnalysisSource;
import murre.analysis.HistoryAnalysis;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Schema;
import murre.data.Stated;
import murre.data.Units;
import murre.model.Family;
import murre.model.SiteFamily;

/** A data set as distinct rows in blocks, with what is known of it as a whole. */
public record DataSet(Schema schema, Blocks<Units> blocks, Census census) {
    /** A table up to this size is read on the driver, which is quicker than starting Spark SQL. */
    private static final long SMALL_FILE = 16L << 20;

    /** Reads the data of an analysis, or throws {@link InputException}. */
    public static DataSet read(HistoryAnalysis analysis, Cluster cluster, Consumer<String> notes) {
        Stated location = analysis.data()
                .path()
                .orElseThrow(() -> new InputException("the analysis has no data. Set data.path, or give --data."));
        String source = Sheet.source(location);
        Reading reading;
        if (AnalysisSource.isUrl(location.text())) {
            reading = SparkReader.read(source, location.text(), analysis, cluster, notes);
        } else if (new File(location.text()).length() > SMALL_FILE
                && !source.toLowerCase(Locale.ROOT).endsWith(".inp")) {
            reading = SparkReader.read(
                    source, "file:" + Path.of(location.text()).toAbsolutePath(), analysis, cluster, notes);
        } else {
            reading = Reading.local(source, Sheet.text(location, notes), analysis, notes);
        }
        return typed(reading, analysis, cluster);
    }

    /** Reads histories from text, for a fit in the calling thread. */
    public static DataSet of(String source, String text, HistoryAnalysis analysis) {
        return typed(Reading.local(source, text, analysis, note -> {}), analysis, Cluster.none());
    }

    private static DataSet typed(Reading reading, HistoryAnalysis analysis, Cluster cluster) {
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
            if (type.numeric(contents, maker.source())) {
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
            throw new InputException(maker.source()
                    + (family instanceof SiteFamily
                            ? " has no visit that counts"
                            : " has no animal that was released before the last occasion")
                    + ", so nothing can be estimated.");
        }
        return new DataSet(
                maker.selection().schema(maker.source(), maker.occasions(), numericNames::contains, analysis.data()),
                blocks,
                census);
    }

    private static String[] labels(Units units, int column) {
        return ((Column.Labels) units.columns().get(column)).values();
    }
}
