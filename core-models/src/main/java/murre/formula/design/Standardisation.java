package murre.formula.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.formula.Level;
import murre.formula.Moments;
import murre.formula.Variable;
import murre.formula.syntax.Expression;
import murre.formula.syntax.Formula;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.linear.ColumnBasis;
import murre.math.linear.LeastSquares;

/**
 * Frees a design's coefficients from the origins and units of its covariates. Each numeric column is replaced by what a
 * regression on the terms below it leaves: mass by its difference from the mean, mass² by what the line through it misses, and
 * sex:mass by the difference from that sex's mean. Those residuals are the same, but for their scale, however mass is measured.
 */
final class Standardisation {
    /** A regressor that gives less than this share of a column is rounding error. */
    private static final double NEGLIGIBLE = 1e-12;

    private final List<Term> terms;
    private final List<Boolean> complete;
    private final ColumnBasis basis;
    private final DesignSums sums;
    private final List<Set<Expression>> factors = new ArrayList<>();
    private final List<Set<Expression>> numerics = new ArrayList<>();
    private final List<List<Expression>> parts;

    /** For each column, its coefficients on the residual columns. */
    private final double[][] expansions;

    private final double[] sds;

    /** {@code complete} says of each fixed term whether it has a column for every level, and so no reference. */
    Standardisation(Formula formula, List<Term> terms, List<Boolean> complete, ColumnBasis basis, DesignSums sums) {
        this.terms = terms;
        this.complete = complete;
        this.basis = basis;
        this.sums = sums;
        parts = formula.fixed();
        for (int t = 0; t < parts.size(); t++) {
            factors.add(new HashSet<>());
            numerics.add(new HashSet<>());
            for (int v = 0; v < parts.get(t).size(); v++) {
                (terms.get(t).variables().get(v) instanceof Variable.Factor ? factors : numerics)
                        .get(t)
                        .add(parts.get(t).get(v));
            }
        }
        expansions = new double[basis.size()][basis.size()];
        sds = new double[basis.size()];
    }

    /** The standardised coefficient of each fixed column. */
    List<Design.Standardised> coefficients() {
        List<Integer> rising = IntStream.range(0, parts.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(t -> covariates(t).size())
                        .thenComparingDouble(t -> numerics.get(t).stream()
                                .mapToDouble(Standardisation::degree)
                                .sum())
                        .thenComparingInt(t -> numerics.indexOf(numerics.get(t))))
                .toList();
        for (int place = 0; place < rising.size(); place++) {
            int term = rising.get(place);
            Stream<Integer> below = rising.subList(0, place).stream()
                    .filter(lower -> !numerics.get(lower).equals(numerics.get(term)))
                    .filter(lower -> covariates(term).containsAll(covariates(lower)));
            centre(
                    term,
                    below.flatMap(lower -> regressors(lower, factors.get(term))).toList());
        }
        return Indices.list(sds.length, this::standardised);
    }

    private Design.Standardised standardised(int own) {
        int[] columns = Indices.which(sds.length, c -> expansions[c][own] != 0);
        return new Design.Standardised(columns, Doubles.map(columns, c -> expansions[c][own]), sds[own]);
    }

    private void centre(int term, List<List<Integer>> regressors) {
        List<double[]> vectors = new ArrayList<>();
        for (List<Integer> columns : regressors) {
            double[] sum = new double[basis.size()];
            columns.forEach(column -> Kernels.BEST.addScaled(1, basis.vector(column), sum, sum.length));
            vectors.add(sum);
        }
        LeastSquares span = new LeastSquares(vectors);
        for (int column : terms.get(term).columns().values()) {
            LeastSquares.Regression regression = span.regress(basis.vector(column));
            expansions[column][column] = 1;
            for (int r = 0; r < regressors.size(); r++) {
                double coefficient = regression.coefficients()[r];
                if (Math.abs(coefficient) * LeastSquares.length(vectors.get(r)) > NEGLIGIBLE * basis.length(column)) {
                    regressors
                            .get(r)
                            .forEach(lower -> Kernels.BEST.addScaled(
                                    coefficient, expansions[lower], expansions[column], sds.length));
                }
            }
            // Where the terms below are left out, as in ~ sex:mass, the column's own spread is the smaller.
            Moments own = sums.moments(column);
            double left = regression.residual() * Math.sqrt(sums.weight() / (own.weight() - 1));
            double sd = left > 0 ? Math.min(left, own.sd()) : own.sd();
            sds[column] = sd > 0 ? sd : own.mean() != 0 ? Math.abs(own.mean()) : 1;
        }
    }

    /** A lower term's columns, summed over each factor that the higher term lacks. With a reference level there is no such sum. */
    private Stream<List<Integer>> regressors(int lower, Set<Expression> shared) {
        List<Expression> own =
                parts.get(lower).stream().filter(factors.get(lower)::contains).toList();
        Map<List<Level>, List<Integer>> sets = new LinkedHashMap<>();
        if (complete.get(lower) || shared.containsAll(own)) {
            terms.get(lower).columns().forEach((levels, column) -> {
                IntStream kept = IntStream.range(0, own.size()).filter(f -> shared.contains(own.get(f)));
                List<Level> key = kept.mapToObj(levels::get).toList();
                sets.computeIfAbsent(key, unseen -> new ArrayList<>()).add(column);
            });
        }
        return sets.values().stream();
    }

    private Set<String> covariates(int term) {
        return numerics.get(term).stream().flatMap(Standardisation::covariates).collect(Collectors.toSet());
    }

    /** The covariates in an expression. A comparison has no origin or unit, so it counts as a covariate of its own. */
    private static Stream<String> covariates(Expression expression) {
        return expression instanceof Expression.Name || expression.logical()
                ? Stream.of(expression.text())
                : expression.parts().stream().flatMap(Standardisation::covariates);
    }

    /** The degree of a polynomial in the covariates. Any other function has the degree of its argument. */
    private static double degree(Expression expression) {
        if (expression instanceof Expression.Name || expression.logical()) {
            return 1;
        }
        DoubleStream inner = expression.parts().stream().mapToDouble(Standardisation::degree);
        if (expression instanceof Expression.Operation operation) {
            if (operation.operator().equals("^") && operation.right() instanceof Expression.Literal power) {
                return Math.ceil(power.value()) * degree(operation.left());
            }
            if (operation.operator().equals("*")) {
                return inner.sum();
            }
        }
        return inner.max().orElse(0);
    }
}
