package murre.histories.encounters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.family.Family;
import murre.family.Notation;
import murre.histories.rows.RowMaker;
import murre.source.ParsedRow;
import murre.source.Rows;
import murre.source.Tally;
import murre.table.DateRange;
import org.jspecify.annotations.Nullable;

/**
 * Makes one bird's history from its encounters, and says what became of each.
 *
 * @param places for each of the format's columns, its place among a sighting's values, or −1
 * @param state the place of the state, or −1 if histories hold only 0 and 1
 * @param groups the places of the columns by which the totals are given; null without totals
 * @param filled the positions of the columns whose value may come from a later encounter
 */
record HistoryAssembler(
        RowMaker maker,
        SightingParser parser,
        DatedOccasions occasions,
        int[] places,
        int state,
        int @Nullable [] groups,
        int[] filled)
        implements Rows.Assembler<Sighting> {
    /** The tallies of birds: all, those with one row, and those that entered in a year and a group. */
    static final String ALL = "birds";

    static final String LONE = "lone";
    static final String ENTERED = "entered";

    @Override
    public boolean ignores(String name) {
        return true;
    }

    /** Whatever this class takes from a date, other than its order among the bird's, must be part of the contribution. */
    @Override
    public Optional<Rows.Contribution> contribution(Sighting one) {
        List<Object> meaning = List.of(
                one.during(occasions.tracked() ? one.days() : DateRange.UNKNOWN),
                occasions.of(one),
                unusable(one, false),
                unusable(one, true),
                unusable(one.asLoss(), false),
                one.month() > 0);
        return Optional.of(new Rows.Contribution(
                one.days().from().toEpochDay(), one.days().to().toEpochDay(), meaning, month(one)));
    }

    @Override
    public List<ParsedRow> assemble(List<Sighting> parts) {
        List<Sighting> all = new ArrayList<>(parts);
        all.sort(Sighting::inTime);
        Sighting ringing = first(all, parser.format().marksRinging() ? Sighting::ringing : Sighting::alive);
        List<ParsedRow> rows = new ArrayList<>();
        rows.add(Tally.of(ALL, "", all.get(0).line()));
        if (all.size() == 1) {
            rows.add(Tally.of(LONE, "", parts.get(0).line()));
        }
        Map<Long, String> bad =
                all.size() == 1 ? new TreeMap<>() : contradictions(parts.get(0).name(), all, ringing);
        try {
            if (bad.isEmpty()) {
                rows.addAll(history(withLosses(all, rows), ringing));
            }
        } catch (InputException e) {
            bad.put(parts.get(0).line(), String.valueOf(e.getMessage()));
        }
        for (long line : bad.isEmpty()
                ? List.<Long>of()
                : all.stream().map(Sighting::line).distinct().toList()) {
            rows.add(Tally.rejected(line));
            String beside = "its bird has a bad row, "
                    + maker.origin().at(bad.keySet().iterator().next()) + ".";
            rows.add(new ParsedRow.BadLine(bad.getOrDefault(line, beside), bad.containsKey(line), line));
        }
        return rows;
    }

    private Map<Long, String> contradictions(String ring, List<Sighting> all, @Nullable Sighting ringing) {
        Map<Long, String> bad = new TreeMap<>();
        Sighting death = null;
        for (Sighting one : all) {
            if (one.dead()
                    && (death == null || one.days().to().isBefore(death.days().to()))) {
                death = one;
            }
        }
        Sighting named = first(all, one -> !one.species().isEmpty());
        LongFunction<String> at = maker.origin()::at;
        for (Sighting one : all) {
            if (named != null
                    && !one.species().isEmpty()
                    && !one.species().equals(named.species())
                    && !parser.format()
                            .speciesGroup(one.species())
                            .equals(parser.format().speciesGroup(named.species()))) {
                bad.put(
                        one.line(),
                        "the ring " + Words.quote(ring) + " is on the species " + Words.quote(one.species())
                                + " here, but on " + Words.quote(named.species()) + " in " + at.apply(named.line())
                                + ".");
            } else if (death != null
                    && (one.alive() || one.ringing())
                    && death.days().before(one.days())) {
                bad.put(
                        one.line(),
                        "the bird " + Words.quote(ring) + " is alive after its death in " + at.apply(death.line())
                                + ".");
            } else if (ringing != null && one.days().before(ringing.days())) {
                bad.put(
                        one.line(),
                        "the bird " + Words.quote(ring) + " is met before its ringing in " + at.apply(ringing.line())
                                + ".");
            }
        }
        return bad;
    }

    /** Where animals are counted by days of trapping, one that is dead on such a day has died in the trap. */
    private List<Sighting> withLosses(List<Sighting> all, List<ParsedRow> rows) {
        Sighting last = all.get(all.size() - 1);
        if (!last.dead()
                || occasions.yearly()
                || maker.family().population().isEmpty()
                || !unusable(last.asLoss(), false).isEmpty()) {
            return all;
        }
        rows.add(Tally.note(
                "%s deaths at an occasion count as losses on capture. Filter out any that were not in a trap.",
                last.line()));
        return Stream.concat(all.stream().limit(all.size() - 1L), Stream.of(last.asLoss()))
                .toList();
    }

    /** Why an encounter cannot be used whatever the bird's others are, or empty. */
    private String unusable(Sighting one, boolean isRinging) {
        String misfit = occasions.tracked() ? "" : one.misfit(parser.periods());
        int occasion = occasions.of(one);
        if (!one.unkept().isEmpty()) {
            return "by data.keep." + one.unkept();
        }
        if (one.fate() == EncounterFormat.Fate.DEAD_AT_RINGING) {
            return "dead when ringed";
        }
        if (!isRinging && !one.alive() && !one.dead()) {
            return "not known to be alive or dead";
        }
        if (one.dead() && !maker.family().notation().holdsRecoveries()) {
            return "dead, which this model does not use";
        }
        return !misfit.isEmpty()
                ? misfit
                : occasion >= 0 ? "" : occasions.yearly() ? "outside the years" : "outside the study's intervals";
    }

    /**
     * A bird enters at its ringing. If that is missing or falls outside, it enters at its first live encounter inside,
     * unless the model or the totals need the ringing itself.
     */
    private List<ParsedRow> history(List<Sighting> all, @Nullable Sighting ringing) {
        Family family = maker.family();
        String unkept = barred(all, ringing != null ? ringing : all.get(0));
        boolean ringed = ringing != null && unusable(ringing, true).isEmpty();
        // Totals count the birds by their ringing, so with them no bird may enter later.
        boolean usesLive = family.holdsRecaptures() || occasions.tracked();
        boolean mayEnterLater = groups == null && usesLive;
        Predicate<Sighting> enters =
                one -> mayEnterLater && one.alive() && unusable(one, false).isEmpty();
        Sighting entry = ringed ? ringing : first(all, enters);
        String barred = !unkept.isEmpty() || entry == null
                ? unkept
                : maker.reasonToDrop(
                        position -> values(entry, all, new ArrayList<>()).get(places[position]));
        List<ParsedRow> rows = new ArrayList<>();
        char[] code =
                "0".repeat(family.notation().length(maker.occasions().count())).toCharArray();
        List<Sighting> used = new ArrayList<>(all.size());
        String[] reasons = new String[all.size()];
        int entryAt = indexOf(entry, all);
        int ringingAt = indexOf(ringing, all);
        boolean found = false;
        for (int i = 0; i < reasons.length; i++) {
            Sighting one = all.get(i);
            String reason = !barred.isEmpty() ? barred : i == entryAt ? "" : unusable(one, i == ringingAt);
            if (reason.isEmpty() && i != entryAt) {
                reason = entry == null || occasions.of(one) < occasions.of(entry)
                        ? "of a bird without a ringing that can be used"
                        : one.dead()
                                ? (found ? "of a bird that was already found dead" : "")
                                : usesLive ? "" : "alive, which this model does not use";
            }
            reasons[i] = reason;

            if (reason.isEmpty()) {
                mark(code, one, rows);
                found |= one.dead();
                used.add(one);
            }
            if (one.ringing() && ringing != null && !one.days().equals(ringing.days())) {
                rows.add(Tally.note(
                        "%s rows mark the ringing of a bird that was already ringed, and count as later encounters.",
                        one.line()));
            }
        }
        String written = used.isEmpty()
                ? ""
                : family.followUp()
                        .map(fates -> occasions.followed(used, fates).orElse(""))
                        .orElse(new String(code));
        Arrays.setAll(
                reasons,
                i -> written.isEmpty() && reasons[i].isEmpty()
                        ? "of an animal that was not followed through a whole interval"
                        : reasons[i]);
        Sighting.account(all, reasons, rows);
        if (entry != null && !written.isEmpty()) {
            addUnit(written, entry, all, used, rows);
            rows.addAll(entered(entry, ringed));
        }
        return rows;
    }

    private void addUnit(String code, Sighting entry, List<Sighting> all, List<Sighting> used, List<ParsedRow> rows) {
        Sighting last = used.get(used.size() - 1);
        boolean kept = !occasions.tracked()
                && last.fate() == EncounterFormat.Fate.KEPT
                && last.equals(all.get(all.size() - 1));
        List<String> values = values(entry, all, rows);
        maker.row(
                        code,
                        kept ? -1 : 1,
                        position -> values.get(places[position]),
                        occasion -> site(entry, used, occasion),
                        entry.line())
                .ifPresent(rows::add);
        if (entry.month() > 0) {
            rows.add(month(entry));
        }
    }

    private static Tally month(Sighting entry) {
        return Tally.of(EncounterReview.MONTH, Integer.toString(entry.month()), entry.line());
    }

    /** A stream would cost more than the rest of a bird's history. */
    private static @Nullable Sighting first(List<Sighting> all, Predicate<Sighting> test) {
        for (int i = 0; i < all.size(); i++) {
            if (test.test(all.get(i))) {
                return all.get(i);
            }
        }
        return null;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing every field would be much slower.
    private static int indexOf(@Nullable Sighting one, List<Sighting> all) {
        int at = all.size() - 1;
        while (at >= 0 && all.get(at) != one) {
            at--;
        }
        return at;
    }

    /** Why a filter leaves out the whole bird, or empty. Its species is that at ringing, or else the first that any row names. */
    private String barred(List<Sighting> all, Sighting described) {
        if (!described.unkeptRinged().isEmpty()) {
            return "by data.keep-ringed." + described.unkeptRinged();
        }
        Sighting named =
                described.species().isEmpty() ? first(all, one -> !one.species().isEmpty()) : described;
        return parser.keepSpecies().reasonToFilter(position -> named == null ? "" : named.species());
    }

    /** A bird's covariates: those at its entry, with any that were asked for filled in from a later row. */
    private List<String> values(Sighting entry, List<Sighting> all, List<ParsedRow> rows) {
        List<String> values = entry.values();
        for (int position : maker.covariateColumns().positions()) {
            int place = places[position];
            String later = !values.get(place).isEmpty()
                    ? ""
                    : all.stream()
                            .map(one -> one.values().get(place))
                            .filter(value -> !value.isEmpty())
                            .findFirst()
                            .orElse("");
            if (later.isEmpty()) {
                continue;
            }
            String name = parser.format().names().get(position);
            if (Arrays.stream(filled).anyMatch(own -> own == position)) {
                values = new ArrayList<>(values);
                values.set(place, later);
                rows.add(Tally.warning(
                        name,
                        maker.origin().at(entry.line()) + ": " + name
                                + " was filled in from a later encounter. Only birds that came back can have it filled in, so survival is biased upward where it is known.",
                        entry.line()));
            } else {
                rows.add(Tally.note(
                        "%s birds lack " + name
                                + " on their first row, and have it on another. data.fill-from-later would use that.",
                        entry.line()));
            }
        }
        return values;
    }

    /** The site at which a bird was last met alive, as of an occasion. */
    private String site(Sighting entry, List<Sighting> used, int occasion) {
        String site = entry.values().get(places[maker.site()]);
        for (Sighting one : used) {
            String own = one.values().get(places[maker.site()]);
            site = !one.dead() && occasions.of(one) <= occasion && !own.isEmpty() ? own : site;
        }
        return site;
    }

    private void mark(char[] code, Sighting one, List<ParsedRow> rows) {
        Notation notation = maker.family().notation();
        int at = one.dead() ? notation.recoveryPosition(occasions.of(one)) : notation.livePosition(occasions.of(one));
        char symbol = state < 0 || one.dead()
                ? '1'
                : maker.family().symbol(one.values().get(state));
        if (code[at] != '0' && code[at] != symbol) {
            rows.add(Tally.note(
                    "%s rows give a bird a second state in one season, where the first is used.", one.line()));
        }
        code[at] = code[at] == '0' ? symbol : code[at];
    }

    private List<ParsedRow> entered(Sighting entry, boolean ringed) {
        if (groups == null) {
            String note =
                    "%s birds have no ringing that can be used, and enter at their first live encounter that can.";
            return ringed || entry.fate() == EncounterFormat.Fate.KEPT
                    ? List.of()
                    : List.of(Tally.note(note, entry.line()));
        }
        List<String> group = Arrays.stream(groups).mapToObj(entry.values()::get).toList();
        return List.of(
                Tally.of(ENTERED, RingingTotals.key(occasions.numbers()[occasions.of(entry)], group), entry.line()));
    }
}
