package murre.formula.syntax;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** A part of a formula whose coefficients have a normal distribution that is itself estimated. */
public sealed interface RandomTerm extends Serializable {
    /** The expressions that it reads. */
    List<Expression> parts();

    /**
     * Effects that differ between the levels of a group, as in {@code (1 + x | site)}.
     *
     * @param effects the terms left of the bar; the intercept is the empty one
     */
    record Grouped(List<List<Expression>> effects, List<Expression> group, boolean correlated) implements RandomTerm {
        @Override
        public List<Expression> parts() {
            return Stream.concat(effects.stream().flatMap(List::stream), group.stream())
                    .toList();
        }
    }

    /** {@code ar1(time)} or {@code rw(time)}. */
    record Serial(Expression.Call call) implements RandomTerm {
        @Override
        public List<Expression> parts() {
            return call.parts();
        }
    }

    /** The penalised part of {@code s(x)} or {@code s(x, y)}. Its straight part is among the fixed terms. */
    record Smooth(Expression.Call call) implements RandomTerm {
        @Override
        public List<Expression> parts() {
            return Curve.of(call).variables();
        }
    }
}
