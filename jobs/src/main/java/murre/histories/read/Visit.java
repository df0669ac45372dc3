package murre.histories.read;

import java.util.List;
import java.util.stream.Stream;
import murre.source.ParsedRow;

/**
 * One line of a table of visits.
 *
 * @param unit the {@linkplain Identity#likeness likeness} of its site
 * @param site the site as it is written
 * @param time the visit's number, or its day
 * @param symbol what was found, as a character of a history
 * @param values those of the covariates
 */
record Visit(String unit, String site, String season, double time, char symbol, List<String> values, long line)
        implements ParsedRow.Part {
    @Override
    public List<String> fields() {
        return Stream.concat(Stream.of(season, Double.toString(time), String.valueOf(symbol), site), values.stream())
                .toList();
    }

    /** The inverse of {@link #fields}. */
    static Visit read(String unit, List<String> fields, long line) {
        return new Visit(
                unit,
                fields.get(3),
                fields.get(0),
                Double.parseDouble(fields.get(1)),
                fields.get(2).charAt(0),
                fields.subList(4, fields.size()),
                line);
    }
}
