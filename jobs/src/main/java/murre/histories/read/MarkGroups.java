package murre.histories.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import murre.data.InputException;
import murre.data.Words;
import murre.family.HistoryFields;
import murre.source.Input;

/** Turns the records of a MARK file that holds {@link HistoryFields}, group after group under headings, into those of a usual one. */
final class MarkGroups {
    private final HistoryFields fields;
    private final Pattern heading;
    private final int groups;
    private int occasions = 2;
    private int group;

    /** Finds the length of the study, which takes a pass over the files. Bad records are left to the next pass. */
    MarkGroups(HistoryFields fields, int groups, Input input) {
        this.fields = fields;
        this.groups = groups;
        heading = Pattern.compile("(?i)" + fields.heading() + "(?: group ?= ?(\\d{1,4}))?");
        for (int file = 0; file < input.origin().files().size(); file++) {
            MarkRecords.scan(
                    input.origin().files().get(file),
                    input.whole(file),
                    (record, line) -> occasions = Math.max(occasions, needed(record)));
        }
    }

    private int needed(List<String> record) {
        try {
            return fields.occasions(own(record));
        } catch (InputException leftToTheParser) {
            return 0;
        }
    }

    private List<String> own(List<String> record) {
        if (record.size() <= fields.names().size()) {
            throw new InputException("a record holds " + Words.list(fields.names())
                    + ", a count and any covariates, but this one has " + record.size() + " values.");
        }
        return record.subList(0, fields.names().size());
    }

    int occasions() {
        return occasions;
    }

    /** Whether a record is a heading, whose group those that follow then have. */
    boolean opens(List<String> record) {
        Matcher opening = heading.matcher(String.join(" ", record));
        if (!opening.matches()) {
            return false;
        }
        group = opening.group(1) == null ? 0 : Integer.parseInt(opening.group(1)) - 1;
        if (group < 0 || group >= groups) {
            throw new InputException(
                    "this opens group " + (group + 1) + ", but " + groups
                            + " is declared. Name the groups in order, as in --groups habitat=grass,crop, or under data.groups.");
        }
        return true;
    }

    /** The record as a code, a count for each group and so many covariates. */
    List<String> usual(List<String> record, int covariates) {
        List<String> usual = new ArrayList<>(List.of(fields.code(own(record), occasions)));
        int count = fields.names().size();
        if (record.size() != count + 1 + covariates) {
            throw new InputException(
                    "the record has " + (record.size() - count - 1) + " numbers after its count, but " + covariates
                            + " covariates are declared. Name them in order, as in --covariates cover,height, or under data.covariates.");
        }
        usual.addAll(Collections.nCopies(groups, "0"));
        usual.set(1 + group, record.get(count));
        usual.addAll(record.subList(count + 1, record.size()));
        return usual;
    }
}
