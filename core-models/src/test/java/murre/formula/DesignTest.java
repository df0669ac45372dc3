package murre.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.Studies;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Schema;
import murre.data.Units;
import murre.diagnostics.Sample;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.formula.design.Predictions;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.model.Model;
import murre.model.RealParameter;
import murre.model.Simulator;
import murre.parameter.Link;
import murre.parameter.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignTest {
    private static final Family CJS = new CormackJollySeber();
    private final Units units = Studies.marked(CJS, 4, 90, RandomStream.of(1, "design"));

    private Model model(String survival, String capture) {
        return Studies.model(Studies.specification(CJS, survival, capture), Studies.schema(4), units);
    }

    private static List<String> names(Model model, String predictor) {
        return model.parameters().reported().stream()
                .map(Quantity::name)
                .filter(name -> name.matches(predictor + "\\b.*"))
                .toList();
    }

    /** The columns are those of R's model.matrix for the same formula, but that a comparison has levels only where it needs them. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        ~ time; intercept time[2] time[3]
        ~ sex * mass; intercept sex[M] mass sex[M]:mass
        ~ mass:sex; intercept mass:sex[F] mass:sex[M]
        ~ sex / mass; intercept sex[M] sex[F]:mass sex[M]:mass
        ~ mass + sex + time - 1; mass sex[F] sex[M] time[2] time[3]
        ~ sex:time + sex; intercept sex[M] sex[F]:time[2] sex[M]:time[2] sex[F]:time[3] sex[M]:time[3]
        ~ (sex + mass + rain)^2 - sex:rain; intercept sex[M] mass rain sex[M]:mass mass:rain
        ~ I(mass^2) + log(mass) + scale(w) + offset(rain); intercept I(mass^2) log(mass) scale(w)
        ~ I(Age >= 1) * sex; intercept I(Age>=1) sex[M] I(Age>=1):sex[M]
        ~ 0 + I(Age == 0) + I(Age >= 1); I(Age==0) I(Age>=1)
        ~ 0 + I(Age >= 1) + mass; I(Age>=1)[FALSE] I(Age>=1)[TRUE] mass
        ~ I(Age == 0):mass; intercept I(Age==0):mass
        ~ sex + (mass - sex) - (rain - w); intercept sex[M] mass
        ~ cohort + Age + factor(Time); intercept cohort[2] cohort[3] Age Time[1] Time[2]
        ~ ageclass(0, 2) + (1 | time) + (1 | id); intercept ageclass[2] time[1] time[2] time[3] sd[time] sd[id]
        """)
    void namesColumnsAsRWould(String formula, String expected) {
        assertThat(names(model(formula, "~ 1"), "phi"))
                .containsExactlyElementsOf(Arrays.stream(expected.split(" "))
                        .map(name -> "phi." + name)
                        .toList());
    }

    @Test
    void captureTakesTimeAndAgeAtItsOwnOccasion() {
        assertThat(names(model("~ 1", "~ 0 + age"), "p"))
                .containsExactly("p.age[1]", "p.age[2]", "p.age[3]", "p[1]", "p[2]", "p[3]");
        assertThat(names(model("~ 1", "~ time"), "p")).containsExactly("p.intercept", "p.time[3]", "p.time[4]");
    }

    @Test
    void evaluatesTrendsTransformsAndIntervalsByHand() {
        Schema plain = Studies.schema(4, 1, 2, 0.5);
        Schema schema = new Schema(
                Origin.of("birds.csv"),
                plain.occasions(),
                plain.covariates(),
                List.of(),
                Map.of(),
                new Schema.AgeAtMarking(0, "sex", Map.of("F", 1.0, "M", 1.0)));
        Model model = Studies.model(
                Studies.specification(CJS, "~ 0 + Age + Cohort + offset(rain)", "~ 0 + Time + scale(mass) + w"),
                schema,
                units);
        double[] masses = ((Column.Numbers) units.columns().get(1)).values();
        double[][] values = new Simulator(model, new double[] {0.1, 0.2, 1, 0.3, 0.4, 0.5}, new boolean[4])
                .naturalValues(units, 1, new double[2]);
        // This bird was marked at the second occasion, aged 1. The third interval starts 2 later and lasts 0.5.
        assertThat(values[0][2])
                .isCloseTo(Math.sqrt(Link.LOGIT.inverse(0.1 * 3 + 0.2 * 1 + Math.sin(4))), within(1e-12));
        double scaled = (masses[1] - Sample.mean(masses)) / Math.sqrt(Sample.variance(masses));
        assertThat(values[1][2])
                .isCloseTo(
                        Link.LOGIT.inverse(0.3 * 2.5
                                + 0.4 * scaled
                                + 0.5 * units.columns().get(6).number(1)),
                        within(1e-12));
    }

    @Test
    void comparisonsPickOccasions() {
        assertThat(model("~ 0 + I(1 * (time == 1 | Time > 1 & rain < 0))", "~ 1").realParameters().stream()
                        .limit(3)
                        .map(real -> real.quantity().weights()[0]))
                .containsExactly(1.0, 0.0, 1.0);
    }

    @Test
    void realParametersAreAtTheMeanCovariate() {
        Model model = model("~ sex + mass", "~ 1");
        RealParameter males = model.realParameters().get(1);
        assertThat(males.labels()).isEqualTo(Map.of("sex", "M"));
        double mean = Sample.mean(((Column.Numbers) units.columns().get(1)).values());
        assertThat(males.quantity().at(new double[] {-1, 0.5, 0.1, 0}))
                .isCloseTo(Link.LOGIT.inverse(-0.5 + 0.1 * mean), within(1e-12));
    }

    @Test
    void aMissingValueMattersOnlyWhereItIsNeeded() {
        double[] firstOccasion = ((Column.Numbers) units.columns().get(3)).values();
        firstOccasion[1] = Double.NaN;
        assertThat(names(model("~ w", "~ w"), "phi")).contains("phi.w");
        firstOccasion[3] = Double.NaN;
        assertThat(names(model("~ 1", "~ w"), "p")).contains("p.w");
        assertThatThrownBy(() -> model("~ w", "~ 1"))
                .hasMessageStartingWith(
                        "birds.csv line 5: w is missing or not finite at occasion 1, where phi needs it")
                .hasMessageContaining("remove those rows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        time; where "~" should be
        ~ time +; ends where a variable
        ~ mass^2; write I(mass^2)
        ~ mas; Did you mean "mass"?
        ~ wings; Did you mean "wing"?
        ~ lg(mass); Did you mean "log"?
        ~ log(sex); is a factor
        ~ (mass | id); only (1 | id)
        ~ 1 | site; its own brackets
        ~ time + (1 | time); two terms
        ~ ageclass(1, 2); below the first bound
        ~ ageclass(2, 1); rising numbers
        ~ log(w); not finite
        """)
    void explainsMistakes(String formula, String message) {
        assertThatThrownBy(() -> model(formula, "~ 1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anyTextGivesAModelOrACleanError() {
        String[] words = {
            "time", "mass", "sex", "1", "0", "2", "+", "+", "-", ":", "*", "/", "^", "(", ")", "|", "id", "I(",
            "scale(", "offset(", ",", "`", "<"
        };
        RandomStream random = RandomStream.of(1, "formulas");
        int built = 0;
        for (int i = 0; i < 5000; i++) {
            String formula = Stream.generate(() -> words[(int) random.below(words.length)])
                    .limit(1 + random.below(7))
                    .collect(Collectors.joining(" ", "~ ", ""));
            try {
                built += model(formula, "~ 1").parameters().size() > 0 ? 1 : 0;
            } catch (InputException clean) {
                assertThat(clean.getMessage()).isNotBlank();
            }
        }
        assertThat(built).isGreaterThan(100);
        assertThatThrownBy(() -> model("~ " + "(".repeat(400) + "1", "~ 1")).hasMessageContaining("limit");
    }

    @Test
    void anyNestingOfFunctionsGivesAModelThatPredictsItsOwnEstimatesOrACleanError() {
        String[] atoms = {
            "mass",
            "mass",
            "sex",
            "time",
            "Time",
            "site",
            "w",
            "I(Cohort + 3)",
            "age",
            "1",
            "2",
            "'M'",
            "c(2, 3)",
            "'S1'",
            "TRUE"
        };
        String[] forms = {
            "# + #",
            "# + #",
            "# * #",
            "#:#",
            "I(# == #)",
            "I(# %in% #)",
            "I(!(# > #))",
            "I(# > 0 & # != #)",
            "ifelse(# > 0, #, #)",
            "group(#, a = #)",
            "factor(#)",
            "scale(#)",
            "poly(#, 2)",
            "ns(#, 2)",
            "bs(#, 4)",
            "s(#)",
            "s(#, #)",
            "(# | #)",
            "(# || #)",
            "ar1(#)",
            "rw(#)",
            "shared(#)",
            "offset(#)",
            "0 + #"
        };
        RandomStream random = RandomStream.of(1, "functions");
        int built = 0;
        for (int i = 0; i < 4000; i++) {
            String formula = "~ " + forms[(int) random.below(forms.length)];
            for (int inner = 0; formula.contains("#"); inner++) {
                String[] choices = inner < 4 && random.uniform() < 0.3 ? forms : atoms;
                formula = formula.replaceFirst("#", choices[(int) random.below(choices.length)]);
            }
            Model model;
            try {
                model = model(formula, "~ 1");
            } catch (InputException clean) {
                assertThat(clean.getMessage()).isNotBlank();
                continue;
            }
            built++;
            double[] values = Doubles.tabulate(
                    model.parameters().size(), k -> model.parameters().fixed().getOrDefault(k, 0.1 * random.normal()));
            Predictions predictions = new Predictions(
                    model.reporting().formulas(), model.parameters().names());
            for (RealParameter real : model.realParameters().stream()
                    .filter(one -> one.quantity().name().equals("phi"))
                    .limit(3)
                    .toList()) {
                assertThat(predictions.at("phi", real.labels(), note -> {}))
                        .as("%s at %s", formula, real.labels())
                        .extracting(found -> found.quantity().predictor(values))
                        .singleElement()
                        .satisfies(eta -> assertThat(eta)
                                .as(real.labels().toString())
                                .isCloseTo(real.quantity().predictor(values), within(1e-6)));
            }
        }
        assertThat(built).isGreaterThan(500);
    }
}
