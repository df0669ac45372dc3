package murre.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import murre.data.Words;
import murre.description.Citation;
import murre.description.ModelDescription;
import murre.fit.FitResult;
import murre.fit.ReportSections;
import murre.fit.Version;
import murre.formula.design.StoredFormula;
import murre.html.Markup;
import murre.html.Page;
import murre.inference.Draws;
import murre.math.Doubles;
import murre.parameter.Link;
import murre.parameter.Parameter;
import murre.parameter.Parameters;
import murre.parameter.Prior;
import murre.parameter.Quantity;
import murre.settings.Method;
import murre.settings.Section;

/** A paragraph for a paper's methods, with its references. */
final class MethodsText {
    private static final Citation VEHTARI_2024 = new Citation(
            "Vehtari A, Simpson D, Gelman A, Yao Y, Gabry J (2024). Pareto smoothed importance sampling. Journal of Machine Learning Research 25(72), 1–58.");
    private static final Citation VEHTARI_2021 = new Citation(
            "Vehtari A, Gelman A, Simpson D, Carpenter B, Bürkner P-C (2021). Rank-normalization, folding, and localization: an improved R-hat for assessing convergence of MCMC. Bayesian Analysis 16, 667–718.");
    private static final Citation GELMAN_1996 = new Citation(
            "Gelman A, Meng X-L, Stern H (1996). Posterior predictive assessment of model fitness via realized discrepancies. Statistica Sinica 6, 733–807.");
    private final Report report;
    private final SortedSet<String> cited = new TreeSet<>();

    private MethodsText(Report report) {
        this.report = report;
    }

    static void add(Report report, Page page) {
        MethodsText text = new MethodsText(report);
        page.paragraph(text.model() + " " + text.inference() + text.fit() + " The analysis was run in Murre "
                + Version.CURRENT + ".");
        Markup list = page.block().open("ul", "class", "aside");
        text.cited.forEach(source -> list.element("li", source));
        list.close("ul");
    }

    /** Notes a source for the list of references, and returns its name in the text. */
    private String cite(Citation source) {
        cited.add(source.reference());
        return source.inText();
    }

    private String model() {
        ModelDescription model = report.result().model();
        // A title such as "N-mixture" begins with a vowel sound.
        String article = model.title().matches("([aeiou]|[AEFHILMNORSX]\\b).*") ? "an " : "a ";
        return "We fitted " + article + model.title() + " (" + cite(model.citation()) + ") to the data on "
                + Words.count(report.result().units()) + " " + report.units()
                + report.sections().duration() + ". Its formulas were "
                + report.storedFormulas().stream()
                        .map(formula -> formula.predictor() + " " + formula.formula() + " (" + link(formula) + " link)")
                        .collect(Collectors.joining("; "))
                + "." + fixedValues() + report.sections().methods();
    }

    private String fixedValues() {
        Parameters parameters = report.result().parameters();
        List<String> values = new ArrayList<>();
        for (StoredFormula formula : report.storedFormulas()) {
            Link link = formula.link() == Link.LOG_ODDS ? Link.LOGIT : formula.link();
            double[] all =
                    Doubles.tabulate(parameters.size(), i -> parameters.fixed().getOrDefault(i, 0.0));
            formula.conditions()
                    .forEach(key -> values.add(key + " at "
                            + Words.rounded(
                                    Quantity.of(key, parameters.names().indexOf(key), link)
                                            .at(all),
                                    10)));
        }
        return values.isEmpty() ? "" : " We fixed " + String.join(", and ", values) + ".";
    }

    private static String link(StoredFormula formula) {
        return formula.link() == Link.LOG_ODDS ? "multinomial logit" : Section.word(formula.link());
    }

    private String inference() {
        FitResult result = report.result();
        if (!report.result().bayesian()) {
            return "Parameters were estimated by "
                    + (result.method() == Method.ML ? "maximum likelihood" : "their posterior mode")
                    + (result.parameters().randomEffectLevels().length > 0
                            ? ", after integrating out the random effects by the Laplace approximation"
                            : "")
                    + ", with standard errors from the curvature at the maximum and 95% intervals on the scale of the link"
                    + (result.fit().profiled()
                            ? ", or from the profile likelihood for standard deviations and for estimates at or near a boundary."
                            : ".");
        }
        Draws draws = result.fit().draws().orElseThrow();
        Parameters parameters = result.parameters();
        Map<String, Set<String>> subjects = new LinkedHashMap<>();
        for (int i : parameters.free()) {
            Prior prior = parameters.priors().get(i);
            if (prior != null) {
                String scale = prior.on().link() == Link.IDENTITY ? " for " : " on the natural scale for ";
                subjects.computeIfAbsent(prior.distribution().text() + scale, text -> new LinkedHashSet<>())
                        .add(subject(parameters, i));
            }
        }
        String priors = subjects.entrySet().stream()
                .limit(20)
                .map(prior -> prior.getKey() + Words.list(prior.getValue()))
                .collect(Collectors.joining("; "));
        return "The priors, with normal distributions given by their mean and standard deviation, were " + priors + ". "
                + new SamplingText(report, this::cite).of(draws)
                + " We judged the draws by their effective sample size and "
                + (result.fit().figures().containsKey("pareto_k")
                        ? "the Pareto k of their weights (" + cite(VEHTARI_2024)
                        : "rank-normalised R-hat (" + cite(VEHTARI_2021))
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
        Optional<ReportSections.TestVerdict> tests = report.sections().testVerdict();
        tests.ifPresent(verdict -> verdict.cited().forEach(this::cite));
        return (report.checks().isEmpty()
                        ? ""
                        : " We assessed the model by posterior predictive checks (" + cite(GELMAN_1996) + ").")
                + tests.map(ReportSections.TestVerdict::methods).orElse("");
    }
}
