package murre.histories.encounters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import murre.data.InputException;
import murre.data.Words;
import murre.family.Family;
import murre.family.Notation;
import murre.histories.rows.RowMaker;
import murre.histories.settings.Season;
import murre.source.ParsedRow;
import murre.source.Rows;
import murre.source.Tally;
import org.jspecify.annotations.Nullable;

/**
 * Makes one bird's history from its encounters, and says what became of each.
 *
 * @param places for each of the format's columns, its place among a sighting's values, or −1
 * @param state the place of the state, or −1 if histories hold only 0 and 1
 * @param groups the places of the columns by which the totals are given; null without totals
 */
record HistoryAssembler(
        RowMaker maker,
        Season season,
        int firstYear,
        boolean marksRinging,
        int[] places,
        int state,
        int @Nullable [] groups)
        implements Rows.Assembler<Sighting> {
    /** The tallies of birds: all, those with one row, and those that entered in a year and a group. */
    static final String ALL = "birds";

    static final String LONE = "lone";
    static final String ENTERED = "entered";

    @Override
    public List<ParsedRow> assemble(List<Sighting> parts) {
        List<Sighting> all = parts.stream().sorted(Sighting.IN_TIME).toList();
        Sighting ringing = all.stream()
                .filter(one -> marksRinging ? one.ringing() : one.alive())
                .findFirst()
                .orElse(null);
        List<ParsedRow> rows = new ArrayList<>();
        rows.add(Tally.of(ALL, "", parts.get(0).line()));
        if (all.size() == 1) {
            rows.add(Tally.of(LONE, "", parts.get(0).line()));
        }
        Map<Long, String> bad =
                all.size() == 1 ? new TreeMap<>() : contradictions(parts.get(0).unit(), all, ringing);
        try {
            if (bad.isEmpty()) {
                rows.addAll(history(all, ringing));
            }
        } catch (InputException e) {
            bad.put(parts.get(0).line(), String.valueOf(e.getMessage()));
        }
        for (Sighting one : bad.isEmpty() ? List.<Sighting>of() : all) {
            rows.add(Tally.rejected(one.line()));
            String beside = "its bird has a bad row, "
                    + maker.origin().at(bad.keySet().iterator().next()) + ".";
            rows.add(new ParsedRow.BadLine(
                    bad.getOrDefault(one.line(), beside), bad.containsKey(one.line()), one.line()));
        }
        return rows;
    }

    private Map<Long, String> contradictions(String ring, List<Sighting> all, @Nullable Sighting ringing) {
        Map<Long, String> bad = new TreeMap<>();
        Sighting death = all.stream()
                .filter(Sighting::dead)
                .min(Comparator.comparing(one -> one.days().to()))
                .orElse(null);
        Sighting named =
                all.stream().filter(one -> !one.species().isEmpty()).findFirst().orElse(null);
        LongFunction<String> at = maker.origin()::at;
        for (Sighting one : all) {
            if (named != null && !one.species().isEmpty() && !one.species().equalsIgnoreCase(named.species())) {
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

    /** Why an encounter cannot be used whatever the bird's others are, or empty. */
    private String unusable(Sighting one, boolean isRinging) {
        String misfit = one.misfit(season);
        int occasion = occasion(one);
        if (!one.unkept().isEmpty()) {
            return "by data.keep." + one.unkept();
        }
        if (!isRinging && !one.alive() && !one.dead()) {
            return "not known to be alive or dead";
        }
        if (one.dead() && !maker.family().notation().holdsRecoveries()) {
            return "dead, which this model does not use";
        }
        return !misfit.isEmpty()
                ? misfit
                : occasion < 0 || occasion >= maker.occasions().count() ? "outside the years" : "";
    }

    private int occasion(Sighting one) {
        return season.year(one.days().from()) - firstYear;
    }

    /**
     * A bird enters at its ringing. If that is missing or falls outside, it enters at its first live encounter inside,
     * unless the model or the totals need the ringing itself.
     */
    private List<ParsedRow> history(List<Sighting> all, @Nullable Sighting ringing) {
        Family family = maker.family();
        Sighting described = ringing != null ? ringing : all.get(0);
        String barred = !described.unkeptRinged().isEmpty() ? "by data.keep-ringed." + described.unkeptRinged() : "";
        boolean ringed = ringing != null && unusable(ringing, true).isEmpty();
        // Totals count the birds by their ringing, so with them no bird may enter later.
        boolean mayEnterLater = groups == null && family.holdsRecaptures();
        Predicate<Sighting> enters =
                one -> mayEnterLater && one.alive() && unusable(one, false).isEmpty();
        Sighting entry =
                ringed ? ringing : all.stream().filter(enters).findFirst().orElse(null);
        List<ParsedRow> rows = new ArrayList<>();
        char[] code =
                "0".repeat(family.notation().length(maker.occasions().count())).toCharArray();
        Sighting last = entry;
        boolean found = false;
        for (Sighting one : all) {
            boolean isEntry = entry != null && one.line() == entry.line();
            String reason = !barred.isEmpty()
                    ? barred
                    : isEntry ? "" : unusable(one, ringing != null && one.line() == ringing.line());
            if (reason.isEmpty() && !isEntry) {
                reason = entry == null || occasion(one) < occasion(entry)
                        ? "of a bird without a ringing that can be used"
                        : one.dead()
                                ? (found ? "of a bird that was already found dead" : "")
                                : family.holdsRecaptures() ? "" : "alive, which this model does not use";
            }
            rows.add(Tally.accepted(reason, one.line()));
            if (reason.isEmpty()) {
                mark(code, one, rows);
                found |= one.dead();
                last = one;
            }
            if (one.ringing() && ringing != null && one.line() != ringing.line()) {
                rows.add(Tally.note(
                        "%s rows mark the ringing of a bird that was already ringed, and count as later encounters.",
                        one.line()));
            }
        }
        if (entry != null && last != null && barred.isEmpty()) {
            boolean kept = last.fate() == EncounterFormat.Fate.KEPT
                    && last.line() == all.get(all.size() - 1).line();
            List<String> values = entry.values();
            maker.row(new String(code), kept ? -1 : 1, position -> values.get(places[position]), entry.line())
                    .ifPresent(rows::add);
            rows.addAll(entered(entry, ringed));
        }
        return rows;
    }

    private void mark(char[] code, Sighting one, List<ParsedRow> rows) {
        Notation notation = maker.family().notation();
        int at = one.dead() ? notation.recoveryPosition(occasion(one)) : notation.livePosition(occasion(one));
        char symbol = state < 0 ? '1' : maker.family().symbol(one.values().get(state));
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
            return ringed ? List.of() : List.of(Tally.note(note, entry.line()));
        }
        List<String> group = Arrays.stream(groups).mapToObj(entry.values()::get).toList();
        return List.of(Tally.of(ENTERED, RingingTotals.key(firstYear + occasion(entry), group), entry.line()));
    }
}
