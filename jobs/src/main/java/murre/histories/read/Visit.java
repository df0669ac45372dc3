package murre.histories.read;

import java.util.List;
import java.util.stream.Stream;
import murre.source.NamedParts;
import murre.source.ParsedRow;
import murre.source.Rows;

/**
 * One line of a table of visits.
 *
 * @param name the site as it is written
 * @param time the visit's number, or its day
 * @param symbol what was found, as a character of a history
 * @param values those of the covariates
 */
record Visit(String name, String season, double time, char symbol, List<String> values, long line)
        implements NamedParts.Named {
    ParsedRow.Part partOf(String unit) {
        return new ParsedRow.Part(
                unit,
                name,
                Stream.concat(Stream.of(season, Double.toString(time), String.valueOf(symbol)), values.stream())
                        .toList(),
                line);
    }

    /** The inverse of {@link #partOf}. */
    static Rows.PartMaker<Visit> read(List<String> fields) {
        double time = Double.parseDouble(fields.get(1));
        List<String> values = fields.subList(3, fields.size());
        return (name, line) ->
                new Visit(name, fields.get(0), time, fields.get(2).charAt(0), values, line);
    }
}
