package murre.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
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
    private final Map<String, List<Double>> scalings = new TreeMap<>();

    DesignBuilder(Predictor predictor, Formula formula, Schema schema, Blocks<Units> data) {
        this.predictor = predictor;
        this.formula = formula;
        this.schema = schema;
        this.data = data;
        vocabulary = new Variables(schema, predictor.slots());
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
        List<Term> bare = formula.source().read(text -> bind(literally));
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
        List<Term> terms = new ArrayList<>();
        int count = 0;
        int fixedCount = 0;
        for (int t = 0; t < bare.size(); t++) {
            Map<List<Level>, Integer> columns = new LinkedHashMap<>();
            for (List<Level> levels : coded(bare.get(t), t, scan.levels(t), t == baseline || t == firstWithFactor)) {
                columns.put(levels, count++);
            }
            terms.add(new Term(bare.get(t).kind(), bare.get(t).variables(), columns));
            fixedCount = t < fixedTerms ? count : fixedCount;
        }
        if (fixedCount > MOST_FIXED_COLUMNS) {
            throw formula.mistake("the formula for " + predictor.name() + " has " + Words.count(fixedCount)
                    + " coefficients, and the"
                    + " limit is " + Words.count(MOST_FIXED_COLUMNS)
                    + ". A factor with many levels can be a random effect, (1 | name). A"
                    + " column is a factor if any of its values is not a number.");
        }
        DesignSums sums = sums(terms, fixedCount);
        ColumnBasis basis = sums.basis();
        List<Boolean> complete = Indices.list(
                fixedTerms, t -> terms.get(t).columns().size() == scan.levels(t).size());
        List<Design.Standardised> standardised =
                new Standardisation(formula, terms, complete, basis, sums).coefficients();
        DesignLabels labels = new DesignLabelsBuilder(formula, vocabulary, terms, schema)
                .build(predictor, scan, sums, scalings, literally);
        return new Design(predictor, formula, terms, columns(terms, baseline, sums), basis, standardised, labels);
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

    private DesignSums sums(List<Term> terms, int fixedColumns) {
        Predictor sent = predictor;
        List<DesignSums> parts = data.each(units -> DesignSums.of(units, sent, terms, fixedColumns));
        return parts.stream().reduce(DesignSums::merge).orElseThrow();
    }

    /** A typical cell for each combination of the factors that this formula, or one of some others, tells apart. */
    Map<Map<String, String>, Cell> examples(List<Formula> others) {
        List<Term> terms = Stream.concat(Stream.of(formula), others.stream())
                .flatMap(one -> new DesignBuilder(predictor, one, schema, data).bind(false).stream())
                .map(term -> new Term(Term.Kind.RANDOM, term.variables(), Map.of()))
                .toList();
        return sums(terms, 0).examples(terms, schema);
    }

    private List<Term> bind(boolean logicalFactors) {
        return new ExpressionBinder(
                        vocabulary,
                        variable -> scalings.computeIfAbsent(variable.name(), name -> {
                            Moments moments = measure(variable);
                            return List.of(moments.mean(), moments.sd());
                        }))
                .terms(formula, logicalFactors);
    }

    /**
     * A variable's mean and sd: over the occasions, over the animals, or over the needed cells, according to what the
     * variable depends on.
     */
    private Moments measure(Variable.Numeric variable) {
        Variable.Sources sources = variable.sources();
        Predictor sent = predictor;
        boolean ofUnits = sources.ofUnits();
        List<Moments> parts = data.each(units -> {
            Moments moments = new Moments();
            Cell cell = new Cell(units);
            if (!ofUnits) {
                sent.slots().forEach(slot -> moments.add(variable.value().at(cell.moveTo(0, slot)), 1));
            } else if (sources.bySlot()) {
                Variable.Numbers value = variable.value();
                Cell.forEach(units, sent, true, (needed, count) -> moments.add(value.at(needed), count));
            } else {
                for (int row = 0; row < units.size(); row++) {
                    moments.add(variable.value().at(cell.moveTo(row, 0)), units.counts()[row]);
                }
            }
            return moments;
        });
        return ofUnits ? parts.stream().reduce(Moments::merge).orElseThrow() : parts.get(0);
    }

    /** A factor loses its first level in a term if the term without that factor is already spanned. */
    private List<List<Level>> coded(Term term, int number, List<List<Level>> occurring, boolean firstFactorWhole) {
        if (occurring.size() > LevelScan.MOST_LEVELS) {
            throw formula.mistake(term.stem() + " has more than " + Words.count(LevelScan.MOST_LEVELS)
                    + " levels, which is the limit.");
        }
        if (occurring.stream().anyMatch(levels -> levels.contains(LevelScan.BELOW_CLASSES))) {
            throw formula.mistake(
                    predictor.name() + " is needed at an age below the first bound of its ageclass. Start the"
                            + " classes lower, as in ageclass(0, 1, 3).");
        }
        if (term.kind() != Term.Kind.FIXED) {
            return occurring;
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

    private static List<Design.DesignColumn> columns(List<Term> terms, int baseline, DesignSums sums) {
        List<Design.DesignColumn> columns = new ArrayList<>();
        for (int t = 0; t < terms.size(); t++) {
            Term term = terms.get(t);
            boolean isBaseline = t == baseline;
            term.columns().forEach((levels, column) -> {
                Moments moments = sums.moments(column);
                String label = levels.stream().map(Level::label).collect(Collectors.joining(":"));
                String name = term.name(levels);
                columns.add(new Design.DesignColumn(term, name, label, isBaseline, moments.mean(), moments.sd()));
            });
        }
        return columns;
    }
}
