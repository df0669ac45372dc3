package murre.histories.encounters;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Words;
import murre.family.FollowUp;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.Timeline;
import murre.histories.settings.Days;
import murre.histories.settings.Periods;
import murre.histories.settings.Season;
import murre.math.Doubles;
import murre.math.Indices;
import murre.source.LedgerBuilder;
import murre.table.TimeLabels;
import org.jspecify.annotations.Nullable;

/**
 * The occasions of a file of encounters.
 *
 * @param numbers the number that the periods give each occasion
 * @param tracked whether the animals' fates are known, so that a history has the intervals between the occasions, and none after the last
 */
record DatedOccasions(Periods periods, int[] numbers, boolean tracked) implements Serializable {
    /** Intervals that all lie within this share of their mean count as equal. */
    private static final double ALIKE = 0.1;

    private static final double DAYS_IN_YEAR = 365.25;

    /** A closed population is seldom closed for longer than this many days. */
    private static final int LONGEST_CLOSED = 90;

    /** The stated periods or years; else those from the first to the last encounter that counts, or each day that has one. */
    static DatedOccasions of(
            LedgerBuilder ledger, @Nullable RingingTotals totals, Origin origin, String source, ReadRequest request) {
        Periods periods = request.data().encounters().periods(request.family());
        int[] met = ledger.tallies(SightingParser.YEAR).keySet().stream()
                .mapToInt(Integer::parseInt)
                .sorted()
                .toArray();
        if (!(periods instanceof Days days)) {
            int[] years = years(met, totals, request, source);
            if (request.data().encounters().years().length == 0) {
                TimeLabels.warnOfOutliers(
                        "year",
                        ledger.times(SightingParser.YEAR),
                        origin,
                        "Mend it, or choose the years under data.years.",
                        request.log());
            }
            return new DatedOccasions(
                    periods, IntStream.rangeClosed(years[0], years[1]).toArray(), false);
        }
        if (totals != null) {
            throw new InputException(
                    "data.totals gives the numbers ringed by year, but here the occasions are " + days.noun() + "s.");
        }
        if ((met.length < 2 && !(days.stated() && request.family().followUp().isPresent()))
                || (!days.stated() && met.length > History.MOST_OCCASIONS)) {
            throw new InputException(source + " has encounters that count in " + Words.count(met.length) + " "
                    + days.noun() + (met.length == 1 ? "" : "s")
                    + ", but a study needs from 2 to " + History.MOST_OCCASIONS + " occasions. "
                    + (met.length < 2
                            ? "Check the filters and any data.periods. Dates must be exact to the " + days.noun() + "."
                            : "Join the days into longer occasions with data.periods."));
        }
        if (!days.stated()) {
            request.note("The occasions are the " + met.length + " days on which an animal was met."
                    + (request.family().followUp().isPresent()
                            ? ""
                            : " If a day of the study had no capture, list all the days under data.periods."));
        }
        if (!days.stated() && request.family().followUp().isEmpty()) {
            List<TimeLabels.Use> uses = ledger.times(SightingParser.YEAR).stream()
                    .map(use -> new TimeLabels.Use(
                            LocalDate.ofEpochDay(Long.parseLong(use.label())).toString(), use.rows(), use.line()))
                    .toList();
            TimeLabels.warnOfSparse(
                    "day", uses, origin, "Mend it, or list the days under data.periods.", request.log());
        }
        return new DatedOccasions(
                days,
                days.stated() ? days.starts() : met,
                request.family().followUp().isPresent());
    }

    /** With totals, the years start where those do. */
    private static int[] years(int[] encountered, @Nullable RingingTotals totals, ReadRequest request, String source) {
        int[] stated = request.data().encounters().years();
        IntSummaryStatistics met = Arrays.stream(encountered).summaryStatistics();
        IntSummaryStatistics ringed = totals == null || stated.length > 0
                ? met
                : totals.years(request.data()).summaryStatistics();
        int[] years = stated.length > 0 ? stated : new int[] {ringed.getMin(), Math.max(met.getMax(), ringed.getMax())};
        if (stated.length > 0 && years[0] == years[1]) {
            throw new InputException(
                    "data.years has one year alone, and a study needs two or more. For shorter occasions, set data.periods.");
        }
        if (years[0] >= years[1]) {
            throw new InputException(
                    source + " has encounters in " + (met.getCount() == 0 ? "no season" : "one season alone")
                            + " that pass data.keep and data.season, and a study needs two or more. A season needs dates that are exact to within it. For shorter occasions, set data.periods.");
        }
        return years;
    }

    boolean yearly() {
        return periods instanceof Season;
    }

    List<String> labels() {
        return Arrays.stream(numbers)
                .mapToObj(number -> yearly()
                        ? Integer.toString(number)
                        : LocalDate.ofEpochDay(number).toString())
                .toList();
    }

    /** The occasion of an encounter that fits a period, or for a death the one that starts its interval; −1 if there is none. Every record of a tracked animal counts, whatever its date. */
    int of(Sighting one) {
        if (tracked) {
            return 0;
        }
        int number = periods.number(one.days().from());
        return yearly()
                ? (number < numbers[0] || number > numbers[numbers.length - 1] ? -1 : number - numbers[0])
                : Math.max(-1, Arrays.binarySearch(numbers, number));
    }

