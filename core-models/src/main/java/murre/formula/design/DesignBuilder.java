package murre.formula.design;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.History;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import murre.formula.Cell;
import murre.formula.DataConstants;
import murre.formula.Level;
import murre.formula.Moments;
import murre.formula.Predictor;
import murre.formula.Variable;
import murre.formula.Variables;
import murre.formula.syntax.Expression;
import murre.formula.syntax.Formula;
import murre.math.Indices;
import murre.math.linear.ColumnBasis;

/** Finds a formula's columns in two passes over the data, with R's rules for which levels are references. */
final class DesignBuilder {
    private static final int MOST_FIXED_COLUMNS = 1000;

    private final Predictor predictor;
    private final Formula formula;
    private final Schema schema;
    private final Blocks<Units> data;
    private final Variables vocabulary;
    private final DataConstants constants;

    DesignBuilder(Predictor predictor, Formula formula, Schema schema, Blocks<Units> data) {
        this.predictor = predictor;
        this.formula = formula;
        this.schema = schema;
        this.data = data;
        vocabulary = new Variables(schema, predictor.slots());
        constants = new DataConstants(predictor, data);
    }

    /**
     * In R a comparison is a factor, and without an intercept the first factor keeps all its levels wherever it stands. Where
     * that adds nothing to the model, as in ~ I(Age >= 1) or ~ 0 + x + x:sex, the plainer columns are kept.
     */
    Design build() {
        Design plain = build(false);
        boolean intercept = formula.fixed().contains(List.<Expression>of());
        Predicate<List<Expression>> mayDiffer = term -> {
            boolean logical = term.stream().anyMatch(Expression::logical);
            return intercept ? logical && term.size() > 1 : logical || term.size() > 1;
        };
        if (formula.fixed().stream().noneMatch(mayDiffer)) {
            return plain;
        }
        Design levelled = build(true);
        return levelled.basis().rank() > plain.basis().rank() ? levelled : plain;
    }

    private Design build(boolean literally) {
        BoundTerms bound = bind(literally);
        List<Term> bare = bound.terms;
        Predictor sent = predictor;
        LevelScan scan = data.each(units -> LevelScan.of(units, sent, bare)).stream()
                .reduce(LevelScan::merge)
                .orElseThrow();
        scan.requireComplete(schema, predictor);
        int fixedTerms = formula.fixed().size();
        int firstWithFactor = first(t ->
                literally && !formula.fixed().get(0).isEmpty() && bare.get(t).hasFactor());
        int candidate = first(t -> bare.get(t).categorical());
        int baseline = candidate >= 0 && keepsEveryLevel(bare.get(candidate), candidate, scan) ? candidate : -1;
        List<List<List<Level>>> kept = Indices.list(
                bare.size(),
                t -> new ArrayList<>(coded(bare.get(t), t, scan.levels(t), t == baseline || t == firstWithFactor)));
        List<RandomEffect> effects = bound.effects.stream()
                .map(effect -> placed(effect, kept.get(effect.terms().get(0))))
                .toList();
        List<Term> coded = numbered(bare, kept);
        DesignSums all = sums(coded);
        boolean dropped = !formula.fixedValues().isEmpty() && dropIneffective(coded, all.basis(), kept);
        List<Term> terms = dropped ? numbered(bare, kept) : coded;
        DesignSums sums = dropped ? sums(terms) : all;
        ColumnBasis basis = sums.basis();
        List<Boolean> complete = Indices.list(
                fixedTerms, t -> terms.get(t).columns().size() == scan.levels(t).size());
        List<Design.Standardised> standardised =
                new Standardisation(formula, terms, complete, basis, sums).coefficients();
        DesignLabels labels = new DesignLabelsBuilder(formula, vocabulary, terms, bound.parts, schema)
                .build(predictor, scan, sums, constants, literally);
        return new Design(
                predictor, formula, terms, effects, columns(terms, baseline, sums), basis, standardised, labels);
    }

    private static List<Term> numbered(List<Term> bare, List<List<List<Level>>> kept) {
        List<Term> terms = new ArrayList<>();
        int count = 0;
        for (int t = 0; t < bare.size(); t++) {
            Map<List<Level>, Integer> columns = new LinkedHashMap<>();
            for (List<Level> levels : kept.get(t)) {
                columns.put(levels, count++);
            }
            terms.add(bare.get(t).with(columns));
        }
        return terms;
    }

    /** Drops the columns that add nothing where no value is fixed, and says whether there were any. */
    private static boolean dropIneffective(List<Term> terms, ColumnBasis basis, List<List<List<Level>>> kept) {
        boolean any = false;
        for (int t = 0; t < terms.size(); t++) {
            Term term = terms.get(t);
            any |= term.kind() == Term.Kind.FIXED
                    && kept.get(t)
                            .removeIf(levels ->
                                    basis.aliased(requireNonNull(term.columns().get(levels))));
        }
        return any;
    }

