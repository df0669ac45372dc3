package murre.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.fit.ReportSections;
import murre.html.Markup;
import murre.inference.Finding;
import murre.inference.assess.PredictiveCheck;

/** Whether to trust a run, and why, in plain words. */
final class Verdict {
    private static final int MOST_FINDINGS = 40;
    private static final int LONGEST_FINDING = 2000;

    private Verdict() {}

    static void add(Report report, Markup html) {
        List<Finding> findings = report.outcome().findings().stream()
                .sorted(Comparator.comparing(Finding::severity).reversed())
                .toList();
        String failures = report.sections()
                .testVerdict()
                .map(ReportSections.TestVerdict::warning)
                .orElse("");
        // Where there are predictive checks, they give the warning.
        boolean unanswered = !failures.isEmpty() && report.checks().isEmpty();
        List<String> doubtful = report.checks().stream()
                .filter(check -> check.p() == 0 && !check.failed())
                .map(PredictiveCheck::feature)
                .toList();
        boolean cautious = unanswered
                || !doubtful.isEmpty()
                || findings.stream().anyMatch(finding -> finding.severity() == Finding.Severity.WARNING);
        boolean reliable = report.outcome().reliable();
        html.open("section", "class", "verdict" + (!reliable ? " unreliable" : cautious ? " caution" : ""))
                .element(
                        "h2",
                        !reliable
                                ? "Do not trust these results"
                                : cautious
                                        ? "The computation is sound, but read the warnings"
                                        : "The checks found no reason to doubt these results");
        if (reliable) {
            html.element("p", computation(report) + fit(report));
        }
        html.open("ul");
        findings.stream()
                .limit(MOST_FINDINGS)
                .forEach(finding -> item(
                        html,
                        switch (finding.severity()) {
                            case FAULT -> "Reason: ";
                            case WARNING -> "Warning: ";
                            case NOTE -> "Note: ";
                        },
                        finding.message()));
        doubtful.forEach(
                feature -> item(
                        html,
                        "Warning: ",
                        "The model may not reproduce the " + feature
                                + ". The data lie just beyond all 100 simulations, as happens by chance in one check of a hundred; see Goodness of fit."));
        if (unanswered) {
            item(html, "Warning: ", failures);
        }
        html.close("ul").close("section");
    }

    private static void item(Markup html, String kind, String message) {
        html.open("li")
                .element("strong", kind)
                .text(message.substring(0, Math.min(message.length(), LONGEST_FINDING)))
                .close("li");
    }

    private static String computation(Report report) {
        if (!report.outcome().bayesian()) {
            return "The search reached a maximum.";
        }
        List<Estimate.Precision> precisions =
                report.summary().estimates().stream().map(Estimate::precision).toList();
        double ess = precisions.stream()
                .mapToDouble(Estimate.Precision::ess)
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        OptionalDouble rhat = precisions.stream()
                .mapToDouble(Estimate.Precision::rhat)
                .filter(Double::isFinite)
                .max();
        return "Every estimate rests on at least " + Words.count(ess) + " effectively independent draws, and "
                + (rhat.isPresent()
                        ? "the chains agree (the largest R-hat is "
                                + String.format(Locale.ROOT, "%.3f", rhat.getAsDouble()) + ")."
                        : "no few draws carry too much of the weight.");
    }

    private static String fit(Report report) {
        if (!report.checks().isEmpty()) {
            boolean alike = report.checks().stream().allMatch(check -> check.p() > 0 && !check.failed());
            return alike ? " Data simulated from the fitted model look like the real data." : "";
        }
        return report.sections()
                .testVerdict()
                .map(ReportSections.TestVerdict::reassurance)
                .orElse(" Whether the model suits the data was not tested"
                        + (report.outcome().bayesian() ? "." : "; a fit by mcmc checks that."));
    }
}
