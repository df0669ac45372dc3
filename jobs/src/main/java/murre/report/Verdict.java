package murre.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import murre.data.Words;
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
        List<Finding> findings = new ArrayList<>(report.result().findings());
        findings.sort(Comparator.comparing(Finding::severity).reversed());
        findings.subList(Math.min(findings.size(), MOST_FINDINGS), findings.size())
                .clear();
        for (PredictiveCheck check : report.checks()) {
            if (check.p() == 0 && !check.failed()) {
                findings.add(
                        Finding.warning(
                                "The model may not reproduce the " + check.feature()
                                        + ". The data lie just beyond all 100 simulations, as happens by chance in one check of a hundred; see Goodness of fit."));
            }
        }
        // Where there are predictive checks, they give the warning in place of the classical tests.
        report.sections()
                .testVerdict()
                .filter(tests -> !tests.warning().isEmpty() && report.checks().isEmpty())
                .ifPresent(tests -> findings.add(Finding.warning(tests.warning())));
        boolean cautious = findings.stream().anyMatch(finding -> finding.severity() == Finding.Severity.WARNING);
        if (report.result().reliable()) {
            String heading = cautious
                    ? "The computation is sound, but read the warnings"
                    : "The checks found no reason to doubt these results";
            html.open("section", "class", cautious ? "verdict caution" : "verdict")
                    .element("h2", heading);
            html.element("p", computation(report) + fit(report));
        } else {
            html.open("section", "class", "verdict unreliable").element("h2", "Do not trust these results");
        }
        html.open("ul");
        for (Finding finding : findings) {
            String message =
                    finding.message().substring(0, Math.min(finding.message().length(), LONGEST_FINDING));
            html.open("li").element("strong", kind(finding)).text(message).close("li");
        }
        html.close("ul").close("section");
    }

    private static String kind(Finding finding) {
        return switch (finding.severity()) {
            case FAULT -> "Reason: ";
            case WARNING -> "Warning: ";
            case NOTE -> "Note: ";
        };
    }

    private static String computation(Report report) {
        if (!report.result().bayesian()) {
            return "The search reached a maximum.";
        }
        double ess = report.summary().leastEss();
        OptionalDouble rhat = report.summary().estimates().stream()
                .mapToDouble(one -> one.precision().rhat())
                .filter(Double::isFinite)
                .max();
        return "Every estimate rests on at least " + Words.count(ess) + " effectively independent draws, and "
                + (rhat.isPresent()
                        ? "the chains agree (the largest R-hat is " + Words.fixed(rhat.getAsDouble(), 3) + ")."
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
                        + (report.result().bayesian() ? "." : "; a fit by mcmc checks that."));
    }
}
