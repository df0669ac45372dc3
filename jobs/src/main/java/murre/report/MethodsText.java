package murre.report;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import murre.data.Words;
import murre.fit.FitResult;
import murre.fit.ModelChecks;
import murre.histories.GoodnessOfFit;
import murre.html.Markup;
import murre.html.Page;
import murre.inference.Draws;
import murre.parameter.Link;
import murre.parameter.Parameter;
import murre.parameter.Parameters;
import murre.parameter.Prior;
import murre.runs.RunRecord;
import murre.settings.Method;

/** A paragraph for a paper's methods, with its references. */
final class MethodsText {
    private final Report report;
    private final SortedSet<Source> cited = new TreeSet<>(Comparator.comparing(Source::full));

    /** Notes a source for the list of references, and returns its name in the text. */
    @FunctionalInterface
    interface Citations {
        String cite(String authors, int year, String rest);
    }

    private record Source(String name, String full) {}

    private MethodsText(Report report) {
        this.report = report;
    }

    static void add(Report report, Page page) {
        MethodsText text = new MethodsText(report);
        page.paragraph(text.model() + " " + text.inference() + text.fit() + " The analysis was run in Murre "
                + RunRecord.version() + ".");
        Markup list = page.block().open("ul", "class", "aside");
        text.cited.forEach(source -> list.element("li", source.full));
        list.close("ul");
    }

    private String cite(String authors, int year, String rest) {
        String[] names = authors.split(", ", -1);
        UnaryOperator<String> surname = name -> name.substring(0, name.lastIndexOf(' '));
        Source source = new Source(
                surname.apply(names[0])
                        + (names.length > 2 ? " et al." : names.length == 2 ? " and " + surname.apply(names[1]) : "")
                        + " " + year,
                authors + " (" + year + "). " + rest + ".");
        cited.add(source);
        return source.name;
    }

    private String model() {
        String source = switch (report.outcome().model()) {
            case "cjs" ->
                cite(
                        "Lebreton J-D, Burnham KP, Clobert J, Anderson DR",
                        1992,
                        "Modeling survival and testing biological hypotheses using marked animals: a unified approach with case studies. Ecological Monographs 62, 67–118");
            case "recovery" ->
                cite(
                        "Seber GAF",
                        1970,
                        "Estimating time-specific survival and reporting rates for adult birds from band returns. Biometrika 57, 313–318");
            case "live-dead" ->
                cite(
                        "Burnham KP",
                        1993,
                        "A theory for combined analysis of ring recovery and recapture data. In Marked Individuals in the Study of Bird Population, Birkhäuser, 199–213");
            case "multistate" ->
                cite(
                        "Brownie C, Hines JE, Nichols JD, Pollock KH, Hestbeck JB",
                        1993,
                        "Capture-recapture studies for multiple strata including non-Markovian transitions. Biometrics 49, 1173–1187");
            case "hmm" ->
                cite(
                        "Pradel R",
                        2005,
                        "Multievent: an extension of multistate capture–recapture models to uncertain states. Biometrics 61, 442–447");
            case "occupancy" ->
                cite(
                        "MacKenzie DI, Nichols JD, Lachman GB, Droege S, Royle JA, Langtimm CA",
                        2002,
                        "Estimating site occupancy rates when detection probabilities are less than one. Ecology 83, 2248–2255");
            case "dynamic-occupancy" ->
                cite(
                        "MacKenzie DI, Nichols JD, Hines JE, Knutson MG, Franklin AB",
                        2003,
                        "Estimating site occupancy, colonization, and local extinction when a species is detected imperfectly. Ecology 84, 2200–2207");
            case "n-mixture" ->
                cite(
                        "Royle JA",
                        2004,
                        "N-mixture models for estimating population size from spatially replicated counts. Biometrics 60, 108–115");
            case "scr" ->
                cite(
                        "Borchers DL, Efford MG",
                        2008,
                        "Spatially explicit maximum likelihood methods for capture–recapture studies. Biometrics 64, 377–385");
            case "scr-robust" ->
                cite(
                        "Ergon T, Gardner B",
                        2014,
                        "Separating mortality and emigration: modelling space use, dispersal and survival with robust-design spatial capture–recapture data. Methods in Ecology and Evolution 5, 1327–1336");
            default -> "";
        };
        String name = Captions.model(report.outcome().model());
        return "We fitted " + (name.startsWith("N-") ? "an " : "a ") + name
                + (source.isEmpty() ? "" : " (" + source + ")") + " to the data on "
                + Words.count(report.outcome().units()) + " " + report.units()
                + report.appraisal()
                        .model()
                        .map(model -> " over " + model.schema().occasions().count()
                                + (report.units().equals("sites") ? " visits" : " occasions"))
                        .orElse("")
                + ". Its formulas were "
                + report.recipes().stream()
                        .map(recipe -> recipe.predictor() + " " + recipe.formula() + " ("
                                + (recipe.link() == Link.LOG_ODDS
                                        ? "multinomial logit"
                                        : recipe.link()
                                                .name()
                                                .toLowerCase(Locale.ROOT)
                                                .replace('_', '-'))
                                + " link)")
                        .collect(Collectors.joining("; "))
                + ".";
    }

