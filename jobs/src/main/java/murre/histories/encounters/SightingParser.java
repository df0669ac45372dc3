package murre.histories.encounters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import murre.histories.rows.SiteGaps;
import murre.histories.settings.Days;
import murre.histories.settings.Periods;
import murre.source.ParsedRow;
import murre.source.Rows;
import murre.source.Tally;
import murre.source.UsedColumns;
import murre.table.Condition;
import murre.table.Identity;

/**
 * Turns a line into parts of its bird.
 *
 * @param carried the positions of the columns that go with it
 * @param species the position of that column, or −1; likewise {@code site}, which is −1 too if the sites are not reviewed
 * @param keep the filter on rows
 * @param keepSpecies that on the species, which takes or leaves a bird whole
 * @param replaced the first ring of a bird, by each later one
 * @param missing the values under {@code data.missing}, for the columns that a format derives
 */
record SightingParser(
        EncounterFormat format,
        int[] carried,
        int species,
        int site,
        Condition keep,
        Condition keepSpecies,
        Condition keepRinged,
        Map<String, String> replaced,
        Set<String> missing,
        Periods periods,
        boolean usesDead)
        implements Rows.Parser {
    /** The topics of its tallies: the encounters that count, by the number of their year or other period; those under a replaced ring; and the rows of each species. */
    static final String YEAR = "year";

    static final String JOINED = "joined";
    static final String SPECIES = "species";

    /** The same for a second file, which can be filtered only by the columns that it has. */
    SightingParser of(RecoveriesFile file) {
        return new SightingParser(
                file,
                carried,
                species,
                site,
                keep.only(position -> file.own()[position] >= 0),
                keepSpecies.only(position -> file.own()[position] >= 0),
                keepRinged,
                replaced,
                missing,
                periods,
                usesDead);
    }

    @Override
    public List<ParsedRow> parse(String text, long line) {
        List<ParsedRow> rows = new ArrayList<>(4);
        for (EncounterFormat.Encounter one : format.read(text, true)) {
            add(one, line, rows);
        }
        return rows;
    }

    @Override
    public Optional<UsedColumns> columns() {
        if (!(format instanceof EncounterTable table)) {
            return Optional.empty();
        }
        BitSet used = new BitSet();
        Stream.of(carried, new int[] {species, site}, keep.positions(), keepSpecies.positions(), keepRinged.positions())
                .flatMapToInt(Arrays::stream)
                .filter(position -> position >= 0)
                .forEach(used::set);
        return Optional.of(table.columns(
                used,
                ring -> {
                    String key = Identity.ring(ring);
                    return replaced.containsKey(key) ? "" : Identity.likeness(key);
                },
                replaced.isEmpty()));
    }

    private void add(EncounterFormat.Encounter one, long line, List<ParsedRow> rows) {
        String key = Identity.ring(one.ring());
        String first = replaced.get(key);
        List<String> values = one.values();
        String[] kept = new String[carried.length];
        Arrays.setAll(
                kept,
                place -> !missing.isEmpty() && missing.contains(Identity.value(values.get(carried[place])))
                        ? ""
                        : values.get(carried[place]));
        // Putting on a replacement is no ringing, but it shows that the bird was alive.
        boolean replacing = one.ringing() && first != null;
        boolean unknown = one.fate() == EncounterFormat.Fate.UNKNOWN;
        Sighting sighting = new Sighting(
                first == null ? one.ring() : first,
                line,
                one.days(),
                replacing && unknown ? EncounterFormat.Fate.ALIVE : one.fate(),
                one.ringing() && !replacing,
                keep.unmet(values::get),
                keepRinged.unmet(values::get),
                species < 0 ? "" : values.get(species),
                Arrays.asList(kept));
        rows.add(sighting.partOf(Identity.likeness(first == null ? key : Identity.ring(first))));
        if (first != null) {
            rows.add(Tally.of(JOINED, "", line));
        }
        if (!sighting.unkept().isEmpty()) {
            return;
        }
        if (!sighting.species().isEmpty()) {
            rows.add(Tally.of(SPECIES, sighting.species(), line));
        }
        // A day on which another species was caught was a day of trapping too.
        boolean wanted = keepSpecies.unmet(values::get).isEmpty();
        boolean counts = (wanted || (periods instanceof Days && !usesDead))
                && sighting.misfit(periods).isEmpty()
                && (sighting.dead() ? usesDead : sighting.alive() || (one.ringing() && unknown));
        if (counts) {
            int year = periods.number(one.days().from());
            rows.add(Tally.of(YEAR, Integer.toString(year), line));
            if (wanted && site >= 0 && !sighting.dead()) {
                rows.add(SiteGaps.captures(values.get(site), year, 1, line));
            }
        }
    }
}
