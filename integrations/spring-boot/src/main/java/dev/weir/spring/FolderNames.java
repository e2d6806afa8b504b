package dev.weir.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Turns any text into a name that every file system takes. Saved folders depend on it, so it must never change. */
final class FolderNames {
    /** Well under the usual limit of 255, and that of encrypted home folders. */
    private static final int LONGEST = 128;

    private static final int KEPT_OF_LONG = 60;
    private static final Pattern WINDOWS_DEVICE = Pattern.compile("con|prn|aux|nul|(com|lpt)\\d");

    private FolderNames() {}

    static String of(String key) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < key.length(); i++) {
            char letter = key.charAt(i);
            if ((letter >= 'a' && letter <= 'z')
                    || (letter >= '0' && letter <= '9')
                    || letter == '-'
                    || letter == '_') {
                name.append(letter);
            } else if (letter <= 0xFF) {
                name.append('%').append(HexFormat.of().toHexDigits((byte) letter));
            } else {
                name.append("%u").append(HexFormat.of().toHexDigits(letter));
            }
        }
        if (name.length() > LONGEST) {
            return name.substring(0, KEPT_OF_LONG) + "+" + digestOf(name.toString());
        }
        return name.isEmpty() || WINDOWS_DEVICE.matcher(name).matches() ? name + "+" : name.toString();
    }

    private static String digestOf(String name) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(name.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError("Every JVM has SHA-256", impossible);
        }
    }
}
