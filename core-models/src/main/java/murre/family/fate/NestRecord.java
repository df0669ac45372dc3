package murre.family.fate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Words;
import murre.family.HistoryCodes;
import murre.family.HistoryFields;

/**
 * The days on which a nest was found, last active and last checked, and its fate. Its code has a character for each day: 1 from the
 * first of those to the second, 2 on the third if it failed, and otherwise 0.
 */
record NestRecord() implements HistoryFields {
    private static final List<String> NAMES = List.of("FirstFound", "LastPresent", "LastChecked", "Fate");

    @Override
    public List<String> names() {
        return NAMES;
    }

    @Override
    public String heading() {
        return "nest survival";
    }

    @Override
    public int occasions(List<String> fields) {
        return days(fields)[2];
    }

    /** The three days, checked against each other and the fate. */
    private static int[] days(List<String> fields) {
        int[] days = new int[3];
        for (int i = 0; i < days.length; i++) {
            double day = Words.parse(fields.get(i));
            if (!(day == Math.rint(day) && day >= 1 && day <= History.MOST_OCCASIONS)) {
                throw new InputException(
                        NAMES.get(i) + " is " + (fields.get(i).isEmpty() ? "missing" : Words.quote(fields.get(i)))
                                + ", but should be a day of the season, a whole number from 1 to "
                                + History.MOST_OCCASIONS + ".");
            }
            days[i] = (int) day;
        }
        double fate = Words.parse(fields.get(3));
        if (fate != 0 && fate != 1) {
            throw new InputException("Fate is " + (fields.get(3).isEmpty() ? "missing" : Words.quote(fields.get(3)))
                    + ", but should be 0 (succeeded) or 1 (failed).");
        }
        if (days[0] > days[1] || days[1] > days[2]) {
            throw new InputException("FirstFound, LastPresent and LastChecked are " + days[0] + ", " + days[1] + " and "
                    + days[2] + ", but none may be later than the next.");
        }
        if (fate == 1 && days[1] == days[2]) {
            throw new InputException("the nest failed, but was still present on day " + days[2]
                    + ", when it was last checked. Fate is 0 for a success and 1 for a failure.");
        }
        if (fate == 0 && days[1] < days[2]) {
            throw new InputException(
                    "the nest succeeded, so LastPresent and LastChecked must both be its day of hatching, but they are "
                            + days[1] + " and " + days[2] + ". Fate is 0 for a success and 1 for a failure.");
        }
        return days;
    }

    @Override
    public String code(List<String> fields, int occasions) {
        int[] days = days(fields);
        return code(days[0] - 1, days[1] - 1, days[2] - 1, occasions);
    }

    /** The days count from 0. */
    static String code(int found, int present, int checked, int occasions) {
        char[] code = "0".repeat(occasions).toCharArray();
        code[checked] = '2';
        Arrays.fill(code, found, present + 1, '1');
        return new String(code);
    }

    @Override
    public List<String> fields(String code) {
        int checked = HistoryCodes.lastEncounter(code);
        return Stream.of(
                        code.indexOf('1') + 1,
                        code.lastIndexOf('1') + 1,
                        checked + 1,
                        code.charAt(checked) == '2' ? 1 : 0)
                .map(String::valueOf)
                .toList();
    }
}
