package murre.family.closed;

import java.util.Optional;
import java.util.function.IntConsumer;
import murre.data.History;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.family.Population;
import murre.math.RandomStream;

/** A family of one or more sessions, in each of which the population is closed. */
abstract class ClosedSessions implements Family, Population {
    final Sessions sessions;
    final Emigration emigration;

    ClosedSessions(Sessions sessions, Emigration emigration) {
        this.sessions = sessions;
        this.emigration = emigration;
    }

    @Override
    public History parse(String code, boolean released) {
        return HistoryCodes.parseBinary(code, released);
    }

    @Override
    public Kernel kernel() {
        return new SessionKernel(sessions, emigration);
    }

    @Override
    public int steps(int occasions) {
        return occasions;
    }

    @Override
    public boolean hasDailyOccasions() {
        return true;
    }

    /** With many visits, every animal may well be caught twice. */
    @Override
    public boolean needsAllMarked() {
        return false;
    }

    @Override
    public boolean informative(History history) {
        return true;
    }

    @Override
    public boolean testedAsCjs() {
        return false;
    }

    @Override
    public Optional<Population> population() {
        return Optional.of(this);
    }

    @Override
    public Counter counter() {
        return new CaptureChance(sessions);
    }

    @Override
    public boolean meetsCondition(History real, String code) {
        return sessions.caught(code, sessions.of(real.first()));
    }

    @Override
    public int cohorts(int occasions) {
        return sessions.count();
    }

    /** Every other animal is caught in each later session too, so that between them they need every slot. */
    @Override
    public History firstEncounter(int first, boolean[] surveyed, int number) {
        char[] code = HistoryCodes.atFirstSurvey(surveyed, sessions.starts()[first])
                .code()
                .toCharArray();
        for (int s = first + 1; s < sessions.count() && number % 2 == 1; s++) {
            code[sessions.starts()[s]] = surveyed[sessions.starts()[s]] ? '1' : '.';
        }
        return parse(new String(code), true);
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        return simulate(entry, surveyed, values, random, session -> {});
    }

    @Override
    public String simulate(
            History entry, boolean[] surveyed, double[][] values, RandomStream random, IntConsumer totals) {
        char[] code = notation().blank(surveyed, -1, '0').toCharArray();
        boolean away = false;
        for (int s = sessions.of(entry.first()); ; s++) {
            if (!away) {
                totals.accept(s);
                sessions.simulate(s, code, values, random);
            }
            if (s == sessions.count() - 1 || random.uniform() >= values[Emigration.SURVIVAL][s]) {
                return new String(code);
            }
            int predictor = emigration.predictor(s, away);
            away = predictor >= 0 && random.uniform() < values[predictor][emigration.slot(s, away)];
        }
    }
}
