package dev.weir.devtools.inspector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What was typed into a filter: terms that must all be there, each perhaps with alternatives ({@code a|b}), excluded
 * ({@code -a}) or in quotes. A term such as {@code id:4} asks for a field's whole value, or for one
 * in the list or the record that the field holds.
 */
record Filter(List<Term> terms) {
    private static final Pattern TERM = Pattern.compile("(?:\"[^\"]*+\"?|[^\\s\"])++");

    /** A quoted text, a bracket, or a bare word, which is a name if a colon follows it. */
    private static final Pattern TOKEN = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|[\\[\\]{}]|[^\\s,\"\\[\\]{}]++");

    private static final String START = "(?<![\\p{L}\\d])";

    /** Neither 4 in 4.5 nor SKU in SKU-3 is a whole value. */
    private static final String END = "(?![.-]?[\\p{L}\\d])";

    record Term(boolean isExcluded, List<Alternative> alternatives) {}

    /** It is given the text in small letters, and as {@link #plain} makes it. */
    interface Alternative extends BiPredicate<String, String> {}

    static Filter of(String typed) {
        List<Term> terms = new ArrayList<>();
        String joined = typed.replaceAll("\\s*\\|\\s*", "|").replaceAll(":\\s+", ":");
        for (Matcher found = TERM.matcher(joined); found.find(); ) {
            boolean isExcluded = found.group().startsWith("-");
            List<Alternative> alternatives = Arrays.stream(
                            found.group().substring(isExcluded ? 1 : 0).split("\\|", -1))
                    .filter(word -> !plain(word).isEmpty())
                    .map(Filter::alternativeOf)
                    .toList();
            if (!alternatives.isEmpty()) {
                terms.add(new Term(isExcluded, alternatives));
            }
        }
        return new Filter(terms);
    }

    private static Alternative alternativeOf(String typed) {
        String word = plain(typed);
        int colon = word.indexOf(':');
        if (colon <= 0 || (word.endsWith(":") && !typed.endsWith(":\"\""))) {
            return (text, bare) -> bare.contains(word);
        }
        String value = word.substring(colon + 1);
        Pattern field = Pattern.compile(START + Pattern.quote(word.substring(0, colon)) + ": (?=[\\[{\"])");
        if (value.isEmpty()) {
            return (text, bare) -> holds(text, field, String::isEmpty);
        }
        Pattern whole = Pattern.compile(START + Pattern.quote(word) + END);
        Pattern element = Pattern.compile(Pattern.quote(value) + END);
        return (text, bare) -> whole.matcher(bare).find()
                || holds(text, field, each -> element.matcher(each).lookingAt());
    }

    /** Tells whether such a field has such a value, at any depth. */
    private static boolean holds(String text, Pattern field, Predicate<String> isWanted) {
        for (Matcher name = field.matcher(text); name.find(); ) {
            Matcher token = TOKEN.matcher(text).region(name.end(), text.length());
            for (int depth = 0; token.find(); ) {
                String part = token.group();
                depth += "[{".contains(part) ? 1 : "]}".contains(part) ? -1 : 0;
                if (!"[{]}".contains(part) && !part.endsWith(":") && isWanted.test(plain(part))) {
                    return true;
                }
                if (depth == 0) {
                    break;
                }
            }
        }
        return false;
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
        String small = text.toLowerCase(Locale.ROOT);
        String bare = plain(text);
        return terms.stream()
                .allMatch(
                        term -> term.isExcluded != term.alternatives.stream().anyMatch(word -> word.test(small, bare)));
    }
}
