package murre.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.History;
import murre.data.LocatedText;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Schema;
import murre.data.Units;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.formula.syntax.Formula;
import murre.math.RandomStream;
import murre.model.Heterogeneity;
import murre.model.Model;
import murre.model.Simulator;
import murre.model.Specification;
import murre.parameter.Link;

/** Simulated birds like those of section 5 of King et al.: 11 occasions and an individual effect on survival. */
record Birds(Model model, Units units, double[] truth) {
    private static final int OCCASIONS = 11;

    static Birds simulate(int count) {
        Family family = new CormackJollySeber();
        History[] histories = IntStream.range(0, count)
                .mapToObj(i -> family.parse("0".repeat(i % 10) + "1" + "0".repeat(10 - i % 10), true))
                .toArray(History[]::new);
        Units units =
                new Units(histories, DoubleStream.generate(() -> 1).limit(count).toArray(), new long[count], List.of());
        Model model = Model.of(
                new Specification(
                        family,
                        Map.of("phi", Formula.parse(LocatedText.of("~ 1 + (1 | id)"))),
                        Map.of(),
                        Heterogeneity.Choice.NORMAL,
                        Map.of(),
                        Map.of()),
                new Schema(
                        Origin.of("simulated"),
                        Occasions.numbered(OCCASIONS),
                        Map.of(),
                        List.of(),
                        Map.of(),
                        Schema.AgeAtMarking.ZERO),
                Blocks.local(List.of(units)));
        double[] truth = {0.62, 0.5, Link.LOGIT.apply(0.13)};
        boolean[] surveyed = new boolean[OCCASIONS];
        Arrays.fill(surveyed, true);
        Simulator simulator = new Simulator(model, truth, surveyed);
        RandomStream random = RandomStream.of(1, "birds");
        Arrays.setAll(histories, row -> family.parse(simulator.history(units, row, random), true));
        return new Birds(model, units, truth);
    }
}
