package murre.spatial.read;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import murre.data.Column;
import murre.data.History;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Indices;
import murre.scr.Session;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.table.StackedColumn;
import murre.table.Table;

/** The covariates of the detectors that the formulas use. Each has one column, or one for each occasion, as snow.1 and snow.2. */
final class DetectorCovariates {
    private final DetectorFiles files;
    private final Map<String, Stack> stacks = new TreeMap<>();

    /**
     * A covariate's values for all detectors, occasion after occasion.
     *
     * @param occasions how many it has, or 0 if it has one value for all
     */
    private record Stack(Column values, int occasions) {}

    DetectorCovariates(DetectorFiles files, TrappingSettings analysis, ReadingLog log) {
        this.files = files;
        for (String name : wanted(analysis)) {
            List<Map<Integer, Integer>> columns =
                    files.tables().stream().map(table -> columns(table, name)).toList();
            if (columns.stream().allMatch(Map::isEmpty)) {
                continue;
            }
            int lacking = columns.indexOf(Map.of());
            if (lacking >= 0) {
                throw new InputException(files.tables().get(lacking).source() + " has no column " + Words.quote(name)
                        + ", which the detectors of other sessions have.");
            }
            int occasions =
                    columns.stream().flatMap(own -> own.keySet().stream()).reduce(0, Math::max);
            StackedColumn stack = new StackedColumn();
            for (int k = 1; k <= Math.max(1, occasions); k++) {
                for (int part = 0; part < columns.size(); part++) {
                    Map<Integer, Integer> own = columns.get(part);
                    stack.add(files.tables().get(part), own.getOrDefault(k, own.getOrDefault(0, -1)));
                }
            }
            stacks.put(name, new Stack(stack.typed(analysis.columnType(name), log), occasions));
        }
    }

    static Set<String> wanted(TrappingSettings analysis) {
        Set<String> wanted = analysis.variables();
        wanted.removeAll(List.of("session", "x", "y"));
        return wanted;
    }

    /** Gives their role to the columns of a table, before its effort is looked for among the rest. */
    static void claim(SmallTable table, TrappingSettings analysis) {
        wanted(analysis)
                .forEach(name -> columns(table, name)
                        .forEach((occasion, position) ->
                                table.as(occasion == 0 ? "covariate" : "covariate by occasion", position)));
    }

    /** The positions of a covariate's columns by occasion, or of its one column under 0. */
    private static Map<Integer, Integer> columns(SmallTable table, String name) {
        int single = Table.position(table.names(), name);
        if (single >= 0) {
            return Map.of(0, single);
        }
        Map<Integer, Integer> positions = new TreeMap<>();
        // Columns of effort, and secr's unnamed covariates T1 and T2, are not a covariate by occasion.
        if (name.matches("(?i)effort|usage|t|b|bk")) {
            return positions;
        }
        Pattern pattern = Pattern.compile(
                "(?i)" + Pattern.quote(name) + (name.matches(".*\\d") ? "[._ ]" : "[._ ]?") + "(\\d{1,9})");
        for (int position = 0; position < table.names().size(); position++) {
            Matcher numbered = pattern.matcher(table.names().get(position));
            if (numbered.matches()) {
                int occasion = Integer.parseInt(numbered.group(1));
                if (occasion < 1 || occasion > History.MOST_OCCASIONS || positions.put(occasion, position) != null) {
                    throw new InputException(table.source() + " has the column " + numbered.group() + ", but those of "
                            + name + " should be numbered by occasion: 1, 2, 3 and so on, each once.");
                }
            }
        }
        return positions;
    }

    /** The covariates before the sessions are known, each as its first column. */
    Map<String, List<Column>> unchecked() {
        Map<String, List<Column>> covariates = new TreeMap<>();
        stacks.forEach((name, stack) -> covariates.put(
                name,
                List.of(stack.values.select(IntStream.range(0, files.count()).toArray()))));
        return covariates;
    }

    /** The covariates without gaps. A gap is refused where a detector is in use, and elsewhere gets a value that is in use. */
    Map<String, List<Column>> filled(List<Session> sessions) {
        int most = Session.mostOccasions(sessions);
        Map<String, List<Column>> covariates = new TreeMap<>();
        stacks.forEach((name, stack) -> {
            BitSet needed = needed(name, stack, sessions);
            int spare = Math.max(0, needed.nextSetBit(0));
            boolean steady = stack.occasions == 0;
            covariates.put(
                    name,
                    Indices.list(
                            steady ? 1 : most,
                            k -> stack.values.select(IntStream.range(k * files.count(), (k + 1) * files.count())
                                    .map(at ->
                                            needed.get(at) || (steady && stack.values.value(at) != null) ? at : spare)
                                    .toArray())));
        });
        return covariates;
    }

    /** The places in a stack of the values that some session uses. */
    private BitSet needed(String name, Stack stack, List<Session> sessions) {
        BitSet needed = new BitSet();
        for (Session session : sessions) {
            for (int k = 0; k < session.occasions(); k++) {
                double[] effort = session.effort()[k];
                for (int j : Indices.which(effort.length, detector -> effort[detector] > 0)) {
                    int at = stack.occasions == 0 ? j : k * files.count() + j;
                    if ((stack.occasions > 0 && k >= stack.occasions) || stack.values.value(at) == null) {
                        throw new InputException(name + " is missing"
                                        + (stack.occasions == 0 ? "" : " for occasion " + (k + 1))
                                        + ", though the detector "
                                        + Words.quote(files.name(j)) + " is in use"
                                        + (stack.occasions == 0 ? "." : " then."))
                                .at(files.where(j));
                    }
                    needed.set(at);
                }
            }
        }
        return needed;
    }
}
