package dev.weir.json.text;

import java.util.ArrayList;
import java.util.List;

/** JSON Pointers, as in RFC 6901. */
public final class Pointers {
    private static final int MAX_INDEX_DIGITS = 9;

    private Pointers() {}

    public static String child(String parent, String name) {
        return parent + "/" + name.replace("~", "~0").replace("/", "~1");
    }

    public static String child(String parent, int index) {
        return parent + "/" + index;
    }

    public static List<String> steps(String pointer) {
        List<String> steps = new ArrayList<>();
        for (int slash = pointer.indexOf('/'); slash >= 0; ) {
            int next = pointer.indexOf('/', slash + 1);
            String step = pointer.substring(slash + 1, next < 0 ? pointer.length() : next);
            steps.add(step.indexOf('~') < 0 ? step : step.replace("~1", "/").replace("~0", "~"));
            slash = next;
        }
        return steps;
    }

    public static int depth(String pointer) {
        int depth = 0;
        for (int slash = pointer.indexOf('/'); slash >= 0; slash = pointer.indexOf('/', slash + 1)) {
            depth++;
        }
        return depth;
    }

    /** The index that a step names, or -1 if it is none. */
    public static int index(String step) {
        int length = step.length();
        boolean isIndex = length == 1 || (length > 1 && length <= MAX_INDEX_DIGITS && step.charAt(0) != '0');
        for (int i = 0; isIndex && i < length; i++) {
            isIndex = step.charAt(i) >= '0' && step.charAt(i) <= '9';
        }
        return isIndex ? Integer.parseInt(step) : -1;
    }
}
