package murre.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.fit.DataIdentity;
import murre.fit.FitResult;
import murre.fit.ReportSections;
import murre.fit.Version;
import murre.formula.design.StoredFormula;
import murre.html.Markup;
import murre.html.Page;
import murre.html.Plot;
import murre.inference.assess.PredictiveCheck;
import murre.output.EstimateTable;
import murre.output.Json;
import murre.output.Summary;
import murre.parameter.Quantity;
import murre.settings.RunSettings;
import murre.text.Digest;

/** {@code report.html}: one page that needs no other file and no network. */
public record Report(
        RunSettings settings, DataIdentity data, FitResult result, Summary summary, EstimateTable estimates) {
    public static final String FILE = "report.html";

    private static final int LONGEST_ANALYSIS = 100_000;

    public void write(Writer out) {
        Page page = new Page();
        page.section("Estimates");
        EstimateFigures.add(this, page);
        page.section("Covariates and " + (result.model().units().named() ? units() : "individuals"));
        new EffectFigures(this, page).add();
        sections().addOwn(result, page);
        page.section("Goodness of fit");
        FitFigures.add(this, page);
        sections().addTests(page);
        page.section("Priors and chains");
        result.fit().draws().ifPresent(draws -> SamplerFigures.add(this, draws, page));
        page.section("Subsamples");
        result.supplement().subsampling().ifPresent(own -> SubsampleFigures.add(this, own, page));
        page.section("Data");
        sections().addData(page);
        page.section("Methods");
        MethodsText.add(this, page);
        page.section("The analysis");
        StringWriter analysis = new StringWriter();
        Json.write(settings.resolved(), analysis);
        page.paragraph("Every setting, with its default filled in. Saved as a .conf file, it repeats this run.");
        String shown = analysis.getBuffer().length() > LONGEST_ANALYSIS ? "See run.json." : analysis.toString();
        page.block()
                .open("details")
                .element("summary", "Settings")
                .element("pre", shown)
                .close("details");
        String version = "Murre " + Version.CURRENT + ". Fingerprint of the data: "
                + data.fingerprint().substring(0, 16) + ".";
        page.block().element("p", version, "class", "aside");
        try {
            out.write(whole(page).toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Markup whole(Page page) {
        String title = Captions.capital(result.model().title());
        String script = resource("report.js");
        String hash = Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Digest.of(script)));
        String policy =
                "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-" + hash + "'";
        Markup html =
                new Markup().own("<!DOCTYPE html>\n").open("html", "lang", "en").open("head");
        html.open("meta", "charset", "utf-8");
        html.open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
        html.open("meta", "http-equiv", "Content-Security-Policy", "content", policy);
        html.open("link", "rel", "icon", "href", "data:,").element("title", title);
        html.open("style").own(resource("report.css")).close("style").close("head");
        html.open("body").element("h1", title);
        html.element("p", Words.count(result.units()) + " " + units() + ". " + formulas(), "class", "aside");
        Verdict.add(this, html);
        html.add(page.finish()).open("script").own(script).close("script");
        return html.close("body").close("html").own("\n");
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String units() {
        return result.model().units().plural();
    }

    ReportSections sections() {
        return result.supplement().sections();
    }

    List<PredictiveCheck> checks() {
        return result.supplement().checks();
    }

    String formulas() {
        return storedFormulas().stream()
                .map(formula -> formula.predictor() + " " + formula.formula())
                .collect(Collectors.joining("; "));
    }

    public List<StoredFormula> storedFormulas() {
        return result.reporting().formulas();
    }

    /** What the points and the bars of a figure are. */
    String intervals() {
        return result.bayesian()
                ? "posterior means and 95% credible intervals"
                : "estimates and 95% confidence intervals";
    }

    /** The label of a predictor or a total, for captions. */
    String name(String predictor) {
        return result.model().label(predictor).text();
    }

    /** A plot with a predictor upwards, which stays within its range. */
    Plot plot(String across, String predictor) {
        Plot plot = Plot.large(across, name(predictor));
        plot.y.limit(0, result.model().label(predictor).probability() ? 1 : Double.POSITIVE_INFINITY);
        return plot;
    }

    Estimate estimate(Quantity quantity) {
        return result.fit().quickEstimate(quantity);
    }
}
