package dev.weir.json.text;

/** JSON Pointers, as in RFC 6901. */
public final class Pointers {
    private Pointers() {}

    public static String child(String parent, String name) {
        return parent + "/" + name.replace("~", "~0").replace("/", "~1");
    }

    public static String child(String parent, int index) {
        return parent + "/" + index;
    }

    static String unescape(String token) {
        return token.replace("~1", "/").replace("~0", "~");
    }

    public static int depth(String pointer) {
        return (int) pointer.chars().filter(character -> character == '/').count();
    }
}
