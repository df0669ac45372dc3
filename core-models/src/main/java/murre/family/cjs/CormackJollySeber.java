package murre.family.cjs;

import java.util.List;
import java.util.Optional;
import murre.data.History;
import murre.data.Occasions;
import murre.description.Citation;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.formula.Predictor;
import murre.math.RandomStream;
import murre.parameter.Link;

/** Live recaptures, conditional on first capture: apparent survival {@code phi} and recapture {@code p}. */
public record CormackJollySeber() implements Family {
    static final int SURVIVAL = 0;
    static final int CAPTURE = 1;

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
        return List.of(
                new Predictor("phi", Link.LOGIT, Predictor.perUnitOfTime(occasions, count - 1), followed, 0.7),
                new Predictor("p", Link.LOGIT, Predictor.atOccasions(1, count), sought, 0.4));
    }

    @Override
    public Kernel kernel() {
        return new CjsKernel(false);
    }

    @Override
    public Optional<Factorisation> factorise(boolean[] varying) {
        if (varying[CAPTURE]) {
            return Optional.empty();
        }
        return Optional.of(
                varying[SURVIVAL]
                        ? new Factorisation(new CjsCounts(false), Optional.of(new CjsKernel(true)))
                        : new Factorisation(new CjsCounts(true), Optional.empty()));
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        int first = entry.first();
        char[] code = new char[surveyed.length];
        boolean alive = true;
        for (int t = 0; t < code.length; t++) {
            alive &= t <= first || random.uniform() < values[SURVIVAL][t - 1];
            boolean seen = t == first || (t > first && alive && random.uniform() < values[CAPTURE][t - 1]);
            code[t] = !surveyed[t] ? '.' : seen ? '1' : '0';
        }
        return new String(code);
    }

    @Override
    public boolean readsLiveArrays() {
        return true;
    }
}
