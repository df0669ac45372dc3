package murre.spatial;

import java.util.List;
import java.util.stream.Stream;
import murre.description.Citation;
import murre.description.Conditioning;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.description.UnitType;
import murre.parameter.Link;
import murre.scr.SpatialData;
import murre.scr.SpatialSpecification;
import murre.scr.open.OpenModel;
import murre.scr.open.OpenSpecification;
import murre.settings.DataKeys;
import murre.settings.RunSettings;
import murre.settings.Section;

/**
 * What {@code model = scr-open} says beyond the closed model.
 *
 * @param growth whether it has a formula for {@code lambda}, in place of one for {@code f}
 * @param moving whether centres move between sessions
 * @param intervals the time from each session to the next, if stated
 */
public record Dynamics(Link survivalLink, boolean growth, boolean moving, double[] intervals) {
    private static final Citation CITATION = new Citation(
            "Efford MG, Schofield MR (2020). A spatial open-population capture-recapture model. Biometrics 76, 392–402.");

    static Dynamics read(Section root, Section scr, Section data) {
        Section formulas = root.block("formulas");
        boolean growth = formulas.text("lambda").isPresent();
        if (growth && formulas.has("f")) {
            throw formulas.mistake("lambda", "cannot go with formulas.f, because lambda = phi + f. Keep one.");
        }
        boolean moving =
                scr.choice("dispersal", "normal", List.of("normal", "none")).equals("normal");
        if (!moving && formulas.has("dispersal")) {
            throw formulas.mistake(
                    "dispersal", "cannot go with scr.dispersal = none, under which centres stay. Keep one.");
        }
        return new Dynamics(RunSettings.survivalLink(root), growth, moving, DataKeys.intervals(data));
    }

    List<String> predictorNames() {
        return OpenSpecification.predictorNames(growth, moving);
    }

    OpenModel model(SpatialSpecification shared, SpatialData data, double[] between) {
        return new OpenModel(new OpenSpecification(shared, survivalLink, growth, moving), data, between);
    }

    static ModelDescription describe(String unit) {
        Stream<Label> own = Stream.of(
                Label.positive("density", "Density in the first session (animals per km²)"),
                Label.intervalProbability("phi", "Survival"),
                new Label("f", "Recruitment per animal", false, true),
                new Label("lambda", "Population growth rate", false, true),
                new Label("dispersal", "Mean dispersal distance (" + unit + ")", false, true));
        List<Label> totals = List.of(
                Label.positive("N", "Total abundance"),
                Label.positive("N.expected", "Expected abundance"),
                Label.positive("D", "Density (animals per km²)"),
                Label.positive("recruits", "Recruits since the session before"),
                Label.positive("growth", "Growth since the session before"));
        return new ModelDescription(
                "scr-open",
                "open-population spatial capture–recapture model",
                CITATION,
                UnitType.ANIMALS,
                Conditioning.NOTHING,
                Stream.concat(own, TrappingAnalysis.detectionLabels(unit)).toList(),
                totals);
    }
}
