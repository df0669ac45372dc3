package murre.histories;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import murre.description.UnitType;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.family.Notation;
import murre.histories.read.DataSet;
import murre.histories.read.DataSummary;
import murre.inference.Finding;
import murre.source.Ledger;

/** Says what was read, and notices what in a table of histories is probably a slip. */
final class DataReview {

    private static final int ENOUGH_ANIMALS = 100;
    private static final int ENOUGH_FOR_STATES = 30;
    private static final int ENOUGH_DEATHS = 10;

    /** Leaving out more than this share of the rows may well change the answer. */
    private static final double MOST_REJECTED = 0.05;

    private final Family family;
    private final DataSet data;
    private final Schema schema;
    private final DataSummary summary;

    DataReview(Family family, DataSet data) {
        this.family = family;
        this.data = data;
        schema = data.schema();
        summary = data.summary();
    }

    /** What was read, a sentence or two at a time. */
    List<String> description() {
        UnitType units = family.units();
        List<String> lines = new ArrayList<>(List.of(data.ledger().sentence()));
        lines.add("Read " + Words.count(summary.animals()) + " " + (data.releases() ? "releases" : units.plural())
                + " over "
                + schema.occasions().count()
                + " " + units.occasions() + " from " + schema.source()
                + (units.named() ? "" : ": " + Words.count(summary.rows()) + " distinct rows")
                + (summary.removed() > 0 && !data.releases()
                        ? ", " + Words.count(summary.removed()) + " animals not released"
                        : "")
                + (schema.unread().isEmpty() ? "." : ". Not used: " + Words.list(schema.unread()) + "."));
        double missed = Arrays.stream(summary.unsurveyed()).sum();
        if (missed > 0) {
            lines.add(Words.count(missed)
                    + (units.marked()
                            ? " entries of the histories count as occasions without a survey."
                            : " " + units.occasions() + " were not made."));
        }
        return lines;
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(data.log().findings());
        findings.addAll(onHistories());
        if (family.holdsStates()) {
            findings.addAll(onStates());
        }
        if (family.notation().holdsRecoveries() && family.holdsRecaptures()) {
            findings.addAll(onKnownFates());
        }
        if (family.notation().holdsRecoveries() && family.followUp().isPresent()) {
            findings.addAll(onLastInterval());
        }
        Ledger ledger = data.ledger();
        if (!ledger.rejections().isEmpty()) {
            String message = Words.count(ledger.rejections().size()) + " of " + Words.count(ledger.read())
                    + " rows are bad, and were rejected. If they differ from the rest, the estimates are biased.";
            findings.add(
                    ledger.rejections().size() > MOST_REJECTED * (double) ledger.read()
                            ? Finding.fault(message + " Mend them, or take them out of the file.")
                            : Finding.warning(message));
        }
        schema.unread().stream()
                .filter(name -> name.matches("(?i)n|count|counts|freqs|frequency"))
                .forEach(name -> findings.add(Finding.warning("The column " + Words.quote(name)
                        + " was not used. If it counts the units with each history, rename it freq.")));
        return findings;
    }

    /** Known fates are written in the same pairs, but there no animal is missed before its death. */
    private List<Finding> onKnownFates() {
        double[] deaths = data
                .blocks()
                .each(units -> {
                    double[] own = new double[2];
                    for (int row = 0; row < units.size(); row++) {
                        History history = units.histories()[row];
                        if (HistoryCodes.recovered(history)) {
                            own[
                                            history.code()
                                                            .substring(2 * history.first(), 2 * history.last())
                                                            .matches("(?:[^0.]0)*+[^0.]1")
                                                    ? 0
                                                    : 1] +=
                                    units.counts()[row];
                        }
                    }
                    return own;
                })
                .stream()
                .reduce(DataSummary::add)
                .orElseThrow();
        return deaths[0] < ENOUGH_DEATHS || deaths[1] > 0
                ? List.of()
                : List.of(
                        Finding.warning(
                                "Every animal that was found dead had been met at each occasion until then. If the animals were tracked, an animal that left the study is here taken for missed or dead: set model = known-fate."));
    }

    /** The encounters with one code, and one of their lines. */
    private record StateCount(char code, double count, long line) implements Serializable {
        StateCount and(StateCount more) {
            return new StateCount(code, count + more.count, line);
        }
    }

    /** One mistyped character would add a state to the model. */
    private List<Finding> onStates() {
        Map<Character, StateCount> states = new TreeMap<>();
        Notation notation = family.notation();
        data.blocks()
                .each(units -> states(units, notation))
                .forEach(block -> block.forEach(own -> states.merge(own.code, own, StateCount::and)));
        return states.values().stream()
                .filter(state -> state.count <= 1 && summary.animals() >= ENOUGH_FOR_STATES)
                .map(state ->
                        Finding.warning(schema.origin().at(state.line) + ": this is the only encounter with the code "
                                + state.code + ". If it is a slip, mend it, since it may add a state to the model."))
                .toList();
    }

