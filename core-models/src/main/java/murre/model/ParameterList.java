package murre.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import murre.formula.Design;
import murre.formula.Predictor;
import murre.formula.Term;
import murre.formula.syntax.Formula;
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

    /** A rule of thumb: from this many levels on, the posterior of a random effect's sd is near normal. */
    private static final int MANY_LEVELS = 30;

    private static final double KNEE_OF_MANY = 0.1;
    private static final double KNEE_OF_FEW = 2;

    private static final Distribution SCALE_PRIOR = Distribution.of(Distribution.Kind.HALF_NORMAL, 1.5);
    private static final Distribution UNIFORM = Distribution.of(Distribution.Kind.UNIFORM, 0, 1);

    private final List<Parameter> all = new ArrayList<>();
    private final Map<Integer, Prior> priors = new TreeMap<>();
    private final Map<Integer, Double> fixed = new TreeMap<>();
    private final List<Parameters.Group> groups = new ArrayList<>();
    private final List<Quantity> shares = new ArrayList<>();
    private final List<Reporting.Part> parts = new ArrayList<>();

    /** Adds a parameter for each column and each random effect's standard deviation, and returns the first's number. */
    public int addDesign(Design design) {
        return addDesign(design, COEFFICIENT_SD);
    }

    /** Adds a design's parameters with another sd for the default priors, and returns the first's number. */
    public int addDesign(Design design, double priorSd) {
        int first = all.size();
        parts.add(new Reporting.Part(design, first, List.of()));
        String predictor = design.predictor().name();
        List<Term> random = design.terms().stream()
                .filter(term -> term.kind() == Term.Kind.RANDOM)
                .toList();
        int firstScale = first + design.columns().size();
        Set<String> names = new HashSet<>();
        for (int c = 0; c < design.columns().size(); c++) {
            Design.DesignColumn column = design.columns().get(c);
            Term term = column.term();
            Parameter.Name name = new Parameter.Name(predictor + "." + column.name(), predictor + "." + term.stem());
            if (term.kind() != Term.Kind.OFFSET && !names.add(name.full())) {
                throw design.formula()
                        .mistake("two terms would both have the parameter " + name.full() + ". Keep one of them.");
            }
            switch (term.kind()) {
                case FIXED -> addCoefficient(design, first, c, name, priorSd);
                case OFFSET -> fixed.put(add(name, new Parameter.Offset(), 1), 1.0);
                case RANDOM -> add(name, new Parameter.RandomEffectLevel(firstScale + random.indexOf(term)), 0);
            }
        }
        random.forEach(term -> addScale(predictor, term.stem(), term.columns().size() >= MANY_LEVELS));
        groups.add(new Parameters.Group(
                IntStream.range(first, first + design.basis().size()).toArray(), design.basis()));
        return first;
    }

    private void addCoefficient(Design design, int first, int c, Parameter.Name name, double priorSd) {
        Design.DesignColumn column = design.columns().get(c);
        Predictor predictor = design.predictor();
        Link link = predictor.link();
        // An intercept where a body mass is zero could be anything, so default priors are for the standardised
        // coefficients.
        Design.Standardised standardised = design.standardised().get(c);
        int[] members = Arrays.stream(standardised.columns())
                .map(member -> first + member)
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
        double spread = Math.hypot(column.mean(), column.sd());
        all.add(new Parameter(
                name, new Parameter.Coefficient(), natural(design, column), start, spread > 0 ? spread : 1));
    }

    private static Parameter.@Nullable Natural natural(Design design, Design.DesignColumn column) {
        Formula formula = design.formula();
        if (!column.baseline()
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
                name, design.predictor().link(), formula.groups().isEmpty() && !formula.individual());
    }

    /** Adds a random effect's sd. With few levels its posterior has a long tail, so more of its range is on a log scale. */
    int addScale(String predictor, String group, boolean manyLevels) {
        Parameter.Scale role = new Parameter.Scale(manyLevels ? KNEE_OF_MANY : KNEE_OF_FEW);
        return add(Parameter.Name.of(predictor + ".sd", group), role, 0.5, SCALE_PRIOR);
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

    /** Reports the probabilities of a multinomial logit in the summary, if its formula is {@code ~ 1} or has one factor alone. */
    void addShares(int predictor, List<MultinomialLogit.Share> found) {
        Design design = parts.get(predictor).design();
        parts.set(predictor, new Reporting.Part(design, parts.get(predictor).first(), found));
        List<RealParameter> settings =
                found.stream().map(MultinomialLogit.Share::real).toList();
        Formula formula = design.formula();
        boolean simple = formula.fixed().size() == 1
                && formula.groups().isEmpty()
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
        return new Parameters(List.copyOf(all), priors, fixed, List.copyOf(groups), List.copyOf(shares));
    }
}
