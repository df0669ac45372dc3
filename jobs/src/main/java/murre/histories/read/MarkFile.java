package murre.histories.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Origin;
import murre.data.Words;
import murre.histories.rows.DistinctRows;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.histories.settings.DataSettings;
import murre.source.Input;
import murre.source.LedgerBuilder;
import murre.source.ParsedRow;
import murre.source.Rows;
import murre.source.Tally;
import murre.table.Condition;
import murre.table.Identity;
import org.jspecify.annotations.Nullable;

/** Reads MARK's .inp format: records of a history, a count for each group and any covariates; or recovery matrices. */
public final class MarkFile {
    private static final Pattern START = Pattern.compile(
            "(?i)\\s*+(?:/\\*|recovery\\s++matrix|nest\\s++survival|[0-9A-Z.]++[ \t]++[-\\d][^\n;]*+;\\s*+(?:$|/\\*|[0-9A-Z.]++[ \t]))");
    private static final Pattern HEADER = Pattern.compile("(?i)[^*]*?\\b(?:ch\\b|H:)");

    private final Origin origin;
    private final ReadRequest request;
    private final Rows.Builder rows = new Rows.Builder();
    private final List<List<String>> groups = new ArrayList<>(List.of(List.of()));
    private final List<String> names = new ArrayList<>();
    private final List<RecoveryMatrix> matrices = new ArrayList<>();
    private final Condition keep;
    private final Set<String> missing;
    private @Nullable RowMaker maker;

    private MarkFile(Origin origin, ReadRequest request) {
        this.origin = origin;
        this.request = request;
        DataSettings settings = request.data();
        if (!settings.groupsOrdered()) {
            throw new InputException("data.groups has several factors, and " + origin.name()
                    + " needs their order. Write them as a list, the"
                    + " fastest varying first: groups = [{ sex = [male, female] }, { age = [young, adult] }].");
        }
        settings.groups().forEach((factor, levels) -> {
            if ((long) groups.size() * levels.size() > DataSettings.MOST_GROUPS) {
                throw new InputException("data.groups gives more than " + Words.count(DataSettings.MOST_GROUPS)
                        + " groups, which is the limit.");
            }
            List<List<String>> earlier = List.copyOf(groups);
            groups.clear();
            levels.forEach(level -> earlier.forEach(group ->
                    groups.add(Stream.concat(group.stream(), Stream.of(level)).toList())));
            names.add(factor);
        });
        names.addAll(settings.covariates());
        keep = request.keep(names, origin.name());
        missing = request.missing().stream().map(Identity::value).collect(Collectors.toSet());
        if (!names.isEmpty()) {
            request.log().columns(origin.files().get(0), names);
        }
        request.log().role(origin.files().get(0), "filter", names, keep.positions());
    }

    /** Whether a file is in this format. RMark's tables and E-SURGE's are often named .inp too, and have a header. */
    static boolean recognises(String name, String start) {
        return START.matcher(start).lookingAt()
                || (name.toLowerCase(Locale.ROOT).matches(".*\\.inp(\\.gz)?")
                        && !HEADER.matcher(start).lookingAt());
    }

    public static DistinctRows read(Input input, ReadRequest request) {
        MarkFile file = new MarkFile(input.origin(), request);
        MarkGroups headed = request.family()
                .fields()
                .map(fields -> new MarkGroups(fields, file.groups.size(), input))
                .orElse(null);
        boolean matrix = false;
        for (int number = 0; number < input.origin().files().size(); number++) {
            int own = number;
            MarkRecords.scan(input.origin().files().get(own), input.whole(own), (record, line) -> {
                if (headed == null) {
                    file.take(record, Origin.line(own, line));
                } else {
                    file.take(headed, record, Origin.line(own, line));
                }
            });
            matrix |= !file.matrices.isEmpty();
            file.matrices.forEach(file::expand);
            file.matrices.clear();
        }
        if (file.maker == null) {
            throw new InputException(input.origin().name() + " has no histories.");
        }
        LedgerBuilder ledger = request.ledger(input.origin());
        Rows rows = file.rows.build();
        ledger.add(rows);
        String layout = matrix ? "a MARK recovery matrix" : "a MARK file";
        return DistinctRows.finish(file.maker, rows, List.of(), ledger.build(request.log()), layout, Double.NaN);
    }

