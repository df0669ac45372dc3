package murre.histories.encounters;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.histories.rows.ReadRequest;
import murre.source.LedgerBuilder;
import murre.table.Identity;

/** Notices what in a file of encounters cannot be what the user meant. */
final class EncounterReview {
    /** The topic of the tallies of birds by the month in which they enter, from 1. */
    static final String MONTH = "month";

    private static final int ENOUGH_BIRDS = 10;
    private static final int MONTHS = 12;
    private static final int QUARTER = 3;

    /** A part of the year with less than this share of the ringings is quiet, and one with more is busy. */
    private static final double QUIET = 0.02;

    private static final double BUSY = 0.1;

    private EncounterReview() {}

    /** Warns if several species are fitted as one, or if a filter leaves out the near relatives of those that it keeps. */
    static void species(LedgerBuilder ledger, SightingParser parser, String source, ReadRequest request) {
        Set<String> all = ledger.tallies(SightingParser.SPECIES).keySet();
        List<String> kept = all.stream()
                .filter(name -> parser.keepSpecies().unmet(position -> name).isEmpty())
                .toList();
        if (kept.isEmpty()
                && !all.isEmpty()
                && parser.keepSpecies().unmet(position -> "").length() > 0) {
            throw new InputException(
                    source + " has no row that passes data.keep. Its species are " + Words.list(all) + ".");
        }
        Set<String> groups = kept.stream().map(parser.format()::speciesGroup).collect(Collectors.toSet());
        List<String> related = all.stream()
                .filter(name ->
                        !kept.contains(name) && groups.contains(parser.format().speciesGroup(name)))
                .toList();
        if (!related.isEmpty()) {
            request.log()
                    .warn(
                            "data.keep.species leaves out the birds ringed as " + Words.list(related)
                                    + ", whose codes differ only in the last digit. If they are the same species, list them too, or filter by species_group.");
        }
        boolean chosen = Stream.of(
                        request.data().rows().keep().keySet(),
                        request.data().encounters().keepRinged().keySet(),
                        request.analysis().covariates())
                .flatMap(Set::stream)
                .anyMatch(name -> name.toLowerCase(Locale.ROOT).contains("species"));
        if (!chosen && kept.stream().map(Identity::value).distinct().count() > 1) {
            request.log()
                    .warn(
                            source + " has the species " + Words.list(kept)
                                    + ", which are fitted as one. Choose under data.keep.species, or fit each with murre batch --by species.");
        }
    }

    /** Warns if the calendar year splits the season of ringing, or starts long before it. */
    static void season(LedgerBuilder ledger, ReadRequest request) {
        double total = (double) ledger.count(MONTH);
        if (request.data().encounters().given().contains("season") || total < ENOUGH_BIRDS) {
            return;
        }
        double[] shares = new double[MONTHS];
        ledger.tallies(MONTH).forEach((month, tally) -> shares[Integer.parseInt(month) - 1] = tally.count() / total);
        int quietest = IntStream.range(0, MONTHS)
                .boxed()
                .min(Comparator.comparingDouble(month -> share(shares, month, QUARTER)))
                .orElseThrow();
        boolean split = share(shares, quietest, QUARTER) < QUIET
                && share(shares, MONTHS - QUARTER, QUARTER) > BUSY
                && share(shares, 0, QUARTER) > BUSY;
        int from = split ? quietest : 0;
        int start = from
                + IntStream.range(0, MONTHS)
                        .filter(months -> share(shares, from, months + 1) > (split ? QUIET : BUSY))
                        .findFirst()
                        .orElse(0);
        String month = Month.of(start % MONTHS + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
        String remedy = " Set data.season { from = \"1 " + month + "\" }.";
        if (split) {
            request.log()
                    .warn(
                            "The ringing runs over New Year, so the calendar year splits each season in two, and a bird met in December and January seems to have survived a year."
                                    + remedy);
        } else if (start >= 2 && request.family().notation().holdsRecoveries()) {
            request.log()
                    .warn("Few birds are ringed before " + month
                            + ", but each year ends on 31 December. So a bird's first interval is cut short, and its survival comes out too high."
                            + remedy);
        }
    }

    /** The share of so many months from one on, counted from 0 and round the year. */
    private static double share(double[] shares, int from, int months) {
        return IntStream.range(from, from + months)
                .mapToDouble(month -> shares[month % MONTHS])
                .sum();
    }
}
