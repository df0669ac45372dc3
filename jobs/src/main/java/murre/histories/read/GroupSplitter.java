package murre.histories.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.fit.Analysis;
import murre.histories.encounters.EncounterFormat;
import murre.histories.encounters.EncounterReader;
import murre.histories.rows.ReadRequest;
import murre.histories.settings.HistorySettings;
import murre.source.Heading;
import murre.source.Input;
import murre.source.LineGroups;
import murre.table.Condition;
import murre.table.Identity;
import murre.table.ReadingLog;
import murre.table.Table;

/** Splits histories by a column, such as the species. A bird goes to a group with all its encounters. */
public final class GroupSplitter {
    private GroupSplitter() {}

    /** Splits the data, leaving out any group that the analysis's own filters would. */
    public static Analysis.Groups split(Input input, HistorySettings analysis, String column) {
        ReadRequest request = new ReadRequest(analysis, false, new ReadingLog(note -> {}));
        Layout layout = Layout.of(input, request);
        List<String> names = layout.names();
        int position = Table.position(names, column);
        if (position < 0) {
            throw new InputException("--by names " + Words.quote(column) + ", which is not a column of "
                    + input.origin().name() + ". "
                    + (layout instanceof Layout.Mark
                            ? "Make a table of a MARK file with murre convert."
                            : Words.suggest(column, names)));
        }
        String name = names.get(position);
        LineGroups.Tagger tagger;
        if (layout instanceof Layout.Encounters encounters) {
            EncounterFormat format = encounters.format();
            Map<String, String> replaced = EncounterReader.replaced(request);
            tagger = text -> format.read(text, false).stream()
                    .findFirst()
                    .map(one -> new LineGroups.Tag(
                            Identity.ring(replaced.getOrDefault(Identity.ring(one.ring()), one.ring())),
                            one.values().get(position)));
        } else {
            Table table = ((Layout.Tabular) layout).table();
            tagger = text -> Optional.of(table.values(text))
                    .filter(values -> !values.isEmpty())
                    .map(values -> new LineGroups.Tag("", values.get(position)));
        }
        List<Condition> filters = Stream.of(
                        analysis.data().rows().keep(),
                        analysis.data().encounters().keepRinged())
                .map(values -> Condition.where(values, List.of(name)))
                .toList();
        SortedMap<String, LineGroups.Group> groups = new TreeMap<>();
        LineGroups.split(input.lines(layout.skipped()), tagger).forEach((level, lines) -> {
            if (filters.stream().allMatch(filter -> filter.unmet(place -> level).isEmpty())) {
                groups.put(level, lines);
            }
        });
        if (groups.isEmpty()) {
            throw new InputException(
                    input.origin().name() + " has no row whose " + name + " can be read and passes the filters.");
        }
        return new Analysis.Groups(
                List.of("data", layout instanceof Layout.Encounters ? "keep-ringed" : "keep", name),
                Heading.of(input),
                groups);
    }
}
