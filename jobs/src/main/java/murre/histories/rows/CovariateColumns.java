package murre.histories.rows;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Schema;
import murre.histories.settings.DataSettings;
import murre.math.Indices;
import murre.table.Table;

/**
 * The columns that an analysis needs from a file.
 *
 * @param positions where each stands in the file
 * @param covariates for each covariate, its place among those: one, or one for each occasion with −1 where there is none
 * @param unread the names of the other columns
 */
public record CovariateColumns(int[] positions, Map<String, int[]> covariates, List<String> unread)
        implements Serializable {
    /**
     * Picks the columns. A covariate without a column of its own name changes over time if columns have its name and
     * then an occasion's label or number. Where occasions share a label, as the visits of a season do, it may instead
     * have a column for each label.
     *
     * @param names the file's columns, with an empty name for any that is taken already
     */
    public static CovariateColumns of(List<String> names, Set<String> wanted, Occasions occasions) {
        List<Integer> positions = new ArrayList<>();
        Map<String, int[]> covariates = new TreeMap<>();
        for (String name : wanted) {
            int[] found = find(names, name, occasions.labels());
            if (Arrays.stream(found).anyMatch(position -> position >= 0)) {
                Arrays.stream(found)
                        .filter(position -> position >= 0 && !positions.contains(position))
                        .forEach(positions::add);
                covariates.put(
                        name, Arrays.stream(found).map(positions::indexOf).toArray());
            }
        }
        List<String> unread = IntStream.range(0, names.size())
                .filter(i -> !positions.contains(i) && !names.get(i).isEmpty())
                .mapToObj(names::get)
                .toList();
        return new CovariateColumns(
                positions.stream().mapToInt(Integer::intValue).toArray(), covariates, unread);
    }

    /** Every column that has a name, each as a covariate of its own. */
    static CovariateColumns all(List<String> names) {
        int[] positions = Indices.which(names.size(), i -> !names.get(i).isEmpty());
        Map<String, int[]> covariates = new LinkedHashMap<>();
        for (int place = 0; place < positions.length; place++) {
            String name = names.get(positions[place]);
            covariates.put(
                    covariates.containsKey(name) ? name + " (" + (positions[place] + 1) + ")" : name,
                    new int[] {place});
        }
        return new CovariateColumns(positions, covariates, List.of());
    }

    private static int[] find(List<String> names, String name, List<String> labels) {
        if (Table.position(names, name) >= 0) {
            return new int[] {Table.position(names, name)};
        }
        List<String> seasons = labels.stream().distinct().toList();
        int[] byNumber = overTime(names, name, Occasions.numbered(labels.size()).labels());
        if (Arrays.stream(byNumber).skip(seasons.size()).anyMatch(position -> position >= 0)) {
            return byNumber;
        }
        int[] byLabel = overTime(names, name, labels);
        return Arrays.stream(byLabel).anyMatch(position -> position >= 0)
                ? byLabel
                : labels.stream()
                        .mapToInt(label -> byNumber[seasons.indexOf(label)])
                        .toArray();
    }

    private static int[] overTime(List<String> names, String stem, List<String> labels) {
        return labels.stream()
                // A label has lost any leading zeros that its column had.
                .mapToInt(label -> Stream.of("", ".", "_", "0", ".0", "_0", "00", ".00", "_00")
                        .mapToInt(joint -> Table.position(names, stem + joint + label))
                        .filter(position -> position >= 0)
                        .findFirst()
                        .orElse(-1))
                .toArray();
    }

    /** These, and after them some covariates from elsewhere, each with a value for each occasion. */
    CovariateColumns and(List<String> more, List<String> labels, boolean eachApart) {
        Map<String, int[]> all = new LinkedHashMap<>(covariates);
        for (int c = 0; c < more.size(); c++) {
            int[] places = IntStream.range(0, labels.size()).toArray();
            for (int t = 0; t < places.length; t++) {
                places[t] += positions.length + c * places.length;
                all.put(
                        eachApart ? more.get(c) + "." + (t + 1) : more.get(c),
                        eachApart ? new int[] {places[t]} : places);
            }
        }
        return new CovariateColumns(positions, all, unread);
    }

    /** The places of the covariates that have a column of their own for each occasion. */
    int[][] byOccasion() {
        return covariates.values().stream()
                .filter(columns -> columns.length > 1
                        && Arrays.stream(columns)
                                        .filter(column -> column >= 0)
                                        .distinct()
                                        .count()
                                == Arrays.stream(columns)
                                        .filter(column -> column >= 0)
                                        .count())
                .toArray(int[][]::new);
    }

    /** The schema of data with these columns. */
    public Schema schema(Origin source, Occasions occasions, Predicate<String> numeric, DataSettings settings) {
        Map<String, Schema.Covariate> typed = new TreeMap<>();
        covariates.forEach((name, columns) -> typed.put(name, new Schema.Covariate(numeric.test(name), columns)));
        return new Schema(source, occasions, typed, unread, settings.levels(), settings.ageAtMarking());
    }
}
