package murre.histories.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.family.Notation;
import murre.source.LedgerBuilder;
import murre.source.ParsedRow;
import murre.source.Tally;
import murre.source.UnitRow;
import murre.table.Identity;
import murre.table.ReadingLog;

/** Notices sites that stop yielding captures while others go on. Their animals look dead, though nobody looked for them. */
public final class SiteGaps {
    private static final String CAPTURES = "captures by site";
    private static final String UNSURVEYED = "no survey by site";

    /** A site's gap is no accident if chance would give it with a log probability below this. */
    private static final double LEAST_LOG_PROBABILITY = -16;

    private static final int SHOWN = 3;

    private SiteGaps() {}

    /** The tally of some live captures at a site, in a year or at an occasion's number. */
    public static Tally captures(String site, int time, double count, long line) {
        return new Tally(CAPTURES, time + " " + site, count, line, "");
    }

    /** Adds the tallies of a row of histories. */
    public static void tally(String site, UnitRow row, Notation notation, List<ParsedRow> out) {
        String code = row.history().code();
        for (int t = row.history().first(); t < notation.occasions(code); t++) {
            char symbol = code.charAt(notation.livePosition(t));
            if (symbol != '0') {
                out.add(
                        symbol > '0'
                                ? captures(site, t, row.count(), row.line())
                                : Tally.of(UNSURVEYED, t + " " + site, row.line()));
            }
        }
    }

    /** Warns of such sites. {@code times} are the rising years or numbers that the tallies give the occasions. */
    public static void review(LedgerBuilder ledger, int[] times, List<String> labels, ReadingLog log) {
        Map<String, String> names = new HashMap<>();
        Map<String, double[]> captures = bySite(ledger.tallies(CAPTURES), times, names);
        Map<String, double[]> unsurveyed = bySite(ledger.tallies(UNSURVEYED), times, names);
        double[] all = new double[labels.size()];
        captures.values().forEach(own -> Arrays.setAll(all, t -> all[t] + own[t]));
        List<String> gaps = new ArrayList<>();
        captures.forEach((site, own) -> {
            double[] skipped = unsurveyed.getOrDefault(site, new double[own.length]);
            int[] followed = IntStream.range(0, own.length)
                    .dropWhile(t -> own[t] == 0)
                    .filter(t -> own[t] > 0 || (skipped[t] == 0 && all[t] > 0))
                    .toArray();
            int[] empty = Arrays.stream(followed).filter(t -> own[t] == 0).toArray();
            // By chance, each of its captures would fall on the empty occasions as often as those of the other sites
            // do.
            double share = Arrays.stream(empty).mapToDouble(t -> all[t]).sum()
                    / Arrays.stream(followed).mapToDouble(t -> all[t] - own[t]).sum();
            if (share < 1 && Arrays.stream(own).sum() * Math.log1p(-share) < LEAST_LOG_PROBABILITY) {
                gaps.add(Words.quote(names.getOrDefault(site, site)) + " in "
                        + Words.list(Arrays.stream(empty).mapToObj(labels::get).toList()));
            }
        });
        if (!gaps.isEmpty()) {
            log.warn(
                    "Nothing was caught at the site "
                            + String.join("; nor at ", gaps.subList(0, Math.min(SHOWN, gaps.size())))
                            + (gaps.size() > SHOWN
                                    ? "; and " + Words.count(gaps.size() - SHOWN) + " more sites have such gaps"
                                    : "")
                            + ". If a site was not run then, its animals look dead, and survival comes out too low. List the occasions on which each site was run in a table under data.effort.");
        }
    }

    private static Map<String, double[]> bySite(Map<String, Tally> tallies, int[] times, Map<String, String> names) {
        Map<String, double[]> sites = new TreeMap<>();
        tallies.forEach((label, tally) -> {
            String[] parts = label.split(" ", 2);
            int t = Arrays.binarySearch(times, Integer.parseInt(parts[0]));
            if (t >= 0 && !parts[1].isEmpty()) {
                names.putIfAbsent(Identity.key(parts[1]), parts[1]);
                sites.computeIfAbsent(Identity.key(parts[1]), site -> new double[times.length])[t] += tally.count();
            }
        });
        return sites;
    }
}
