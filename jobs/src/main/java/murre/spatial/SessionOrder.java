package murre.spatial;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import murre.data.InputException;
import murre.data.Words;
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
    private SessionOrder() {}

    /** Numbers put sessions in order of time. Any other labels need their order stated. */
    static List<Session> of(List<Session> sessions, TrappingSettings settings, TrappingReader trapping) {
        List<String> labels = Session.labels(sessions);
        boolean numbered = labels.size() == 1 || labels.stream().noneMatch(label -> Double.isNaN(Words.parse(label)));
        List<String> order = settings.levels().getOrDefault("session", numbered ? labels : trapping.listedSessions());
        if (!settings.levels().containsKey("session")) {
            TimeLabels.unwrapped(labels, false, "List the sessions in order, as in data.groups { session = [...] }.");
        }
        if (!Set.copyOf(order).equals(Set.copyOf(labels))) {
            throw new InputException(
                    "the sessions are " + Words.list(labels)
                            + ", and their order in time is needed. Number them, or list just these in order, as in data.groups { session = [spring, autumn] }.");
        }
        return order.stream().map(label -> sessions.get(labels.indexOf(label))).toList();
    }

    /** The time from each session to the next: as stated, unless nothing is. */
    static double[] intervals(List<Session> sessions, double[] stated, Consumer<String> notes) {
        List<String> labels = Session.labels(sessions);
        if (stated.length == 0) {
            return Dates.intervals(labels, labels.size() - 1, notes);
        }
        if (stated.length != labels.size() - 1) {
            throw new InputException("data.intervals has " + stated.length + " values, but the sessions "
                    + Words.list(labels) + " need " + (labels.size() - 1) + ".");
        }
        return stated;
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
