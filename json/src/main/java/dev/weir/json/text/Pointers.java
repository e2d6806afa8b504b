package dev.weir.json.text;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** JSON Pointers, as in RFC 6901. */
public final class Pointers {
    private static final Pattern INDEX = Pattern.compile("0|[1-9][0-9]{0,8}");

    private Pointers() {}

    public static String child(String parent, String name) {
        return parent + "/" + name.replace("~", "~0").replace("/", "~1");
    }

    public static String child(String parent, int index) {
        return parent + "/" + index;
    }

    public static List<String> steps(String pointer) {
        return Arrays.stream(pointer.split("/", -1))
                .skip(1)
                .map(step -> step.replace("~1", "/").replace("~0", "~"))
                .toList();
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
        return INDEX.matcher(step).matches() ? Integer.parseInt(step) : -1;
    }
}
