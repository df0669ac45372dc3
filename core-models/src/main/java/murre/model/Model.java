package murre.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import murre.data.Blocks;
import murre.data.History;
import murre.data.InputException;
import murre.data.Schema;
import murre.data.Units;
import murre.family.Family;
import murre.family.Population;
import murre.formula.Predictor;
import murre.formula.design.Design;
import murre.formula.syntax.Expression;
import murre.formula.syntax.Formula;
import murre.parameter.Link;
import murre.parameter.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * A family with its formulas tied to a data set. It holds no data, and is small enough to send to every task.
 *
 * @param designs one for each predictor
 * @param columnParameters the number of the parameter for each column of each design
 */
public record Model(
        Family family,
        Schema schema,
        List<Design> designs,
        int[][] columnParameters,
        Parameters parameters,
        Heterogeneity heterogeneity,
        @Nullable UnknownFactor unknownFactor,
        Reporting reporting)
        implements Serializable {

    /** Ties a specification to the data, or throws {@link InputException}. */
    public static Model of(Specification specification, Schema schema, Blocks<Units> rows) {
        Set<String> columnless = new HashSet<>(specification.variables());
        columnless.removeIf(name -> schema.covariates().containsKey(name)
                || schema.occasions().covariates().containsKey(name));
        Family family = specification
                .family()
                .withOccasions(schema.occasions())
                .withData(rows)
                .offering(columnless);
        family.population().ifPresent(population -> requireKnown(population, specification, columnless));
        UnknownFactor unknown = specification.summedOver().text().isEmpty()
                ? null
                : UnknownFactor.of(specification.summedOver(), schema, rows);
        Blocks<Units> data =
                unknown == null ? rows : rows.map(units -> unknown.expand(units).units());
        ParameterList list = new ParameterList();
        List<Design> designs = new ArrayList<>();
        List<Predictor> predictors = family.predictors(schema.occasions());
        if (!predictors.stream().map(Predictor::name).toList().equals(family.predictorNames())) {
            throw new IllegalStateException("The predictors of " + family.name() + " are not those of its description");
        }
        int[][] columnParameters = new int[predictors.size()][];
        List<Integer> varying = new ArrayList<>();
        List<Integer> scales = new ArrayList<>();
        boolean mixture = specification.effect().shape() == Heterogeneity.Shape.MIXTURE;
        int share = -1;
        for (int k = 0; k < predictors.size(); k++) {
            String name = predictors.get(k).name();
            Predictor predictor = predictors
                    .get(k)
                    .withLink(specification
                            .links()
                            .getOrDefault(name, predictors.get(k).link()));
            Formula formula = specification.formula(name);
            designs.add(Design.of(predictor, formula, schema, data));
            columnParameters[k] = list.addDesign(designs.get(k));
            if (formula.individual()) {
                if (varying.size() == Heterogeneity.MOST_DIMENSIONS) {
                    throw formula.source()
                            .mistake("at most " + Heterogeneity.MOST_DIMENSIONS + " formulas may have (1 | id).");
                }
                scales.add(mixture ? list.addDifference(name, varying.isEmpty()) : list.addIndividualSd(name));
                share = mixture && varying.isEmpty() ? list.addMixtureShare(name) : share;
                varying.add(k);
            }
        }
        Heterogeneity heterogeneity = new Heterogeneity(
                specification.effect(), numbers(varying), numbers(scales), share, family.extraQuadratureLevels());

        for (int k = 0; k < designs.size(); k++) {
            FixedValues.check(designs, k, family::rivals, data);
            if (designs.get(k).predictor().link() == Link.LOG_ODDS
                    && !designs.get(k).predictor().slots().isEmpty()) {
                list.addShares(k, new MultinomialLogit(family, designs, columnParameters).of(k, schema, data));
            }
        }
        UnknownFactor numbered = unknown == null ? null : unknown.addTo(list);
        Parameters parameters = list.build().withPriors(specification.priors()).withFixed(specification.fixed());
        return new Model(
                family, schema, designs, columnParameters, parameters, heterogeneity, numbered, list.reporting());
    }

    /** The chance of being caught at all needs each variable for an animal that has not been caught yet. */
    private static void requireKnown(Population population, Specification specification, Set<String> columnless) {
        for (String predictor : specification.family().predictorNames()) {
            Formula formula = specification.formula(predictor);
            formula.expressions()
                    .map(part -> part.calls("ageclass")
                            ? "ageclass"
                            : part instanceof Expression.Name && columnless.contains(part.text()) ? part.text() : "")
                    .filter(population.unknownBeforeCapture()::contains)
                    .findFirst()
                    .ifPresent(name -> {
                        throw formula.mistake(
                                name + " is unknown before an animal's first capture, but model = "
                                        + specification.family().name() + " needs " + predictor
                                        + " then too, for the chance that the animal is caught at all. Take it out, or fit survival alone with model = cjs.");
                    });
        }
    }

    /** The first step at which a predictor's value may matter to a history. */
    public int firstStep(History history) {
        return family.population().isPresent() ? 0 : history.first();
    }

    /** The same model for units whose levels have all been filled in. Its likelihood leaves out their shares. */
    public Model givenLevels() {
        return new Model(family, schema, designs, columnParameters, parameters, heterogeneity, null, reporting);
    }

    private static int[] numbers(List<Integer> list) {
        return list.stream().mapToInt(Integer::intValue).toArray();
    }

    /** For each predictor, whether it has an individual effect. */
    public boolean[] varying() {
        boolean[] varying = new boolean[designs.size()];
        for (int d = 0; d < heterogeneity.dimensions(); d++) {
            varying[heterogeneity.predictor(d)] = true;
        }
        return varying;
    }

    public int steps() {
        return family.steps(schema.occasions().count());
    }

    /** Each predictor on its natural scale in each of its settings, with individual effects at zero. */
    public List<RealParameter> realParameters() {
        return reporting.realParameters();
    }
}
