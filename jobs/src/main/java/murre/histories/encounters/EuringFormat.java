package murre.histories.encounters;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.source.Input;
import murre.table.DateRange;
import murre.table.Table;

/**
 * The EURING exchange codes: 2000 in fixed columns, and 2000+ and 2020 between bars. They share their first 33 fields.
 *
 * @param fields the number in the first record, or 0 for fixed columns
 */
public record EuringFormat(int fields) implements EncounterFormat {
    /** The widths of the fields up to the last that is always filled. Some exports cut the three derived ones after it short. */
    private static final int[] WIDTHS = {
        3, 2, 10, 1, 1, 2, 5, 5, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 1, 8, 1, 4, 4, 15, 1, 1, 2, 1, 1
    };

    private static final int LEAST_LENGTH = 81;
    private static final int FULL_LENGTH = 94;
    private static final int MOST_FIELDS = 65;

    // Fields, counted from 0.
    private static final int SCHEME = 0;
    private static final int RING = 2;
    private static final int METAL = 4;
    private static final int SPECIES = 7;
    private static final int MANIPULATED = 8;
    private static final int MOVED = 9;
    private static final int SEX = 13;
    private static final int AGE = 15;
    private static final int DATE = 20;
    private static final int ACCURACY = 21;
    private static final int PLACE = 23;
    private static final int CONDITION = 26;
    private static final int CIRCUMSTANCES = 27;

    /** By code, the days each way within which a date is right. */
    private static final int[] SLACK = {0, 1, 3, 7, 14, 42, 91, 183};

    private static final Pattern FIXED = Pattern.compile("[A-Z]{3}[^|,;\t]{16}[\\d-]{10}[^|,;\t]{52,}");
    private static final Pattern BARRED =
            Pattern.compile("\"?[A-Z]{3}\\|[^|]{0,2}\\|[^|]{1,12}(?:\\|[^|]*+){3}\\|[\\d-]{3,5}(?:\\|[^|]*+){23,64}");

    private static final Pattern LETTERS = Pattern.compile("[A-Z]{3}");
    private static final Pattern SOMETHING = Pattern.compile("[. ]*+[0-9A-Za-z].*");
    private static final Pattern DIGIT = Pattern.compile("[0-9-]?");
    private static final Pattern DIGITS = Pattern.compile("\\d{3,5}");
    private static final Pattern CHARACTER = Pattern.compile("[0-9A-Z-]?");

    private static boolean isRecord(String line) {
        return FIXED.matcher(line.strip()).matches()
                || BARRED.matcher(line.strip()).matches();
    }

    public static Optional<EuringFormat> detect(List<String> sample) {
        return sample.stream()
                .limit(Table.MOST_TITLE_LINES)
                .filter(EuringFormat::isRecord)
                .findFirst()
                .map(line -> new EuringFormat(line.indexOf('|') < 0 ? 0 : line.split("\\|", -1).length));
    }

    /** The lines at the top of each file that are a title or a header. A damaged record, which has a long run of digits, is neither. */
    public static long[] titles(Input input, Consumer<String> notes) {
        return IntStream.range(0, input.origin().files().size())
                .mapToLong(file -> {
                    List<String> above = input.sample(file).stream()
                            .limit(Table.MOST_TITLE_LINES)
                            .takeWhile(line -> !isRecord(line) && !line.matches(".*\\d{5}.*"))
                            .toList();
                    if (above.stream().anyMatch(line -> !line.isBlank())) {
                        notes.accept(input.origin().files().get(file) + ": what stands above line " + (above.size() + 1)
                                + " was taken for a title.");
                    }
                    return above.size();
                })
                .toArray();
    }

    @Override
    public String layout() {
        return "EURING " + (fields == 0 ? "2000" : fields > 60 ? "2020" : "2000+");
    }

    @Override
    public List<String> names() {
        return List.of(
                "ring scheme species sex age_code ringed_as ringing_age place condition circumstances manipulated moved species_group"
                        .split(" "));
    }

    @Override
    public Map<String, int[]> roles() {
        return Map.of("ring", new int[] {0, 1}, "alive or dead", new int[] {8});
    }

    /** The last digit marks a subspecies, or one of several species that were once one. Finders often leave it out. */
    @Override
    public String speciesGroup(String species) {
        return species.isEmpty() ? "" : species.substring(0, species.length() - 1) + "0";
    }

