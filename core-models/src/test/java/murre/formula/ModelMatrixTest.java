package murre.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Units;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.formula.design.Design;
import murre.formula.syntax.Expression;
import murre.formula.syntax.Formula;
import murre.math.RandomStream;
import murre.math.linear.LeastSquares;
import murre.parameter.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Random formulas against the column space of R's {@code model.matrix}. MURRE_RSCRIPT names R's {@code Rscript}. */
@EnabledIfEnvironmentVariable(named = "MURRE_RSCRIPT", matches = ".+")
class ModelMatrixTest {
    private static final int OCCASIONS = 4;
    private static final List<String> FACTORS = List.of("sex", "time", "site", "factor(Cohort)");
    private static final List<String> COMPARISONS =
            List.of("I(Age >= 1)", "I(Age == 0)", "I(mass > 10 | w < -1)", "I(time == 2)");
    private static final List<String> NUMBERS =
            List.of("mass", "w", "Age", "I(mass^2)", "log(mass)", "I(2 * w - 1)", "I((Age > 0) * w)");

    private final Random random = new Random(1);
    private final Family family = new CormackJollySeber();
    private final Units units = Studies.marked(family, OCCASIONS, 150, RandomStream.of(1, "cells"));

    private String terms(int depth, List<String> atoms) {
        if (depth == 0 || random.nextInt(4) == 0) {
            return atoms.get(random.nextInt(atoms.size()));
        }
        String left = terms(depth - 1, atoms);
        String right = terms(depth - 1, atoms);
        return switch (random.nextInt(10)) {
            case 0, 1, 2 -> left + " + " + right;
            case 3 -> left + " - (" + right + ")";
            case 4 -> left + " + (" + right + " - " + atoms.get(random.nextInt(atoms.size())) + ")";
            case 5 -> "(" + left + "):(" + right + ")";
            case 6 -> left + ":" + right;
            case 7 -> "(" + left + ") * " + right;
            case 8 -> "(" + left + ") / (" + right + ")";
            default -> "(" + atoms.get(0) + " + " + atoms.get(1) + " + " + left + ")^2";
        };
    }

    private String formula() {
        List<String> atoms = new ArrayList<>(Stream.of(
                        FACTORS,
                        FACTORS,
                        random.nextBoolean() ? COMPARISONS : NUMBERS,
                        random.nextInt(4) == 0 ? NUMBERS : List.<String>of())
                .flatMap(List::stream)
                .toList());
        Collections.shuffle(atoms, random);
        return String.format(
                List.of("~ %s", "~ %s", "~ 0 + %s", "~ %s - 1", "~ -1 + %s + 1").get(random.nextInt(5)),
                terms(3, atoms.stream().distinct().limit(4).toList()));
    }

    /** A comparison times a number has one slope, and the square of a single term or the crossing of none is refused. */
    private static boolean differsOnPurpose(String formula) {
        if (catchThrowable(() -> Formula.parse(LocatedText.of(formula))) instanceof InputException refusal) {
            assertThat(refusal).hasMessageMatching(".*(\\)\\^2\\)\\.|leaves no term.*)");
            return true;
        }
        return Formula.parse(LocatedText.of(formula)).fixed().stream()
                .anyMatch(term -> term.stream().anyMatch(Expression::logical)
                        && term.stream()
                                .anyMatch(part -> NUMBERS.stream()
                                        .anyMatch(number ->
                                                number.replace(" ", "").equals(part.text()))));
    }

    @Test
    void everyFormulaSpansWhatItDoesInR(@TempDir Path folder) throws Exception {
        List<int[]> cells = IntStream.range(0, units.size())
                .boxed()
                .flatMap(row -> IntStream.range(units.histories()[row].first(), OCCASIONS - 1)
                        .mapToObj(t -> new int[] {row, t}))
                .toList();
        double[] y =
                DoubleStream.generate(random::nextGaussian).limit(cells.size()).toArray();
        List<String> lines = new ArrayList<>(List.of("y,sex,mass,site,w,time,Cohort,Age"));
        for (int[] cell : cells) {
            int first = units.histories()[cell[0]].first();
            lines.add(Stream.concat(
                            Stream.concat(
                                    Stream.of(y[lines.size() - 1]),
                                    IntStream.of(0, 1, 2, 3 + cell[1])
                                            .mapToObj(
                                                    c -> units.columns().get(c).value(cell[0]))),
                            Stream.of(cell[1] + 1, first, cell[1] - first))
                    .map(String::valueOf)
                    .collect(Collectors.joining(",")));
        }
        List<String> formulas = Stream.generate(this::formula)
                .filter(formula -> !differsOnPurpose(formula))
                .distinct()
                .limit(600)
                .toList();
        Process r = new ProcessBuilder(
                        System.getenv("MURRE_RSCRIPT"),
                        "src/test/resources/column-spaces.R",
                        Files.write(folder.resolve("cells.csv"), lines).toString(),
                        Files.write(folder.resolve("formulas.txt"), formulas).toString())
                .redirectErrorStream(true)
                .start();
        List<String> answers = r.inputReader().lines().toList();
        assertThat(r.waitFor()).as(answers.get(answers.size() - 1)).isZero();
        assertThat(answers).hasSameSizeAs(formulas);
        assertThat(IntStream.range(0, formulas.size())
                        .filter(f -> !agrees(formulas.get(f), cells, y, answers.get(f)))
                        .mapToObj(formulas::get))
                .isEmpty();
    }

    private boolean agrees(String formula, List<int[]> cells, double[] y, String answer) {
        Design design = Studies.model(Studies.specification(family, formula), Studies.schema(OCCASIONS), units)
                .designs()
                .get(0);
        double[][] columns = new double[design.columns().size()][cells.size()];
        for (int c = 0; c < cells.size(); c++) {
            Quantity row = design.at(
                    new Cell(units)
                            .moveTo(cells.get(c)[0], design.predictor().slots().get(cells.get(c)[1])),
                    IntStream.range(0, columns.length).toArray());
            for (int k = 0; k < row.parameters().length; k++) {
                columns[row.parameters()[k]][c] = row.weights()[k];
            }
        }
        double[] coefficients = new LeastSquares(List.of(columns)).regress(y).coefficients();
        double[] expected = Arrays.stream(answer.strip().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return design.basis().rank() == expected[0]
                && IntStream.range(0, y.length)
                        .allMatch(c -> Math.abs(IntStream.range(0, columns.length)
                                                .mapToDouble(k -> coefficients[k] * columns[k][c])
                                                .sum()
                                        - expected[c + 1])
                                < 1e-5);
    }
}