    private void take(MarkGroups headed, List<String> record, long line) {
        if (!new LocatedText("", origin.at(line)).read(none -> headed.opens(record))) {
            RowMaker own = maker != null
                    ? maker
                    : RowMaker.of(
                            origin, headed.occasions(), List.of(), names, request.site(names, origin.name()), request);
            maker = own;
            Rows.read(
                            (text, number) -> parse(
                                    own,
                                    headed.usual(
                                            record, request.data().covariates().size()),
                                    line),
                            "",
                            line)
                    .forEach(rows::add);
        }
    }

    private void take(List<String> record, long line) {
        LocatedText history = new LocatedText(record.get(0), origin.at(line));
        RecoveryMatrix.begin(record, line).ifPresentOrElse(matrices::add, () -> {
            if (history.text().equalsIgnoreCase("known")) {
                throw history.mistake(
                        "these are the numbers at risk and dead in each interval. model = known-fate needs a history for each animal, with two characters for each interval.");
            }
            if (history.text().equalsIgnoreCase("nest")) {
                throw history.mistake("these are nests, which need model = nest.");
            }
            if (!matrices.isEmpty()) {
                matrices.get(matrices.size() - 1).add(record, line);
                return;
            }
            if (maker == null && record.size() - 1 != expected()) {
                throw history.mistake(
                        "the record has " + (record.size() - 1) + " numbers after its history, but " + expected()
                                + (expected() == 1 ? " is" : " are")
                                + " declared, and a MARK file does not say which are groups and which are covariates."
                                + " Name them in order, as in --groups sex=male,female or --covariates mass,wing, or under data.groups and data.covariates.");
            }
            RowMaker own = maker(history);
            Rows.read((text, number) -> parse(own, record, line), "", line).forEach(rows::add);
        });
    }

    private int expected() {
        return groups.size() + request.data().covariates().size();
    }

    private RowMaker maker(LocatedText first) {
        maker = maker != null ? maker : RowMaker.of(origin, first, List.of(), names, request);
        return maker;
    }

    private List<ParsedRow> parse(RowMaker own, List<String> record, long line) {
        if (record.size() - 1 != expected()) {
            throw new InputException("the record has " + (record.size() - 1)
                    + " numbers after its history, but earlier ones have " + expected() + ". Is a semicolon missing?");
        }
        List<String> covariates = record.subList(1 + groups.size(), record.size()).stream()
                .map(value -> value.matches("\\.|NA") || missing.contains(Identity.value(value)) ? "" : value)
                .toList();
        List<ParsedRow> made = new ArrayList<>();
        String filtered = "";
        for (int group = 0; group < groups.size(); group++) {
            List<String> values = Stream.concat(groups.get(group).stream(), covariates.stream())
                    .toList();
            double count = RowMaker.count(record.get(1 + group));
            String unkept = keep.reasonToFilter(values::get);
            String reason = unkept.isEmpty() ? own.reasonToDrop(values::get) : unkept;
            own.row(own.family().code(record.get(0)), reason.isEmpty() ? count : 0, values::get, line)
                    .ifPresent(made::add);
            filtered = count != 0 && !reason.isEmpty() ? reason : filtered;
        }
        made.add(Tally.accepted(made.isEmpty() ? filtered : "", line));
        return made;
    }

    private void expand(RecoveryMatrix matrix) {
        LocatedText heading = new LocatedText("", origin.at(matrix.heading()));
        if (!request.family().notation().holdsRecoveries()
                || request.family().followUp().isPresent()
                || request.family().holdsStates()
                || !request.data().covariates().isEmpty()) {
            throw heading.mistake("this is a recovery matrix, which needs model = recovery and has no covariates.");
        }
        if (matrix.group() < 0 || matrix.group() >= groups.size()) {
            throw heading.mistake("this is the matrix of group " + (matrix.group() + 1) + ", but " + groups.size()
                    + " is declared. Name the groups in order, as in --groups age=adult,young, or under data.groups.");
        }
        List<String> values = groups.get(matrix.group());
        String reason = keep.reasonToFilter(values::get);
        for (RecoveryMatrix.Entry entry : matrix.entries(origin)) {
            LocatedText code = new LocatedText(entry.code(), origin.at(entry.line()));
            RowMaker own = maker(code);
            code.read(text -> own.row(text, reason.isEmpty() ? entry.count() : 0, values::get, entry.line()))
                    .ifPresent(rows::add);
        }
        for (long line : matrix.lines()) {
            rows.add(Tally.read(line));
            rows.add(Tally.accepted(reason, line));
        }
    }
}