    @Override
    public List<Encounter> read(String text, boolean whole) {
        if (text.chars().allMatch(symbol -> symbol == '|' || symbol <= ' ')) {
            return List.of();
        }
        String[] field = text.indexOf('|') >= 0 ? barred(text.strip()) : fixed(text.strip());
        require(field, SCHEME, LETTERS, "scheme");
        require(field, RING, SOMETHING, "ring number");
        require(field, METAL, DIGIT, "code for the metal ring");
        require(field, SPECIES, DIGITS, "species");
        require(field, AGE, CHARACTER, "age");
        require(field, ACCURACY, DIGIT, "accuracy of the date");
        require(field, CONDITION, DIGIT, "condition");
        String ring = field[SCHEME] + " " + field[RING].replace(".", "").replace(" ", "");
        int code = Character.digit((field[AGE] + "-").charAt(0), Character.MAX_RADIX);
        // Up to A the codes go in pairs, an exact age and then "older"; from B on, each is a year.
        int age = code == 1 ? 0 : code < 3 ? -1 : code <= 11 ? (code - 2) / 2 : code - 7;
        String padded = "0".repeat(5 - field[SPECIES].length()) + field[SPECIES];
        String species = padded.equals("00000") ? "" : padded;
        Fate fate = switch (field[CONDITION]) {
            case "1", "2", "3" -> Fate.DEAD;
            case "5", "6" -> Fate.KEPT;
            // A bird whose ring was removed cannot be known again.
            case "4", "7", "8", "9" -> field[METAL].equals("6") ? Fate.KEPT : Fate.ALIVE;
            default -> Fate.UNKNOWN;
        };
        return List.of(new Encounter(
                ring,
                whole ? days(field[DATE], field[ACCURACY]) : DateRange.UNKNOWN,
                fate,
                fate != Fate.DEAD && !field[METAL].isEmpty() && "123".contains(field[METAL]),
                List.of(
                        ring,
                        field[SCHEME],
                        species,
                        field[SEX].equals("M") || field[SEX].equals("F") ? field[SEX] : "U",
                        field[AGE],
                        EncounterFormat.stage(code == 1, age),
                        age < 0 ? "" : Integer.toString(age),
                        field[PLACE],
                        field[CONDITION],
                        field[CIRCUMSTANCES],
                        field[MANIPULATED],
                        field[MOVED],
                        speciesGroup(species))));
    }

    private static String[] barred(String text) {
        String[] field = text.replace("\"", "").split("\\|", MOST_FIELDS + 1);
        if (field.length < WIDTHS.length || field.length > MOST_FIELDS) {
            throw new InputException("the line has " + field.length + " fields, where a EURING record has 60 or 64.");
        }
        Arrays.setAll(field, i -> field[i].strip());
        return field;
    }

    private static String[] fixed(String text) {
        if (text.length() < LEAST_LENGTH || text.length() > FULL_LENGTH) {
            throw new InputException(
                    "the line has " + text.length() + " characters, where a EURING record has " + FULL_LENGTH + ".");
        }
        if ("+-. ".indexOf(text.charAt(60)) < 0 || "+-. ".indexOf(text.charAt(67)) < 0) {
            throw new InputException("the fields are shifted: the coordinates do not start at character 61.");
        }
        String[] field = new String[WIDTHS.length];
        int at = 0;
        for (int i = 0; i < field.length; i++) {
            field[i] = i == DATE
                    ? text.substring(at, at + WIDTHS[i])
                    : text.substring(at, at + WIDTHS[i]).strip();
            at += WIDTHS[i];
        }
        return field;
    }

    private static void require(String[] field, int which, Pattern pattern, String what) {
        if (!pattern.matcher(field[which]).matches()) {
            throw new InputException(
                    "field " + (which + 1) + " is " + Words.quote(field[which]) + ", which is no " + what + ".");
        }
    }

    /** A day or a month of one digit may be padded with a blank on either side. */
    private static DateRange days(String written, String accuracy) {
        String date = written.length() == 7 ? "0" + written : written;
        double[] parts = date.length() != 8
                ? new double[] {Double.NaN}
                : Stream.of(date.substring(0, 2), date.substring(2, 4), date.substring(4))
                        .map(String::strip)
                        .mapToDouble(Words::parse)
                        .toArray();
        if (!Arrays.stream(parts).allMatch(part -> part == Math.rint(part))) {
            throw new InputException("field " + (DATE + 1) + " is " + Words.quote(written) + ", which is no date.");
        }
        int code = Character.digit((accuracy + "-").charAt(0), 10);
        DateRange day = DateRange.of((int) parts[2], (int) parts[1], (int) parts[0]);
        return code >= 0 && code < SLACK.length ? day.widened(SLACK[code]) : DateRange.UNKNOWN;
    }
}
