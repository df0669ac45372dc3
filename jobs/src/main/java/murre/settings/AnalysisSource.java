package murre.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueFactory;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import murre.store.Location;
import murre.text.Decoding;
import murre.text.Digest;
import murre.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * The settings of an analysis as they were given: a file, and flags on top of it.
 *
 * @param folder the folder to which the file's paths are relative
 */
public record AnalysisSource(Config config, String folder) {

    private static final Pattern WINDOWS_PATH = Pattern.compile(
            "(\\b(?:path|detectors|habitat|occasions|totals|replaced|effort|recoveries|deployments|session-covariates|[\\w-]++(?=[^\n,{}]{0,300}\\.(?:asc|shp|geojson|txt|csv|xlsx)\\b))[ \t]*+[=:][ \t]*+)(?:\"(?!jdbc:)([^\"\\\\\n]*+\\\\[^\"\n]*+)\"|([^\"\\\\\n,{}#\\[]*+\\\\[^\"\n,}#]*+))");
    private static final Pattern SECRET = Pattern.compile("(?i)password|jdbc:");
    private static final Pattern UNSET = Pattern.compile("to a value: \\$\\{([\\w.-]+)}");
    private static final int MOST_CHARACTERS = 1 << 20;

    /** The top block, from which to read the settings. */
    public Section root() {
        return new Section("", config.root());
    }

    public static AnalysisSource empty() {
        return new AnalysisSource(ConfigFactory.empty(), "");
    }

    /** Reads an analysis file, at a path or a URL. */
    public static AnalysisSource read(String file, Consumer<String> notes) {
        return parse(TextFile.read(file, Decoding.USUAL, notes), Location.name(file), Location.parent(file));
    }

    /** Parses the text of an analysis file. */
    public static AnalysisSource parse(String text, String name, String folder) {
        if (text.length() > MOST_CHARACTERS) {
            throw new InputException(name + " is longer than " + Words.count(MOST_CHARACTERS)
                    + " characters, the limit for an analysis file.");
        }
        return new AnalysisSource(hocon(withSlashes(text), name), folder);
    }

    /** A path as Windows writes it would be an error to HOCON or, worse, hold an escape such as that for a tab. */
    private static String withSlashes(String text) {
        return WINDOWS_PATH
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1)
                        + '"'
                        + found.group(found.group(2) != null ? 2 : 3)
                                .strip()
                                .replace("\\\\", "/")
                                .replace('\\', '/')
                        + '"'));
    }

    private static Config hocon(String text, String name) {
        KeyScanner.check(text, name);
        ConfigParseOptions options = ConfigParseOptions.defaults().setOriginDescription(name);
        try {
            return ConfigFactory.parseString(text, options.setIncluder(new NoIncludes(name)))
                    .resolve();
        } catch (ConfigException e) {
            ConfigOrigin origin = e.origin();
            Matcher unset = UNSET.matcher(String.valueOf(e.getMessage()));
            String where = origin == null || origin.lineNumber() < 0 ? name : name + " line " + origin.lineNumber();
            if (e instanceof ConfigException.UnresolvedSubstitution && unset.find()) {
                throw new InputException("the environment variable " + unset.group(1) + " is not set.").at(where);
            }
            // The parser quotes what it stumbles on, which may be a password.
            String cause = SECRET.matcher(text).find()
                    ? "see the line"
                    : String.valueOf(e.getMessage())
                            .replace(origin == null ? "" : origin.description() + ": ", "")
                            .replaceFirst("(?s) \\(if you.*", "");
            throw new InputException("this is not valid HOCON: " + cause.replace("\n", " ")
                            + ". Formulas, priors and paths go in plain double"
                            + " quotes.")
                    .at(where);
        }
    }

    /** These settings with a {@code --set KEY=VALUE} applied. A value that starts with a bracket or a quote is HOCON. */
    public AnalysisSource set(String assignment) {
        int equals = assignment.indexOf('=');
        if (equals < 1) {
            throw new InputException(
                    "--set " + Words.quote(assignment) + " should be KEY=VALUE, as in --set subsample.count=16.");
        }
        String key = assignment.substring(0, equals).strip();
        String value = assignment.substring(equals + 1).strip();
        return with(
                key,
                value.matches("(?s)[\\[{\"].*")
                        ? hocon("value = " + value, "--set").getAnyRef("value")
                        : value,
                "--set");
    }

    /** These settings with one key replaced. Messages give {@code flag} as the place of the new value. */
    public AnalysisSource with(String key, Object value, String flag) {
        String block = KeyScanner.FLAT_BLOCKS.stream()
                .filter(flat -> key.startsWith(flat + "."))
                .findFirst()
                .orElse("");
        String path = block.isEmpty()
                ? ConfigUtil.joinPath(key.split("\\.", -1))
                : block + "."
                        + ConfigUtil.quoteString(
                                key.substring(block.length() + 1).replace("\"", ""));
        return new AnalysisSource(config.withValue(path, ConfigValueFactory.fromAnyRef(value, flag)), folder);
    }

    /** These settings with one key replaced, where the key comes in parts that may themselves hold dots. */
    public AnalysisSource with(List<String> key, Object value, String flag) {
        return new AnalysisSource(
                config.withValue(ConfigUtil.joinPath(key), ConfigValueFactory.fromAnyRef(value, flag)), folder);
    }

    /** The default analysis of a file that was named without any flag. */
    public static AnalysisSource ofData(String path) {
        return empty().with("data.path", path, "");
    }

    /** These settings with {@code data.path} replaced, unless the path is null. It is relative to the working folder. */
    public AnalysisSource withData(@Nullable String path) {
        return path == null ? this : with("data.path", path, "--data");
    }

    /** A digest of the settings as they were given, so that no later default changes it. Where the data lie is no setting. */
    String digest() {
        return Digest.of(spelled(config.withoutPath("data.path")
                .withoutPath("data.password")
                .root()
                .unwrapped()));
    }

    private static String spelled(@Nullable Object value) {
        if (value instanceof Map<?, ?> block) {
            return block.entrySet().stream()
                    .filter(entry -> !spelled(entry.getValue()).equals("{}"))
                    .map(entry -> spelled(entry.getKey()) + spelled(entry.getValue()))
                    .sorted()
                    .collect(Collectors.joining("", "{", "}"));
        }
        return value instanceof List<?> list
                ? list.stream().map(AnalysisSource::spelled).collect(Collectors.joining("", "[", "]"))
                : String.valueOf(value).length() + ":" + value;
    }

    /** Whether a location is a URL for Hadoop or of a database, and not a local path. */
    public static boolean isUrl(String location) {
        return Location.isUrl(location) || Database.isUrl(location);
    }

    /** A path from the file is relative to the file; one from a flag, to the working folder. */
    public LocatedText locate(LocatedText path) {
        try {
            String base = path.where().startsWith("--") ? "" : folder;
            return isUrl(path.text()) ? path : new LocatedText(Location.resolve(base, path.text()), path.where());
        } catch (IllegalArgumentException e) {
            throw path.mistake(Words.quote(path.text()) + " is not a valid path.");
        }
    }
}
