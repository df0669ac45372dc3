package murre;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import murre.data.Column;
import murre.data.LocatedText;
import murre.formula.syntax.Formula;
import murre.math.RandomStream;
import murre.parameter.Link;
import murre.scr.Animal;
import murre.scr.DetectorType;
import murre.scr.Session;
import murre.scr.SpatialData;
import murre.scr.survival.Dispersal;
import murre.scr.survival.SpatialSurvivalModel;
import murre.scr.survival.SurvivalData;
import murre.scr.survival.SurvivalSimulator;
import murre.scr.survival.SurvivalSpecification;

/** Small simulated open spatial studies, and their likelihood written out plainly. Traps are 1 apart. */
public final class Meadows {
    private Meadows() {}

    /** The formulas are pairs of a name and a formula. */
    public static SurvivalSpecification specification(
            DetectorType type,
            Dispersal dispersal,
            double window,
            Map<String, LocatedText> priors,
            Map<String, LocatedText> fixed,
            String... formulas) {
        Map<String, Formula> parsed = new LinkedHashMap<>();
        SurvivalSpecification.predictorNames(dispersal)
                .forEach(name -> parsed.put(
                        name, Formula.parse(Studies.stated(formulas).getOrDefault(name, LocatedText.of("~ 1")))));
        return new SurvivalSpecification(
                type,
                dispersal,
                type == DetectorType.MULTI ? Link.LOGIT : Link.LOG_LOG,
                window,
                parsed,
                Map.of(),
                priors,
                fixed);
    }

    /** Animals with a sex and a mass, marked in all but the last of four sessions of three occasions. */
    public static SurvivalData design(int side, int animals, boolean awkward) {
        SpatialData landscape = Landscapes.design(side, 0.25, 3, awkward);
        List<Session> sessions = IntStream.range(0, 4)
                .mapToObj(k -> new Session("S" + k, landscape.sessions().get(0).effort()))
                .toList();
        List<SurvivalData.Marked> marked = IntStream.range(0, animals)
                .mapToObj(i -> new SurvivalData.Marked(
                        List.of(new Animal("a" + i, i % 3, List.of(new Animal.Capture(0, 0, 1)), false, Map.of())),
                        i + 2))
                .toList();
        return new SurvivalData(
                "captures.csv",
                landscape.detectors(),
                sessions,
                new double[] {1, 0.5, 2},
                marked,
                Map.of(
                        "sex",
                                new Column.Labels(IntStream.range(0, animals)
                                        .mapToObj(i -> i % 2 == 0 ? "F" : "M")
                                        .toArray(String[]::new)),
                        "mass",
                                new Column.Numbers(IntStream.range(0, animals)
                                        .mapToDouble(Math::sin)
                                        .toArray())),
                Map.of(
                        "rain",
                        IntStream.range(0, 3)
                                .<Column>mapToObj(j -> new Column.Numbers(new double[] {j, 1 - j, 0, j * j / 2.0}))
                                .toList()),
                landscape.habitat(0),
                List.of(),
                0.6);
    }

    public static SpatialSurvivalModel simulate(
            SurvivalSpecification specification, SurvivalData design, double[] values, RandomStream random) {
        return new SpatialSurvivalModel(
                specification,
                with(
                        design,
                        new SurvivalSimulator(new SpatialSurvivalModel(specification, design), values).run(random)));
    }

    /** The probability of what was seen of an animal in one session, with every trap evaluated. Each occasion has λ₀, σ and κ. */
    public static double visit(
            SurvivalData data,
            DetectorType type,
            int session,
            Optional<Animal> caught,
            double x,
            double y,
            IntFunction<double[]> occasion) {
        double probability = 1;
        double[][] effort = data.sessions().get(session).effort();
        List<Animal.Capture> captures = caught.map(Animal::captures).orElse(List.of());
        int end = caught.filter(Animal::died).isPresent()
                ? captures.get(captures.size() - 1).occasion() + 1
                : effort.length;
        for (int j = 0; j < end; j++) {
            double[] at = occasion.apply(j);
            double total = 0;
            double held = 0;
            for (int trap = 0; trap < effort[j].length; trap++) {
                double hazard = at[0]
                        * effort[j][trap]
                        * Math.exp(-Math.pow(Math.sqrt(data.detectors().squaredDistance(trap, x, y)) / at[1], at[2]));
                boolean here = captures.contains(new Animal.Capture(j, trap, 1));
                total += hazard;
                held += here ? hazard : 0;
                probability *= type == DetectorType.MULTI ? 1 : here ? -Math.expm1(-hazard) : Math.exp(-hazard);
            }
            probability *=
                    type != DetectorType.MULTI ? 1 : held > 0 ? held / total * -Math.expm1(-total) : Math.exp(-total);
        }
        return probability;
    }

    public static SurvivalData with(SurvivalData d, List<SurvivalData.Marked> animals) {
        return new SurvivalData(
                d.source(),
                d.detectors(),
                d.sessions(),
                d.intervals(),
                animals,
                d.traits(),
                d.occasionCovariates(),
                d.habitat(),
                d.unread(),
                d.pilotSigma());
    }
}
