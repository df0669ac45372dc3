package murre.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.analysis.DataSettings;
import murre.data.Occasions;
import murre.data.Schema;

/**
 * The columns that an analysis needs from a file.
 *
 * @param positions where each stands in the file
 * @param covariates for each covariate, its place among those: one, or one for each occasion with −1 where there is none
 * @param unread the names of the other columns
 */
public record Selection(int[] positions, Map<String, int[]> covariates, List<String> unread) implements Serializable {
    /**
     * Picks the columns. A covariate without a column of its own name changes over time if columns have its name and
     * then an occasion's label or number.
     *
     * @param names the file's columns, with an empty name for any that is taken already
     */
    public static Selection of(List<String> names, Set<String> wanted, Occasions occasions) {
        List<Integer> positions = new ArrayList<>();
        Map<String, int[]> covariates = new TreeMap<>();
        for (String name : wanted) {
            int own = Table.position(names, name);
            int[] found = own >= 0 ? new int[] {own} : overTime(names, name, occasions.labels());
            if (Arrays.stream(found).allMatch(position -> position < 0)) {
                found = overTime(
                        names, name, Occasions.numbered(occasions.count()).labels());
            }
            if (Arrays.stream(found).anyMatch(position -> position >= 0)) {
                covariates.put(
                        name,
                        Arrays.stream(found)
                                .map(position -> position >= 0 && positions.add(position) ? positions.size() - 1 : -1)
                                .toArray());
            }
        }
        List<String> unread = IntStream.range(0, names.size())
                .filter(i -> !positions.contains(i) && !names.get(i).isEmpty())
                .mapToObj(names::get)
                .toList();
        return new Selection(positions.stream().mapToInt(Integer::intValue).toArray(), covariates, unread);
    }

    private static int[] overTime(List<String> names, String stem, List<String> labels) {
        return labels.stream()
                .mapToInt(label -> Stream.of("", ".", "_")
                        .mapToInt(joint -> Table.position(names, stem + joint + label))
                        .max()
                        .orElseThrow())
                .toArray();
    }

    /** The schema of data with these columns. */
    public Schema schema(String source, Occasions occasions, Predicate<String> numeric, DataSettings settings) {
        Map<String, Schema.Covariate> typed = new TreeMap<>();
        covariates.forEach((name, columns) -> typed.put(name, new Schema.Covariate(numeric.test(name), columns)));
        return new Schema(source, occasions, typed, unread, settings.levels(), settings.ageAtMarking());
    }
}
