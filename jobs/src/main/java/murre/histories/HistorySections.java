package murre.histories;

import java.util.List;
import java.util.Optional;
import murre.data.Occasions;
import murre.data.Words;
import murre.description.Citation;
import murre.description.UnitType;
import murre.diagnostics.ChiSquared;
import murre.fit.ReportSections;
import murre.html.Page;

/** What a model of histories adds to the report: its data, and the tests of the time-dependent CJS model. */
record HistorySections(
        List<String> description, UnitType units, Occasions occasions, Optional<GoodnessOfFit> tests, String methods)
        implements ReportSections {
    private static final Citation U_CARE = new Citation(
            "Choquet R, Lebreton J-D, Gimenez O, Reboulet A-M, Pradel R (2009). U-CARE: utilities for performing goodness of fit tests and manipulating capture–recapture data. Ecography 32, 1071–1074.");

    @Override
    public void addData(Page page) {
        description.forEach(page::paragraph);
        tests.ifPresent(own -> {
            page.paragraph("The m-array: releases, by the occasion of their next live capture.");
            page.table("m-array", own.array().cells(occasions.labels(), 1), 1, "the output of murre check");
        });
    }

    @Override
    public void addTests(Page page) {
        tests.ifPresent(own -> {
            page.paragraph(
                    "These tests are of the model in which survival and capture vary by occasion and group, not of the model fitted here.");
            page.table("Goodness-of-fit tests", own.table(), 2, "the output of murre check");
            own.verdict().forEach(line -> page.paragraph(line.replaceFirst("^c-hat", "ĉ")));
        });
    }

    @Override
    public String duration() {
        return " over " + occasions.count() + " " + units.occasions();
    }

    @Override
    public Optional<TestVerdict> testVerdict() {
        return tests.filter(own -> own.total().degrees() > 0).map(HistorySections::verdict);
    }

    private static TestVerdict verdict(GoodnessOfFit tests) {
        String reassurance = !tests.passed()
                ? ""
                : " The goodness-of-fit tests find nothing against a model in which survival and capture vary by occasion and group.";
        String warning = tests.failures().isEmpty()
                ? ""
                : "The data fail " + tests.failures().size()
                        + " of the four goodness-of-fit tests in ways that the formulas may not answer; see Goodness of fit.";
        if (!tests.passed() && !tests.answered().isEmpty()) {
            // The total would count failures that the fitted model allows for.
            return new TestVerdict(reassurance, warning, "", List.of());
        }
        ChiSquared total = tests.total();
        String methods = " Tests 3.SR, 3.Sm, 2.CT and 2.CL of the time-dependent model, computed as in U-CARE ("
                + U_CARE.inText() + "), gave χ² = " + Words.fixed(total.statistic(), 1) + " on " + total.degrees()
                + " degrees of freedom (ĉ = " + Words.fixed(total.dispersion(), 2) + ").";
        return new TestVerdict(reassurance, warning, methods, List.of(U_CARE));
    }
}
