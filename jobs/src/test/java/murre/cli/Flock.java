package murre.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import murre.Analyses;
import murre.cluster.Cluster;
import murre.histories.read.DataSet;
import murre.histories.settings.HistorySettings;
import murre.settings.AnalysisSource;

/** Simulated birds of six winters, as their true histories and as the encounters that a scheme would hold. */
final class Flock {
    static final String SEASON = "data.season { from = \"1 Nov\", to = \"29 Feb\" }\nformulas.phi = \"~ sex\"\n";
    private static final int FIRST = 2001;
    private static final int YEARS = 6;

    private final List<Bird> birds = new ArrayList<>();

    private record Bird(int number, String sex, String pairs, List<Event> events) {}

    /** {@code replaced} says that the bird wears its second ring by then. */
    record Event(int bird, String sex, LocalDate date, boolean ringing, boolean dead, boolean replaced) {
        String ring(boolean replacing) {
            return (replacing && replaced ? "N" : "A") + (10_000 + bird);
        }
    }

    /** The ways to write an encounter. */
    enum Format {
        TABLE("ring,date,sex,status\n"),
        EURING_2000(""),
        EURING_2000_PLUS(""),
        EURING_2020(""),
        BANDING_LAB(
                "EVENT_DAY,EVENT_MONTH,EVENT_YEAR,ORIGINAL_BAND,EVENT_TYPE,SPECIES_ID,AGE_CODE,SEX_CODE,PRESENT_CONDITION\n");

        private final String header;

        Format(String header) {
            this.header = header;
        }

        String line(Event one, String ring) {
            return switch (this) {
                case TABLE -> ring + "," + one.date + "," + one.sex + "," + (one.dead ? "dead" : "alive");
                case EURING_2000 -> euring(one, ring).replace("|", "");
                case EURING_2000_PLUS -> euring(one, ring) + "|".repeat(27);
                case EURING_2020 -> euring(one, ring) + "|".repeat(28) + "56.18|-2.55||";
                case BANDING_LAB ->
                    written(one.date, "d,M,uuuu,") + ring + (one.ringing ? ",B" : ",E") + ",300,1,"
                            + (one.sex.equals("M") ? "4," : "5,") + (one.ringing ? "" : one.dead ? "05" : "07");
            };
        }

        private static String euring(Event one, String ring) {
            return "GBT|A0|" + ring.charAt(0) + "...." + ring.substring(1) + "|0|" + (one.ringing ? 1 : 4)
                    + "|ZZ|06340|06340|N|0|Z|U|" + one.sex + "|" + one.sex + "|4|4|U|--|--|-|"
                    + written(one.date, "ddMMuuuu") + "|0|----|GBFR|+561100-0023300|0|" + (one.dead ? 2 : 8)
                    + "|20|0|0|00000|000|00000";
        }
    }

    Flock(long seed, int size) {
        Random random = new Random(seed);
        for (int number = 0; number < size; number++) {
            birds.add(bird(number, random));
        }
    }

    /** A winter has up to three encounters. Some birds are seen in spring too, which must not count. */
    private static Bird bird(int number, Random random) {
        String sex = random.nextBoolean() ? "F" : "M";
        char[] pairs = "00".repeat(YEARS).toCharArray();
        List<Event> events = new ArrayList<>();
        boolean alive = true;
        for (int t = number % YEARS; t < YEARS && alive; t++) {
            LocalDate start = LocalDate.of(FIRST + t, 11, 1);
            boolean replaced = number % 5 == 0 && t > number % YEARS + 1;
            int day = 0;
            if (events.isEmpty() || random.nextDouble() < 0.5) {
                pairs[2 * t] = '1';
                for (int left = random.nextDouble() < 0.7 ? 1 : 2 + random.nextInt(2); left > 0; left--) {
                    day += random.nextInt(120 - day);
                    events.add(new Event(number, sex, start.plusDays(day), events.isEmpty(), false, replaced));
                }
            }
            if (random.nextDouble() < 0.1) {
                day = 121 + random.nextInt(100);
                events.add(new Event(number, sex, start.plusDays(day), false, false, replaced));
            }
            alive = random.nextDouble() < 0.7;
            if (!alive && random.nextDouble() < 0.4) {
                pairs[2 * t + 1] = '1';
                events.add(new Event(number, sex, start.plusDays(random.nextInt(day, 365)), false, true, replaced));
            }
        }
        return new Bird(number, sex, new String(pairs), events);
    }

    static String written(LocalDate date, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(date);
    }

    /** The table of histories for a model. */
    String histories(String model) {
        return birds.stream()
                .map(bird -> code(bird.pairs, model) + "," + bird.sex + "\n")
                .collect(Collectors.joining("", "ch,sex\n", ""));
    }

    private static String code(String pairs, String model) {
        StringBuilder code = new StringBuilder();
        for (int at = 0; at < pairs.length(); at += 2) {
            code.append(model.equals("recovery") && at > pairs.indexOf('1') ? '0' : pairs.charAt(at));
            code.append(model.equals("cjs") ? "" : pairs.substring(at + 1, at + 2));
        }
        return code.toString();
    }

    /** The shuffled encounters of the birds that have at least so many. */
    List<Event> events(int least) {
        List<Event> events = new ArrayList<>();
        birds.stream().filter(bird -> bird.events.size() >= least).forEach(bird -> events.addAll(bird.events));
        Collections.shuffle(events, new Random(1));
        return events;
    }

    String encounters(Format format, int least, boolean replacing) {
        return lines(format.header, least, one -> format.line(one, one.ring(replacing)));
    }

    String lines(String header, int least, Function<Event, String> line) {
        return events(least).stream().map(line).collect(Collectors.joining("\n", header, "\n"));
    }

    String totals() {
        Map<String, Integer> totals = new TreeMap<>();
        birds.forEach(bird -> totals.merge((FIRST + bird.number % YEARS) + "," + bird.sex, 1, Integer::sum));
        return totals.entrySet().stream()
                .map(total -> total.getKey() + "," + total.getValue() + "\n")
                .collect(Collectors.joining("", "year,sex,ringed\n", ""));
    }

    String replacements(String scheme) {
        return events(1).stream()
                .filter(Event::replaced)
                .map(one -> scheme + one.ring(false) + "," + scheme + one.ring(true) + "\n")
                .distinct()
                .collect(Collectors.joining("", "old,new\n", ""));
    }

    static HistorySettings analysis(String settings, Path folder) {
        return Analyses.settings(AnalysisSource.parse(settings, "a.conf", folder.toString()));
    }

    /** The fingerprint of the true histories. */
    String truth(String model) {
        return DataSet.of(
                        "truth.csv",
                        histories(model),
                        analysis("formulas.phi = \"~ sex\", model = " + model, Path.of("")))
                .summary()
                .fingerprint();
    }

    static Cluster cluster() {
        return new Cluster("local[2]", false, (done, total, cores) -> {});
    }
}
