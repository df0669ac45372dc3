package murre.family;

import java.util.List;
import java.util.Map;
import murre.data.LocatedText;

/**
 * A run of intervals whose chance of being survived is reported.
 *
 * @param key the setting that asks for it, for messages
 * @param intervals the values of the built-in variables in each
 * @param methods what it is, for the methods paragraph
 */
public record SurvivalSpan(String name, LocatedText key, List<Map<String, String>> intervals, String methods) {}
