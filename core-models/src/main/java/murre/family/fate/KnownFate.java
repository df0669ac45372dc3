package murre.family.fate;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Words;
import murre.description.Citation;
import murre.description.Conditioning;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.family.HistoryCodes;
import murre.family.Notation;
import murre.formula.Predictor;
import murre.math.RandomStream;

/** Tracked animals. An interval is 10 if the animal survived it, 11 if it died in it, and 00 if it was not followed. */
public final class KnownFate extends FollowedUnits {
    @Override
    public ModelDescription description() {
        return ModelDescription.ofMarkedAnimals(
                        "known-fate",
                        "known-fate model",
                        new Citation(
                                "Pollock KH, Winterstein SR, Bunck CM, Curtis PD (1989). Survival analysis in telemetry studies: the staggered entry design. Journal of Wildlife Management 53, 7–15."),
                        Label.intervalProbability("phi", "Survival"))
                .given(Conditioning.FOLLOW_UP);
    }

    @Override
    public Notation notation() {
        return Notation.LIVE_DEAD_PAIRS;
    }

    @Override
    public History parse(String code, boolean released) {
        String meanings = "two characters for each interval: 10 (survived it), 11 (died in it) or 00 (not followed)";
        HistoryCodes.requireOnly(code, "01.", meanings);
        if (code.length() % 2 != 0) {
            throw new InputException(Words.quote(code) + " has an odd length. A history holds " + meanings + ".");
        }
        if (!released) {
            throw new InputException(
                    "a count of tracked animals cannot be negative. An animal that left the study has 00 from then on.");
        }
        int last = code.lastIndexOf('1');
        for (int at = 0; at <= last; at += 2) {
            String pair = code.substring(at, at + 2);
            if (!pair.matches("1[01]|[0.][0.]")) {
                throw new InputException(Words.quote(code) + " has " + pair + " in interval " + (at / 2 + 1)
                        + ". A history holds " + meanings + "."
                        + (pair.equals("01")
                                ? " Deaths of animals that were not tracked need model = recovery or live-dead."
                                : ""));
            }
            if (pair.equals("11") && at + 1 < last) {
                throw new InputException(
                        Words.quote(code) + " dies in interval " + (at / 2 + 1) + ", but is followed later.");
            }
        }
        return last < 0
                ? new History(code, true, 0, 0)
                : new History(code, true, code.indexOf('1') / 2, (last + 1) / 2);
    }

    @Override
    public String code(int from, int to, boolean dies, int occasions) {
        return "00".repeat(from)
                + "10".repeat(to - from)
                + (dies ? "11" : "")
                + "00".repeat(occasions - to - (dies ? 1 : 0));
    }

    @Override
    public boolean survived(History history, int interval) {
        return history.code().startsWith("10", 2 * interval);
    }

    @Override
    public boolean diedWithin(History history, int interval) {
        return history.code().startsWith("11", 2 * interval);
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        return survival(occasions, 0.9);
    }

    @Override
    public boolean hasDailyOccasions() {
        return true;
    }

    @Override
    public String informativeUnit() {
        return "animal that was followed through an interval";
    }

    /** Followed to the end of the study, wherever there is a survey. */
    @Override
    public History firstEncounter(int first, boolean[] surveyed, int number) {
        return parse(
                IntStream.range(0, surveyed.length)
                        .mapToObj(t -> t >= first && surveyed[t] ? "10" : "00")
                        .collect(Collectors.joining()),
                true);
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        StringBuilder code = new StringBuilder();
        boolean alive = true;
        for (int t = 0; t < surveyed.length; t++) {
            boolean followed = alive && survived(entry, t);
            alive &= t < entry.first() || random.uniform() < values[0][t];
            code.append(!followed ? "00" : alive ? "10" : "11");
        }
        return code.toString();
    }
}