    private static List<StateCount> states(Units units, Notation notation) {
        Map<Character, StateCount> states = new HashMap<>();
        for (int row = 0; row < units.size(); row++) {
            for (char symbol : notation.live(units.histories()[row].code()).toCharArray()) {
                if (symbol > '0') {
                    states.merge(
                            symbol, new StateCount(symbol, units.counts()[row], units.lines()[row]), StateCount::and);
                }
            }
        }
        return List.copyOf(states.values());
    }

    /** The visits of a session share its label. */
    private String occasion(int t) {
        List<String> labels = schema.occasions().labels();
        String label = labels.get(t);
        return labels.indexOf(label) == labels.lastIndexOf(label)
                ? label
                : label + " (visit " + (t - labels.indexOf(label) + 1) + ")";
    }

    /** If the periods run on past the tracking, only the dead are followed through the last interval. */
    private List<Finding> onLastInterval() {
        int intervals = schema.occasions().count();
        double[] fates = data
                .blocks()
                .each(units -> {
                    double[] own = new double[2 * intervals];
                    for (int row = 0; row < units.size(); row++) {
                        History history = units.histories()[row];
                        if (history.encounters() > 0) {
                            boolean died = HistoryCodes.recovered(history);
                            own[2 * (died ? history.last() - 1 : history.last()) + (died ? 1 : 0)] +=
                                    units.counts()[row];
                        }
                    }
                    return own;
                })
                .stream()
                .reduce(DataSummary::add)
                .orElseThrow();
        int last = IntStream.range(0, fates.length)
                        .filter(at -> fates[at] > 0)
                        .max()
                        .orElse(0)
                / 2;
        boolean censored = last > 0 && fates[2 * last - 2] > fates[2 * last + 1];
        return fates[2 * last] > 0 || !censored
                ? List.of()
                : List.of(
                        Finding.warning(
                                "Only animals that died were followed through the interval from " + occasion(last)
                                        + ", so survival comes out too low. If the tracking ended within it, leave that interval out."));
    }

    private List<Finding> onHistories() {
        List<Finding> findings = new ArrayList<>();
        if (summary.setAside() > 0) {
            findings.add(
                    Finding.warning(
                            Words.count(summary.setAside())
                                    + " visits lack a covariate that a formula uses, so they count as not made and what they found is left out. Fill in the covariate to use them."));
        }
        if (family.needsAllMarked()
                && (data.lone() <= DataSet.FEWEST_LONE
                        || (summary.lone() == 0 && summary.animals() >= ENOUGH_ANIMALS))) {
            findings.add(Finding.fault((data.lone() > 0 ? "Nearly every" : "Every") + " animal in " + schema.source()
                    + " was met again, so it probably lacks those that were marked and never"
                    + " seen again. Without them, the estimates mean nothing. Give a file of encounters the numbers ringed under data.totals, or use the dead alone with"
                    + " model = recovery and recovery.condition = recovered."));
        }
        if (family.units().marked()
                && summary.lone() == summary.animals()
                && family.followUp().isEmpty()
                && (family.population().isEmpty() || family.hasSurvivalRate())) {
            findings.add(
                    Finding.warning(
                            "No animal in " + schema.source()
                                    + " was met again, so the data say nothing of survival. Check the column of rings, the filters, and any file of recoveries."));
        }
        double uninformative = summary.animals() - summary.informative();
        family.uninformativeNote()
                .filter(note -> uninformative > 0)
                .ifPresent(note -> findings.add(Finding.note(Words.count(uninformative) + " " + note)));
        List<String> empty = IntStream.range(1, summary.caught().length)
                .filter(t -> summary.caught()[t] == 0 && summary.unsurveyed()[t] < summary.animals())
                .mapToObj(this::occasion)
                .toList();
        boolean live = family.holdsRecaptures();
        if (live && !empty.isEmpty() && family.predictorNames().contains("p")) {
            findings.add(Finding.warning(
                    "No animal was caught at occasion " + Words.list(empty) + ". If there was no survey, "
                            + (new HashSet<>(schema.occasions().labels()).size()
                                            < schema.occasions().count()
                                    ? "write dots in its place"
                                    : "list it under data.unsurveyed")
                            + "; otherwise it counts as a survey that found nothing, and lowers p."));
        }
        if (live
                && !family.notation().holdsRecoveries()
                && summary.paired()
                && summary.rows() >= 8
                && !data.releases()) {
            findings.add(Finding.warning(
                    "Every history reads as pairs of caught alive and found dead. If that is what they are, these"
                            + " estimates mean nothing: set "
                            + (family.holdsStates()
                                    ? "multistate.recoveries = true."
                                    : "model = recovery, live-dead or known-fate.")));
        }
        return findings;
    }
}