    /** A series with the places of its levels in time. A random walk loses its first level. */
    private RandomEffect placed(RandomEffect effect, List<List<Level>> levels) {
        boolean walk = effect.structure() == RandomEffect.Structure.RANDOM_WALK;
        if (!walk && effect.structure() != RandomEffect.Structure.AUTOREGRESSIVE) {
            return effect;
        }
        String name = effect.name()
                .substring(effect.name().indexOf('(') + 1, effect.name().length() - 1);
        List<Double> positions = levels.stream()
                .map(level -> vocabulary.position(name, level.get(0)))
                .toList();
        if (positions.contains(Double.NaN)) {
            throw formula.mistake(effect.name()
                    + " needs levels that have an order. Use numbers, or list the levels in order under data.groups.");
        }
        if (levels.size() < 3 || levels.size() > History.MOST_OCCASIONS) {
            throw formula.mistake(effect.name() + " needs from 3 to " + History.MOST_OCCASIONS + " levels, but "
                    + predictor.name() + " has " + Words.count(levels.size()) + ". Use "
                    + (levels.size() < 3 ? "a fixed term." : "s(), or round the values."));
        }
        if (walk) {
            levels.remove(0);
        }
        return new RandomEffect(effect.structure(), effect.name(), effect.terms(), positions);
    }

    /** The number of the first fixed term that passes a test, or −1. */
    private int first(IntPredicate test) {
        return IntStream.range(0, formula.fixed().size())
                .filter(test)
                .findFirst()
                .orElse(-1);
    }

    private boolean keepsEveryLevel(Term term, int number, LevelScan scan) {
        List<List<Level>> occurring = scan.levels(number);
        return coded(term, number, occurring, term.variables().size() == 1).equals(occurring);
    }

    private DesignSums sums(List<Term> terms) {
        int fixedColumns = terms.stream()
                .filter(term -> term.kind().free())
                .mapToInt(term -> term.columns().size())
                .sum();
        if (fixedColumns > MOST_FIXED_COLUMNS) {
            throw formula.mistake(
                    "the formula for " + predictor.name() + " has " + Words.count(fixedColumns)
                            + " coefficients, and the limit is " + Words.count(MOST_FIXED_COLUMNS)
                            + ". A factor with many levels can be a random effect, (1 | name). A column is a factor if any of its values is not a number.");
        }
        Predictor sent = predictor;
        List<DesignSums> parts = data.each(units -> DesignSums.of(units, sent, terms, fixedColumns));
        return parts.stream().reduce(DesignSums::merge).orElseThrow();
    }

    /** A typical cell for each combination of the factors that this formula, or one of some others, tells apart. */
    Map<Map<String, String>, Cell> examples(List<Formula> others) {
        List<Term> terms = Stream.concat(Stream.of(formula), others.stream())
                .flatMap(one -> new DesignBuilder(predictor, one, schema, data).bind(false).terms.stream())
                .map(term -> term.kind().free() ? new Term(Term.Kind.RANDOM, term.variables(), Map.of()) : term)
                .toList();
        return sums(terms).examples(terms, schema);
    }

    private BoundTerms bind(boolean logicalFactors) {
        return new BoundTerms(formula, vocabulary, constants, logicalFactors);
    }

    /** A factor loses its first level in a term if the term without that factor is already spanned. */
    private List<List<Level>> coded(Term term, int number, List<List<Level>> occurring, boolean firstFactorWhole) {
        if (occurring.size() > LevelScan.MOST_LEVELS) {
            throw formula.mistake(term.stem() + " has more than " + Words.count(LevelScan.MOST_LEVELS)
                    + " levels, which is the limit.");
        }
        if (occurring.stream().anyMatch(levels -> levels.contains(Level.BELOW_CLASSES))) {
            throw formula.mistake(
                    predictor.name() + " is needed at an age below the first bound of its ageclass. Start the"
                            + " classes lower, as in ageclass(0, 1, 3).");
        }
        if (!term.kind().free()) {
            return term.kind() == Term.Kind.CONDITION ? List.of(List.of()) : occurring;
        }
        List<List<Level>> kept = new ArrayList<>(occurring);
        List<Expression> parts = formula.fixed().get(number);
        int factor = 0;
        for (int part = 0; part < parts.size(); part++) {
            if (term.variables().get(part) instanceof Variable.Factor) {
                int position = factor++;
                List<Expression> rest = new ArrayList<>(parts);
                rest.remove(part);
                if (!(firstFactorWhole && position == 0)
                        && formula.fixed().subList(0, number).stream().anyMatch(earlier -> earlier.containsAll(rest))) {
                    occurring.stream()
                            .map(levels -> levels.get(position))
                            .min(Comparator.naturalOrder())
                            .ifPresent(reference ->
                                    kept.removeIf(levels -> levels.get(position).equals(reference)));
                }
            }
        }
        return kept;
    }

    private List<Design.DesignColumn> columns(List<Term> terms, int baseline, DesignSums sums) {
        List<Design.DesignColumn> columns = new ArrayList<>();
        for (int t = 0; t < terms.size(); t++) {
            Term term = terms.get(t);
            boolean isBaseline = t == baseline;
            Moments slope = term.kind() == Term.Kind.RANDOM && term.hasFactor() && !term.categorical()
                    ? constants.moments(term.product())
                    : null;
            term.columns().forEach((levels, column) -> {
                Moments moments = slope != null ? slope : sums.moments(column);
                String label = levels.stream().map(Level::label).collect(Collectors.joining(":"));
                String name = term.name(levels);
                columns.add(new Design.DesignColumn(term, name, label, isBaseline, moments.mean(), moments.sd()));
            });
        }
        return columns;
    }
}
