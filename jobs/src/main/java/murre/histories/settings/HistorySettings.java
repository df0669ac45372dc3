package murre.histories.settings;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import murre.data.LocatedText;
import murre.family.Family;
import murre.formula.Variables;
import murre.formula.syntax.Formula;
import murre.inference.subsample.SubsampleSettings;
import murre.inference.subsample.selection.Strata;
import murre.model.Estimator;
import murre.model.Heterogeneity;
import murre.model.Specification;
import murre.settings.AnalysisSource;
import murre.settings.RunSettings;
import murre.settings.Section;
import murre.settings.SimulationSettings;
import murre.table.ColumnType;

/**
 * The settings of an analysis of histories.
 *
 * @param alsoRead columns that split the rows though the model does not use them
 */
public record HistorySettings(
        RunSettings run,
        Specification specification,
        DataSettings data,
        SubsampleSettings subsample,
        SimulationSettings simulation,
        Set<String> alsoRead) {

    public static HistorySettings read(Family family, Section root, AnalysisSource source) {
        RunSettings run = RunSettings.read(root, source, "collapsed", "links", "individual-effect", "subsample");
        String model = "model = " + family.name();
        for (Section block : List.of(root, root.block("data"))) {
            for (String key : List.of("links", "intervals")) {
                if (block.has(key) && !family.hasSurvivalRate()) {
                    throw block.mistake(
                            key, "does not apply to " + model + ", which has no survival per unit of time.");
                }
            }
        }
        if (root.block("data").has("species") && family.units().marked()) {
            throw root.block("data")
                    .mistake(
                            "species",
                            "applies only to models of sites. To fit species one by one, use murre batch --by, or data.keep.");
        }
        for (String key : List.of("deployments", "occasion-days", "focal-species")) {
            if (root.block("data").has(key) && !family.name().equals("occupancy")) {
                throw root.block("data")
                        .mistake(key, "is for camera traps, which serve model = occupancy and the spatial models.");
            }
        }
        Section simulate = root.block("simulate");
        return new HistorySettings(
                run,
                specification(family, root),
                DataSettings.read(root.block("data"), source),
                subsample(root.block("subsample"), family),
                family.population().isPresent()
                        ? SimulationSettings.readPopulation(simulate)
                        : family.units().marked()
                                ? SimulationSettings.read(simulate, "occasions")
                                : SimulationSettings.readSites(simulate),
                Set.of());
    }

    private static Specification specification(Family family, Section root) {
        Map<String, Formula> formulas = RunSettings.formulas(root, family.predictorNames());

        Section effect = root.block("individual-effect").allowing("distribution", "df");
        Heterogeneity.Shape shape = effect.choice("distribution", Heterogeneity.Shape.NORMAL);
        if (effect.has("df") && shape != Heterogeneity.Shape.STUDENT_T) {
            throw effect.mistake("df", "applies only to distribution = student-t.");
        }
        if (shape != Heterogeneity.Shape.NORMAL && formulas.values().stream().noneMatch(Formula::individual)) {
            throw effect.mistake("distribution", "has nothing to apply to: no formula has (1 | id).");
        }
        double degrees = effect.number(
                "df", Heterogeneity.Choice.NORMAL.degreesOfFreedom(), df -> df >= 3 && df <= 1000, "from 3 to 1,000");
        return new Specification(
                family,
                formulas,
                family.hasSurvivalRate() ? Map.of("phi", RunSettings.survivalLink(root)) : Map.of(),
                new Heterogeneity.Choice(shape, degrees),
                root.block("priors").texts(),
                RunSettings.fixed(root),
                root.block("data").text("sum-over").orElse(LocatedText.of("")));
    }

    /** These settings with some more columns read, which then tell rows apart though no formula uses them. */
    public HistorySettings alsoReading(Set<String> columns) {
        Set<String> more = new TreeSet<>(columns);
        more.removeAll(covariates());
        return new HistorySettings(run, specification, data, subsample, simulation, more);
    }

    /** The covariates to read: those in formulas and strata, the groups of any totals, and those that keys of the data name. */
    public Set<String> covariates() {
        Set<String> names = new TreeSet<>(specification.variables());
        builtIn().forEach(names::remove);
        if (family().population().isPresent()
                && !family().description().totals().isEmpty()) {
            names.addAll(data.groups().keySet());
        }
        names.addAll(stratifyingCovariates());
        names.addAll(alsoRead);
        names.addAll(namedFactors());
        data.dropMissing().forEach(name -> names.add(name.text()));
        if (!data.ageAtMarking().covariate().isEmpty()) {
            names.add(data.ageAtMarking().covariate());
        }
        return names;
    }

    /** The built-in variables that the formulas use. A column may take the name of one that has no meaning in the family. */
    public List<String> builtIn() {
        return specification.variables().stream()
                .filter(Variables.BUILT_IN::contains)
                .filter(name -> family().population().stream()
                        .noneMatch(own -> own.unknownBeforeCapture().contains(name)))
                .toList();
    }

    /** The covariates that the user has plainly taken for factors, whose values may mix numbers and text. */
    public Set<String> factors() {
        Set<String> names = new TreeSet<>(data.groups().keySet());
        names.addAll(stratifyingCovariates());
        names.addAll(alsoRead);
        names.addAll(namedFactors());
        specification.formulas().values().forEach(formula -> names.addAll(formula.factorNames()));
        return names;
    }

    private List<String> namedFactors() {
        return Stream.of(specification.summedOver().text(), data.species())
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private List<String> stratifyingCovariates() {
        return subsample.strata().stream()
                .map(LocatedText::text)
                .filter(name -> !Strata.BUILT_IN.contains(name))
                .toList();
    }

    public Family family() {
        return specification.family();
    }

    /** What the analysis says of a covariate's type. */
    public ColumnType columnType(String name) {
        return new ColumnType(
                name, data.levels().getOrDefault(name, List.of()), factors().contains(name));
    }

    private static SubsampleSettings subsample(Section block, Family family) {
        block.allowing(
                "count",
                "fraction",
                "size",
                "strata",
                "sampler",
                "draws",
                "estimator",
                "particles",
                "two-step",
                "repeat-cap",
                "combine",
                "refine");
        if (block.has("fraction") && block.has("size")) {
            throw block.mistake("size", "and subsample.fraction say the same thing. Keep one.");
        }
        boolean refine = block.flag("refine", true);
        SubsampleSettings usual = refine ? SubsampleSettings.DEFAULT : SubsampleSettings.PUBLISHED;

        List<LocatedText> strata = block.list("strata")
                .orElse(family.strata().stream().map(LocatedText::of).toList());
        block.resolve("strata", strata.stream().map(LocatedText::text).toList());
        return new SubsampleSettings(
                block.count("count", usual.count(), 1, 10_000),
                share(block, "fraction", 0),
                block.count("size", 0, 1, SubsampleSettings.MOST_ANIMALS),
                strata,
                block.choice("sampler", usual.augmented() ? "augmentation" : "collapsed", RunSettings.SAMPLERS)
                        .equals("augmentation"),
                block.count("draws", usual.draws(), SubsampleSettings.FEWEST_DRAWS, 1_000_000),
                weighting(block, usual.weighting()),
                block.choice("combine", usual.combination()),
                refine);
    }

    private static SubsampleSettings.Weighting weighting(Section block, SubsampleSettings.Weighting usual) {
        // Whoever sets up particles means them to be used.
        boolean particles = Stream.of("particles", "repeat-cap", "two-step").anyMatch(block::has);
        Section twoStep = block.block("two-step").allowing("enabled", "particles", "keep");
        return new SubsampleSettings.Weighting(
                block.choice("estimator", particles ? Estimator.STRATIFIED : usual.estimator()),
                block.count("particles", usual.particles(), 1, 100_000),
                block.count("repeat-cap", usual.repeatCap(), 1, Integer.MAX_VALUE),
                twoStep.flag("enabled", usual.twoStep() || !twoStep.keys().isEmpty()),
                twoStep.count("particles", usual.coarseParticles(), 1, 100_000),
                twoStep.resolve("keep", share(twoStep, "keep", usual.keep())));
    }

    private static double share(Section block, String key, double fallback) {
        return block.number(key, fallback, value -> value > 0 && value <= 1, "above 0 and at most 1");
    }
}
