package dev.weir.json.text;

import java.util.Arrays;
import java.util.List;

/** JSON Pointers, as in RFC 6901. */
public final class Pointers {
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
        return (int) pointer.chars().filter(character -> character == '/').count();
    }
}
