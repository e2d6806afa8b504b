package dev.weir.devtools.inspector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What was typed into a filter: terms that must all be there, each perhaps with alternatives ({@code a|b}), excluded
 * ({@code -a}) or in quotes. A term such as {@code id:4} asks for a field's whole value.
 */
record Filter(List<Term> terms) {
    private static final Pattern TERM = Pattern.compile("(?:\"[^\"]*+\"?|[^\\s\"])++");

    record Term(boolean isExcluded, List<Pattern> alternatives) {}

    static Filter of(String typed) {
        List<Term> terms = new ArrayList<>();
        String joined = typed.replaceAll("\\s*\\|\\s*", "|").replaceAll(":\\s+", ":");
        for (Matcher found = TERM.matcher(joined); found.find(); ) {
            boolean isExcluded = found.group().startsWith("-");
            List<Pattern> alternatives = Arrays.stream(
                            plain(found.group().substring(isExcluded ? 1 : 0)).split("\\|", -1))
                    .filter(word -> !word.isEmpty())
                    .map(Filter::patternOf)
                    .toList();
            if (!alternatives.isEmpty()) {
                terms.add(new Term(isExcluded, alternatives));
            }
        }
        return new Filter(terms);
    }

    private static Pattern patternOf(String word) {
        boolean isField = word.indexOf(':') > 0 && !word.endsWith(":");
        return Pattern.compile(
                isField ? "(?<![\\p{L}\\d])" + Pattern.quote(word) + "(?![\\p{L}\\d])" : Pattern.quote(word));
    }

    /** Neither the letters' case nor the preview's quotes and spacing need be typed. */
    private static String plain(String text) {
        return text.toLowerCase(Locale.ROOT)
                .replace("\\\"", "")
                .replace("\"", "")
                .replace(": ", ":");
    }

    boolean isEmpty() {
        return terms.isEmpty();
    }

    boolean accepts(String text) {
        String searched = plain(text);
        return terms.stream()
                .allMatch(term -> term.isExcluded
                        != term.alternatives.stream()
                                .anyMatch(word -> word.matcher(searched).find()));
    }
}
