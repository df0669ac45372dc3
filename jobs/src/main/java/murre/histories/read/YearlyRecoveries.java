package murre.histories.read;

import java.util.List;
import murre.data.History;
import murre.data.InputException;
import murre.data.Words;
import murre.family.Family;
import murre.histories.rows.ReadRequest;

/** Dead recoveries with a column for each year. A row's first 1 is the ringing, and a second is the year by which the bird was found dead. */
final class YearlyRecoveries {
    private YearlyRecoveries() {}

    /** Whether some columns are years, and not MARK's pairs. {@code codes} are the first rows. */
    static boolean detect(HistoryColumns history, List<String> codes, String source, ReadRequest request) {
        Family family = request.family();
        if (history.whole() || !family.notation().holdsRecoveries()) {
            return false;
        }
        boolean years = !history.labels().isEmpty()
                && history.labels().stream().allMatch(label -> label.matches("(18|19|20|21)\\d\\d"));
        long unpaired = codes.stream()
                .filter(code -> code.length() % 2 != 0 || code.indexOf('1') % 2 == 1)
                .count();
        if (family.followUp().isPresent() && years) {
            throw new InputException(source + " has a column for each year, but model = " + family.name()
                    + " needs two: whether the animal was followed through the interval, and whether it died in it.");
        }
        if (family.followUp().isPresent()) {
            return false;
        }
        if (!years && (unpaired < 2 || 5 * unpaired < codes.size() || family.holdsRecaptures())) {
            request.note(
                    "The columns of " + source
                            + " are read in pairs: caught alive, and found dead in the interval that follows. If each is a year, name it by its year.");
            return false;
        }
        if (family.holdsRecaptures()) {
            throw new InputException(
                    source + " has a column for each year, but model = " + family.name()
                            + " needs two: caught alive, and found dead in the interval that follows. For ringings and deaths alone, set model = recovery.");
        }
        request.note("Each column of " + source
                + " is a year. A row's first 1 is the ringing, and a second 1 is a death since the column before it.");
        return true;
    }

    /**
     * A row as MARK's pairs. No column says who died after the last year. So that interval counts as not searched, or is left out
     * where the model uses the dead alone.
     */
    static String pairs(String years, Family family) {
        int ringed = years.indexOf('1');
        int dead = years.lastIndexOf('1');
        if (History.encounters(years) > 2) {
            throw new InputException(Words.quote(years) + " has more than a ringing and a death.");
        }
        StringBuilder code = new StringBuilder();
        for (int t = 0; t < years.length(); t++) {
            char found = t + 1 == years.length() || (t >= ringed && years.charAt(t + 1) == '.')
                    ? '.'
                    : t + 1 == dead && dead > ringed ? '1' : '0';
            code.append(t == ringed ? '1' : '0').append(found);
        }
        return code.substring(0, family.needsAllMarked() ? code.length() : code.length() - 2);
    }
}