    /**
     * The code of a tracked animal, from its records in order: it is followed through each interval that lies between its first and its last.
     * Empty if there is none.
     */
    Optional<String> followed(List<Sighting> records, FollowUp fates) {
        int from = Days.latest(numbers, (int) records.get(0).days().to().toEpochDay() - 1) + 1;
        Sighting last = records.get(records.size() - 1);
        // A death on an occasion's first day was found then, and so came before it.
        int before = last.dead() ? 1 : 0;
        int to = Days.latest(numbers, (int) last.days().from().toEpochDay() - before);
        if (last.dead() && to != Days.latest(numbers, (int) last.days().to().toEpochDay() - before)) {
            throw new InputException(
                    "the date of the animal's death is too inexact for one interval. Lengthen the periods, or give the day.");
        }
        boolean dies = last.dead() && to < numbers.length - 1;
        return to < from + (dies ? 0 : 1)
                ? Optional.empty()
                : Optional.of(fates.code(from, to, dies, numbers.length - 1));
    }

    /** The study's occasions. Unless data.intervals says otherwise, the time between days follows from their dates. */
    Occasions occasions(ReadRequest request) {
        if (yearly()) {
            return Timeline.of(numbers.length, labels(), request.analysis(), request.log());
        }
        int[] sessions = sessions(request);
        int count = numbers.length - (tracked ? 1 : 0);
        Occasions plain = Timeline.of(count, labels().subList(0, count), request.analysis(), request.log());
        int last = numbers.length - 1;
        if (request.family().population().isPresent()
                && !request.family().hasSurvivalRate()
                && numbers[last] - numbers[0] > LONGEST_CLOSED) {
            request.log()
                    .warn(
                            "The occasions run from " + labels().get(0) + " to " + labels().get(last)
                                    + ", but a closed population has no births, deaths or movement. Check the dates, narrow them with data.years, data.season or data.periods, or use model = robust.");
        }
        if (!request.family().hasSurvivalRate() || request.data().intervals().length > 0) {
            return plain;
        }
        int[] starts = IntStream.rangeClosed(0, last)
                .filter(t -> t == 0 || sessions[last] == 0 || sessions[t] > sessions[t - 1])
                .map(t -> numbers[t])
                .toArray();
        double mean = (starts[starts.length - 1] - starts[0]) / (starts.length - 1.0);
        boolean equal = IntStream.range(1, starts.length)
                .allMatch(s -> Math.abs(starts[s] - starts[s - 1] - mean) <= ALIKE * mean);
        double unit = mean > DAYS_IN_YEAR / 2 ? DAYS_IN_YEAR : 1;
        request.note((equal
                        ? "The intervals count as equal, so survival is per " + Words.rounded(mean, 3)
                                + (mean == 1 ? " day" : " days")
                        : "The intervals are unequal, so they are taken from the dates and survival is per "
                                + (unit == 1 ? "day" : "year"))
                + ". data.intervals overrides that.");
        return equal
                ? plain
                : new Occasions(
                        plain.labels(),
                        Doubles.tabulate(
                                plain.times().length,
                                t -> ((t > last
                                                        ? 2 * numbers[last] - numbers[last - 1]
                                                        : starts[sessions[last] == 0 ? t : sessions[t]])
                                                - starts[0])
                                        / unit),
                        plain.covariates());
    }

    /** The session of each occasion, which the dates must bear out. */
    private int[] sessions(ReadRequest request) {
        int[] sessions;
        try {
            sessions = request.family().seasons(numbers.length);
        } catch (InputException e) {
            throw new InputException(
                    e.getMessage() + " By their dates, the " + periods.noun() + "s fall into runs of " + runs() + ".");
        }
        IntFunction<IntStream> gaps = step -> IntStream.range(1, numbers.length)
                .filter(t -> sessions[t] - sessions[t - 1] == step)
                .map(t -> numbers[t] - numbers[t - 1]);
        if (gaps.apply(0).max().orElse(0) > gaps.apply(1).min().orElse(Integer.MAX_VALUE)) {
            request.log()
                    .warn(
                            "By data.sessions, two visits of one session lie further apart than two sessions do. By their dates, the "
                                    + periods.noun() + "s fall into runs of " + runs() + ".");
        }
        return sessions;
    }

    /** The lengths of the runs of occasions, where a gap of more than the geometric mean of the least and the greatest ends a run. */
    private List<Integer> runs() {
        IntSummaryStatistics gaps = IntStream.range(1, numbers.length)
                .map(t -> numbers[t] - numbers[t - 1])
                .summaryStatistics();
        int[] starts = IntStream.rangeClosed(0, numbers.length)
                .filter(t -> t == 0
                        || t == numbers.length
                        || numbers[t] - numbers[t - 1] > Math.sqrt((double) gaps.getMin() * gaps.getMax()))
                .toArray();
        return Indices.list(starts.length - 1, run -> starts[run + 1] - starts[run]);
    }
}
