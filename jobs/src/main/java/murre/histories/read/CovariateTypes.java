package murre.histories.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import murre.data.Column;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import murre.histories.rows.DistinctRows;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.math.Doubles;
import murre.math.Indices;
import murre.table.ColumnType;
import murre.table.MissingCodes;
import murre.table.Spellings;

/**
 * What the columns of distinct rows become: numbers, or levels with one spelling each.
 *
 * @param spellings for each column of levels, the spelling to use in place of any other
 */
record CovariateTypes(boolean[] numeric, List<Map<String, String>> spellings) implements Serializable {
    /** What one covariate holds in some blocks. */
    private record Survey(ColumnType.Contents contents, MissingCodes codes) implements Serializable {
        Survey and(Survey more) {
            return new Survey(contents.and(more.contents), codes.and(more.codes));
        }
    }

    static CovariateTypes of(DistinctRows distinct, ReadRequest request) {
        RowMaker maker = distinct.maker();
        CovariateTypes types = new CovariateTypes(
                new boolean[maker.columns()], new ArrayList<>(Collections.nCopies(maker.columns(), Map.of())));
        maker.covariateColumns().covariates().forEach((name, all) -> {
            ColumnType type = request.analysis().columnType(name);
            int[] columns =
                    Arrays.stream(all).filter(column -> column >= 0).distinct().toArray();
            Survey survey = distinct.blocks().each(units -> survey(type, units, columns)).stream()
                    .reduce(Survey::and)
                    .orElseThrow();
            if (type.numeric(survey.contents, maker.origin())) {
                if (!type.factor()) {
                    survey.codes.warn(name, maker.origin(), request.log());
                }
                Arrays.stream(columns).forEach(column -> types.numeric[column] = true);
                return;
            }
            Spellings levels = distinct.blocks().each(units -> levels(units, columns)).stream()
                    .reduce(Spellings::and)
                    .orElseThrow();
            Schema.AgeAtMarking ages = request.data().ageAtMarking();
            Collection<String> known =
                    type.declared().isEmpty() && ages.covariate().equals(name)
                            ? ages.byLevel().keySet()
                            : type.declared();
            Map<String, String> same = levels.join(name, known, maker.origin(), request.log());
            if (known.isEmpty()) {
                levels.reviewLevels(name, maker.origin(), request.log());
            }
            Arrays.stream(columns).forEach(column -> types.spellings.set(column, same));
        });
        return types;
    }

    private static Survey survey(ColumnType type, Units units, int[] columns) {
        return Arrays.stream(columns)
                .mapToObj(column -> new Survey(
                        type.survey(labels(units, column), units.lines()),
                        MissingCodes.of(Doubles.map(labels(units, column), Words::parse), units.lines())))
                .reduce(Survey::and)
                .orElseThrow();
    }

    private static Spellings levels(Units units, int[] columns) {
        Spellings levels = new Spellings();
        for (int column : columns) {
            String[] values = labels(units, column);
            for (int row = 0; row < values.length; row++) {
                levels.add(values[row], units.counts()[row], units.lines()[row]);
            }
        }
        return levels;
    }

    private static String[] labels(Units units, int column) {
        return ((Column.Labels) units.columns().get(column)).values();
    }

    Units apply(Units units) {
        List<Column> columns = Indices.list(numeric.length, column -> {
            Map<String, String> same = spellings.get(column);
            String[] values = labels(units, column);
            return ColumnType.convert(
                    same.isEmpty()
                            ? values
                            : Arrays.stream(values)
                                    .map(value -> same.getOrDefault(value, value))
                                    .toArray(String[]::new),
                    numeric[column]);
        });
        return new Units(units.histories(), units.counts(), units.lines(), columns);
    }
}