    private String inference() {
        FitResult outcome = report.outcome();
        if (!report.bayesian()) {
            return "Parameters were estimated by "
                    + (outcome.method() == Method.ML ? "maximum likelihood" : "their posterior mode")
                    + ", with standard errors from the curvature at the maximum and 95% intervals on the scale of the link"
                    + (outcome.fit().profiled()
                            ? ", or from the profile likelihood for standard deviations and for estimates at or near a boundary."
                            : ".");
        }
        Draws draws = outcome.fit().draws().orElseThrow();
        Parameters parameters = outcome.parameters();
        String priors = Arrays.stream(parameters.free())
                .filter(parameters.priors()::containsKey)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> {
                            Prior prior = requireNonNull(parameters.priors().get(i));
                            return prior.distribution().text()
                                    + (prior.on().link() == Link.IDENTITY ? " for " : " on the natural scale for ");
                        },
                        LinkedHashMap::new,
                        Collectors.mapping(i -> subject(parameters, i), Collectors.toCollection(LinkedHashSet::new))))
                .entrySet()
                .stream()
                .limit(20)
                .map(prior -> prior.getKey() + Words.list(prior.getValue()))
                .collect(Collectors.joining("; "));
        return "The priors, with normal distributions given by their mean and standard deviation, were " + priors + ". "
                + new SamplingText(report, this::cite).of(draws)
                + " We judged the draws by their effective sample size and "
                + (outcome.fit().figures().containsKey("pareto_k")
                        ? "the Pareto k of their weights ("
                                + cite(
                                        "Vehtari A, Simpson D, Gelman A, Yao Y, Gabry J",
                                        2024,
                                        "Pareto smoothed importance sampling. Journal of Machine Learning Research 25(72), 1–58")
                        : "rank-normalised R-hat ("
                                + cite(
                                        "Vehtari A, Gelman A, Simpson D, Carpenter B, Bürkner P-C",
                                        2021,
                                        "Rank-normalization, folding, and localization: an improved R-hat for assessing convergence of MCMC. Bayesian Analysis 16, 667–718"))
                + "), and report posterior means with 95% credible intervals.";
    }

    /** The name of what a prior is on, without its levels. */
    private static String subject(Parameters parameters, int number) {
        Parameter parameter = parameters.all().get(number);
        Parameter.Natural natural = parameter.natural();
        if (natural != null
                && natural.link()
                        == requireNonNull(parameters.priors().get(number)).on().link()) {
            return natural.name().stem();
        }
        return parameter.role() instanceof Parameter.Coefficient
                ? parameter.name().stem()
                : parameter.name().full();
    }

    private String fit() {
        ModelChecks appraisal = report.appraisal();
        return (appraisal.checks().isEmpty()
                        ? ""
                        : " We assessed the model by posterior predictive checks ("
                                + cite(
                                        "Gelman A, Meng X-L, Stern H",
                                        1996,
                                        "Posterior predictive assessment of model fitness via realized discrepancies. Statistica Sinica 6, 733–807")
                                + ").")
                + appraisal
                        .tests()
                        .filter(tests -> tests.passed() || tests.answered().isEmpty())
                        .map(GoodnessOfFit::total)
                        .filter(total -> total.degrees() > 0)
                        .map(total ->
                                " Tests 3.SR, 3.Sm, 2.CT and 2.CL of the time-dependent model, computed as in U-CARE ("
                                        + cite(
                                                "Choquet R, Lebreton J-D, Gimenez O, Reboulet A-M, Pradel R",
                                                2009,
                                                "U-CARE: utilities for performing goodness of fit tests and manipulating capture–recapture data. Ecography 32, 1071–1074")
                                        + String.format(
                                                Locale.ROOT,
                                                "), gave χ² = %.1f on %d degrees of freedom (ĉ = %.2f).",
                                                total.statistic(),
                                                total.degrees(),
                                                total.dispersion()))
                        .orElse("");
    }
}
