package murre.spatial;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.scr.Animal;
import murre.scr.Session;
import murre.spatial.read.CaptureFile;
import murre.spatial.read.TrappingReader;
import murre.spatial.read.TrappingSettings;
import murre.table.Dates;
import murre.table.ReadingLog;
import murre.table.TimeLabels;

/** The sessions of the open models as a sequence in time. */
final class SessionOrder {
    private static final double DAYS_IN_YEAR = 365.25;

    /** Intervals that all lie within this share of their mean count as equal. */
    private static final double ALIKE = 0.1;

    /** Labels further apart than this, such as 201812 and 201901, are no count of the sessions. */
    private static final int MOST_SKIPPED = 10;

    private SessionOrder() {}

    /** Numbers put sessions in order of time. Any other labels need their order stated. */
    static List<Session> of(List<Session> sessions, TrappingSettings settings, TrappingReader trapping) {
        List<String> labels = Session.labels(sessions);
        boolean numbered = labels.size() == 1 || labels.stream().noneMatch(label -> Double.isNaN(Words.parse(label)));
        Map<String, Long> days = trapping.firstDays();
        List<String> byDate = days.keySet().containsAll(labels)
                ? labels.stream().sorted(Comparator.comparing(days::get)).toList()
                : List.of();
        List<String> order = settings.levels()
                .getOrDefault("session", numbered ? labels : byDate.isEmpty() ? trapping.listedSessions() : byDate);
        if (!settings.levels().containsKey("session")) {
            TimeLabels.unwrapped(labels, false, "List the sessions in order, as in data.groups { session = [...] }.");
        }
        if (order.containsAll(labels) && order.size() > labels.size()) {
            throw new InputException(
                    "no capture is in session "
                            + Words.list(order.stream()
                                    .filter(label -> !labels.contains(label))
                                    .toList())
                            + ". If it was surveyed, give it a row with the animal NONE. If not, take it out of the list of sessions, and set data.intervals.");
        }
        if (!byDate.isEmpty() && Set.copyOf(order).equals(Set.copyOf(labels)) && !order.equals(byDate)) {
            throw new InputException("the sessions are in the order " + Words.list(order)
                    + ", but by their dates it is " + Words.list(byDate)
                    + ". Mend the dates, or list the sessions in that order under data.groups.session.");
        }
        if (!Set.copyOf(order).equals(Set.copyOf(labels))) {
            throw new InputException(
                    "the sessions are " + Words.list(labels)
                            + ", and their order in time is needed. Number them, or list just these in order, as in data.groups { session = [spring, autumn] }.");
        }
        return order.stream().map(label -> sessions.get(labels.indexOf(label))).toList();
    }

    /** The time from each session to the next: as stated, else by their dates or their years, else 1. */
    static double[] intervals(List<Session> sessions, double[] stated, TrappingReader trapping, ReadingLog log) {
        List<String> labels = Session.labels(sessions);
        if (stated.length == 0) {
            return unstated(labels, trapping.firstDays(), log);
        }
        if (stated.length != labels.size() - 1) {
            throw new InputException("data.intervals has " + stated.length + " values, but the sessions "
                    + Words.list(labels) + " need " + (labels.size() - 1) + ".");
        }
        return stated;
    }

    private static double[] unstated(List<String> labels, Map<String, Long> days, ReadingLog log) {
        boolean dated = days.keySet().containsAll(labels);
        double[] times = Doubles.tabulate(
                labels.size(),
                t -> dated ? requireNonNull(days.get(labels.get(t))) / DAYS_IN_YEAR : Words.parse(labels.get(t)));
        double[] gaps = Doubles.tabulate(times.length - 1, t -> times[t + 1] - times[t]);
        double mean = Doubles.sum(gaps) / gaps.length;
        if (dated
                && Arrays.stream(gaps).anyMatch(gap -> Math.abs(gap - mean) > ALIKE * mean)
                && Doubles.min(gaps) > 0) {
            log.accept(
                    "The intervals between sessions are unequal, so they are taken from their first days, and survival is per year. data.intervals overrides that.");
            return Doubles.map(gaps, gap -> Double.parseDouble(Words.rounded(gap, 4)));
        }
        double[] intervals = Dates.intervals(labels, gaps.length, log);
        if (!dated
                && Arrays.stream(gaps).anyMatch(gap -> gap > 1 && gap < MOST_SKIPPED)
                && Doubles.max(intervals) == 1) {
            log.warn(
                    "The numbers of the sessions skip some, but every interval is taken to be 1. Give a session without captures a row with the animal NONE, or set data.intervals.");
        }
        return intervals;
    }

    /** By name, what was seen of each animal in each session, in order. Refuses one that is caught after its death. */
    static Map<String, List<Animal>> byAnimal(CaptureFile captures, List<Session> sessions, ReadingLog log) {
        Map<String, List<Integer>> rows = captures.rowsByAnimal();
        Map<String, List<Animal>> byName = captures.animals(sessions, log).stream()
                .sorted(Comparator.comparingInt(Animal::session))
                .collect(Collectors.groupingBy(Animal::id, TreeMap::new, Collectors.toList()));
        byName.forEach((id, own) -> requireNoReturn(own, requireNonNull(rows.get(id)), sessions, captures));
        return byName;
    }

    private static void requireNoReturn(
            List<Animal> catches, List<Integer> rows, List<Session> sessions, CaptureFile captures) {
        for (int k = 1; k < catches.size(); k++) {
            if (catches.get(k - 1).died()) {
                String label = sessions.get(catches.get(k).session()).label();
                int row = rows.stream()
                        .filter(one -> captures.session(one).equals(label))
                        .findFirst()
                        .orElseThrow();
                String cause =
                        "the animal " + Words.quote(catches.get(k).id()) + " is caught after its death in session "
                                + sessions.get(catches.get(k - 1).session()).label() + ".";
                throw captures.table().mistake(row, cause);
            }
        }
    }
}
