package murre.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import murre.formula.Predictor;
import murre.formula.design.Design;
import murre.formula.design.Term;
import murre.formula.syntax.Formula;
import murre.math.Indices;
import murre.parameter.Distribution;
import murre.parameter.Link;
import murre.parameter.Parameter;
import murre.parameter.Parameters;
import murre.parameter.Prior;
import murre.parameter.Quantity;
import org.jspecify.annotations.Nullable;

/** Collects a model's parameters, and gives each its name, starting value and default prior. */
public final class ParameterList {
    /** The usual sd of the default prior on a coefficient. */
    public static final double COEFFICIENT_SD = 2.5;

    private static final Distribution UNIFORM = Distribution.of(Distribution.Kind.UNIFORM, 0, 1);

    private final List<Parameter> all = new ArrayList<>();
    private final Map<Integer, Prior> priors = new TreeMap<>();
    private final Map<Integer, Double> fixed = new TreeMap<>();
    private final List<Parameters.Group> groups = new ArrayList<>();
    private final Map<String, Integer> shared = new HashMap<>();
    private final List<Quantity> shares = new ArrayList<>();
    private final List<Reporting.Part> parts = new ArrayList<>();

    /** Adds a parameter for each column and for the sds and correlations of the random effects. Returns each column's number. */
    public int[] addDesign(Design design) {
        return addDesign(design, COEFFICIENT_SD);
    }

    /** The same with another sd for the default priors. */
    public int[] addDesign(Design design, double priorSd) {
        int first = all.size();
        List<Parameter.Name> names = design.columns().stream()
                .map(column -> new Parameter.Name(
                        column.term().parameter(design.predictor().name(), column.name()),
                        column.term()
                                .parameter(
                                        design.predictor().name(), column.term().stem())))
                .toList();
        int[] numbers = new int[names.size()];
        int next = first;
        Set<String> taken = new HashSet<>();
        for (int c = 0; c < numbers.length; c++) {
            String name = names.get(c).full();
            Term.Kind kind = design.columns().get(c).term().kind();
            if (kind != Term.Kind.OFFSET && !taken.add(name)) {
                throw design.formula()
                        .mistake("two terms would both have the parameter " + name + ". Keep one of them.");
            }
            Integer known = kind == Term.Kind.SHARED ? shared.putIfAbsent(name, next) : null;
            numbers[c] = known != null ? known : next++;
        }
        parts.add(new Reporting.Part(design, numbers, List.of()));
        RandomEffectParameters random = new RandomEffectParameters(design, numbers, next);
        for (int c : Indices.which(numbers.length, column -> numbers[column] >= first)) {
            Design.DesignColumn column = design.columns().get(c);
            switch (column.term().kind()) {
                case FIXED, SHARED -> addCoefficient(design, numbers, c, names.get(c), priorSd);
                case OFFSET -> fixed.put(add(names.get(c), new Parameter.Offset(), 1), 1.0);
                case CONDITION ->
                    fixed.put(
                            add(names.get(c), new Parameter.Stated(), 0),
                            FixedValues.onLinkScale(design, column.term()));
                case RANDOM ->
                    all.add(new Parameter(names.get(c), requireNonNull(random.levels.get(c)), null, 0, size(column)));
            }
        }
        random.spreads.forEach(this::add);
        int[] own = Indices.which(design.basis().size(), c -> numbers[c] >= first);
        groups.add(new Parameters.Group(
                Arrays.stream(own).map(c -> numbers[c]).toArray(),
                design.basis().only(own)));
        return numbers;
    }

    private static double size(Design.DesignColumn column) {
        double spread = Math.hypot(column.mean(), column.sd());
        return spread > 0 ? spread : 1;
    }

    private void addCoefficient(Design design, int[] numbers, int c, Parameter.Name name, double priorSd) {
        Design.DesignColumn column = design.columns().get(c);
        Predictor predictor = design.predictor();
        Link link = predictor.link();
        // An intercept where a body mass is zero could be anything, so default priors are for the standardised
        // coefficients.
        Design.Standardised standardised = design.standardised().get(c);
        int[] members = Arrays.stream(standardised.columns())
                .map(member -> numbers[member])
                .toArray();
        Quantity centred = new Quantity("", members, standardised.weights(), Link.IDENTITY);
        double exposure = predictor.typicalExposure();
        double start = column.baseline() ? link.apply(StrictMath.pow(predictor.initialValue(), 1 / exposure)) : 0;
        Prior prior;
        if (!column.baseline()) {
            prior = new Prior(Distribution.of(Distribution.Kind.NORMAL, 0, priorSd / standardised.sd()), centred, 0);
        } else if (link == Link.LOG) {
            prior = new Prior(Distribution.of(Distribution.Kind.NORMAL, start, priorSd), centred, 0);
        } else if (link == Link.LOG_ODDS) {
            prior = new Prior(Distribution.of(Distribution.Kind.LOGISTIC, 0, 1), centred, 0);
        } else {
            // The shift makes a log-log prior uniform on survival over the typical interval, whatever the time unit.
            double shift = link == Link.LOG_LOG ? -StrictMath.log(exposure) : 0;
            prior = new Prior(UNIFORM, new Quantity("", members, standardised.weights(), link), shift);
        }
        priors.put(all.size(), prior);
        all.add(new Parameter(name, new Parameter.Coefficient(), natural(design, column), start, size(column)));
    }

