package murre.family.cjs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import murre.data.History;
import murre.data.Occasions;
import murre.description.Citation;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.diagnostics.Recaptures;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.formula.Predictor;
import murre.math.Indices;
import murre.math.RandomStream;
import murre.parameter.Link;

/**
 * Live recaptures, conditional on first capture: apparent survival {@code phi} and recapture {@code p}.
 *
 * @param trapResponse whether {@code p} has two slots for each occasion: for an animal that was missed at the one before, and for one
 *     that was caught
 */
public record CormackJollySeber(boolean trapResponse) implements Family {
    /** The factor that tells those slots apart. */
    private static final String CAUGHT_BEFORE = "td";

    static final int SURVIVAL = 0;
    static final int CAPTURE = 1;

    public CormackJollySeber() {
        this(false);
    }

    @Override
    public Family offering(Set<String> names) {
        return new CormackJollySeber(names.contains(CAUGHT_BEFORE));
    }

    @Override
    public Set<Recaptures.Test> answeredTests() {
        return trapResponse ? Set.of(Recaptures.Test.NEXT_TIME) : Set.of();
    }

    @Override
    public ModelDescription description() {
        return ModelDescription.ofMarkedAnimals(
                "cjs",
                "Cormack–Jolly–Seber model",
                new Citation(
                        "Lebreton J-D, Burnham KP, Clobert J, Anderson DR (1992). Modeling survival and testing biological hypotheses using marked animals: a unified approach with case studies. Ecological Monographs 62, 67–118."),
                Label.intervalProbability("phi", "Apparent survival"),
                Label.probability("p", "Recapture probability"));
    }

    @Override
    public History parse(String code, boolean released) {
        return HistoryCodes.parseBinary(code, released);
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        int count = occasions.count();
        Predictor.Need followed = HistoryCodes::followed;
        Predictor.Need sought =
                (history, t) -> followed.test(history, t) && history.code().charAt(t + 1) != '.';
        List<Predictor.Slot> byResponse = Indices.list(
                2 * (count - 1),
                slot -> Predictor.Slot.at(slot / 2, slot / 2 + 1, Map.of(CAUGHT_BEFORE, Integer.toString(slot % 2))));
        Predictor.Need responding = (history, slot) ->
                sought.test(history, slot / 2) && (history.code().charAt(slot / 2) == '1') == (slot % 2 == 1);
        return List.of(
                new Predictor("phi", Link.LOGIT, Predictor.perUnitOfTime(occasions, count - 1), followed, 0.7),
                trapResponse
                        ? new Predictor("p", Link.LOGIT, byResponse, responding, 0.4)
                        : new Predictor("p", Link.LOGIT, Predictor.atOccasions(1, count), sought, 0.4));
    }

    @Override
    public Kernel kernel() {
        return new CjsKernel(false, trapResponse ? 2 : 1);
    }

    @Override
    public Optional<Factorisation> factorise(boolean[] varying) {
        if (varying[CAPTURE] || trapResponse) {
            return Optional.empty();
        }
        return Optional.of(
                varying[SURVIVAL]
                        ? new Factorisation(new CjsCounts(false), Optional.of(new CjsKernel(true, 1)))
                        : new Factorisation(new CjsCounts(true), Optional.empty()));
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        int first = entry.first();
        char[] code = new char[surveyed.length];
        boolean alive = true;
        for (int t = 0; t < code.length; t++) {
            alive &= t <= first || random.uniform() < values[SURVIVAL][t - 1];
            int slot = trapResponse && t > first ? 2 * (t - 1) + (code[t - 1] == '1' ? 1 : 0) : t - 1;
            boolean seen = t == first || (t > first && alive && random.uniform() < values[CAPTURE][slot]);
            code[t] = !surveyed[t] ? '.' : seen ? '1' : '0';
        }
        return new String(code);
    }

    @Override
    public boolean readsLiveArrays() {
        return true;
    }
}