    private static Parameter.@Nullable Natural natural(Design design, Design.DesignColumn column) {
        Formula formula = design.formula();
        if (!column.baseline()
                || column.term().kind() == Term.Kind.SHARED
                || design.predictor().link() == Link.LOG_ODDS
                || formula.fixed().size() > 1
                || !formula.offsets().isEmpty()) {
            return null;
        }
        String predictor = design.predictor().name();
        Parameter.Name name = column.label().isEmpty()
                ? new Parameter.Name(predictor, predictor)
                : Parameter.Name.of(predictor, column.label());
        return new Parameter.Natural(
                name, design.predictor().link(), formula.random().isEmpty() && !formula.individual());
    }

    /** Adds the sd of an individual effect. */
    int addIndividualSd(String predictor) {
        return add(RandomEffectParameters.scale(predictor, "id", true, 1));
    }

    private int add(RandomEffectParameters.Spread spread) {
        priors.put(all.size(), Prior.of(spread.prior(), all.size(), Link.IDENTITY));
        all.add(spread.parameter());
        return all.size() - 1;
    }

    /** Adds the difference between a mixture's classes. The first is positive, which tells the classes apart. */
    int addDifference(String predictor, boolean first) {
        Parameter.Name name = Parameter.Name.of(predictor + ".difference", "id");
        Distribution prior = Distribution.of(Distribution.Kind.NORMAL, 0, COEFFICIENT_SD);
        return first ? add(name, new Parameter.Scale(1), 1, prior) : add(name, new Parameter.Coefficient(), 0, prior);
    }

    int addMixtureShare(String predictor) {
        return add(Parameter.Name.of(predictor + ".share", "id"), new Parameter.Share(), 0.5, UNIFORM);
    }

    private int add(Parameter.Name name, Parameter.Role role, double start, Distribution prior) {
        priors.put(all.size(), Prior.of(prior, all.size(), Link.IDENTITY));
        return add(name, role, start);
    }

    private int add(Parameter.Name name, Parameter.Role role, double start) {
        all.add(new Parameter(name, role, null, start, 1));
        return all.size() - 1;
    }

    /** Adds the log odds of one class against the first, with a prior that is uniform on the share when there are two. */
    public void addLogOdds(Parameter.Name name) {
        add(name, new Parameter.Coefficient(), 0, Distribution.of(Distribution.Kind.LOGISTIC, 0, 1));
    }

    /** Confines the coefficient with some name to positive values, and starts it at one. Returns whether there is one that is no baseline. */
    public boolean keepPositive(String name) {
        for (int i = 0; i < all.size(); i++) {
            Parameter old = all.get(i);
            if (old.name().full().equals(name)
                    && all.stream()
                            .noneMatch(other ->
                                    other.name().full().equals(old.name().stem() + "[1]"))) {
                all.set(i, new Parameter(old.name(), new Parameter.Scale(1), null, 1, old.columnScale()));
                return true;
            }
        }
        return false;
    }

    /** Reports the probabilities of a multinomial logit in the summary, if its formula is {@code ~ 1} or has one factor alone. */
    void addShares(int predictor, List<MultinomialLogit.Share> found) {
        Design design = parts.get(predictor).design();
        parts.set(predictor, new Reporting.Part(design, parts.get(predictor).numbers(), found));
        List<RealParameter> settings =
                found.stream().map(MultinomialLogit.Share::real).toList();
        Formula formula = design.formula();
        boolean simple = formula.fixed().size() == 1
                && formula.random().isEmpty()
                && formula.offsets().isEmpty()
                && !formula.individual()
                && design.terms().get(0).categorical();
        if (simple && settings.stream().allMatch(setting -> setting.labels().size() <= 1)) {
            for (RealParameter setting : settings) {
                String level = setting.labels().isEmpty()
                        ? ""
                        : "[" + String.join("", setting.labels().values()) + "]";
                shares.add(setting.quantity().named(design.predictor().name() + level));
            }
        }
    }

    /** Adds a share of a whole to the summary. */
    void addShare(Quantity share) {
        shares.add(share);
    }

    /** Adds a parameter that follows from the others. */
    public void addDerived(Parameter.Name name) {
        add(name, new Parameter.Derived(), 0);
    }

    public int size() {
        return all.size();
    }

    /** What is reported of the designs so far. */
    public Reporting reporting() {
        return new Reporting(List.copyOf(parts));
    }

    public Parameters build() {
        SharedTerms.check(parts.stream().map(Reporting.Part::design).toList(), shared.keySet());
        return new Parameters(List.copyOf(all), priors, fixed, List.copyOf(groups), List.copyOf(shares));
    }
}
