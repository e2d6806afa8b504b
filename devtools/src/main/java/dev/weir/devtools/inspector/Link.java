package dev.weir.devtools.inspector;

import dev.weir.json.files.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The port and the token of a link, and the file that keeps them from one start to the next. */
record Link(int port, String token) {
    private static final int TOKEN_BYTES = 24;
    private static final int MOST_BYTES = 1000;
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Pattern TEXT = Pattern.compile("\\W*http://\\S+:([1-9]\\d{0,4})/([0-9a-f]{48})/?\\s*");

    static String newToken() {
        byte[] random = new byte[TOKEN_BYTES];
        RANDOM.nextBytes(random);
        return HexFormat.of().formatHex(random);
    }

    /** None if there is no file, or if somebody else could have read or planted it. */
    static Optional<Link> keptIn(Path file) {
        try {
            if (!Files.exists(file) || Files.size(file) == 0) {
                return Optional.empty();
            }
            Matcher link = TEXT.matcher(textOf(file));
            if (!link.matches() || Integer.parseInt(link.group(1)) > 0xffff) {
                throw new IllegalArgumentException("Inspector.start: " + file + " holds something other than an"
                        + " inspector's link, and was left as it is. Delete it, or name another file.");
            }
            return Optional.of(new Link(Integer.parseInt(link.group(1)), link.group(2)))
                    .filter(kept -> isPrivate(file));
        } catch (IOException failure) {
            throw unusable(file, failure);
        }
    }

    /** A link is ASCII, so without its zeros it reads the same in any Unicode encoding that an editor may have chosen. */
    private static String textOf(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MOST_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
        }
    }

    /** A new file in the same folder tells who we are, which no property does for sure. */
    private static boolean isPrivate(Path file) {
        try {
            Path ours = Files.createTempFile(file.toRealPath().getParent(), "weir", ".tmp");
            try {
                boolean hasPermissions = Files.getFileAttributeView(file, PosixFileAttributeView.class) != null;
                return Files.getOwner(file).equals(Files.getOwner(ours))
                        && (!hasPermissions
                                || Files.getPosixFilePermissions(ours)
                                        .containsAll(Files.getPosixFilePermissions(file)));
            } finally {
                Files.delete(ours);
            }
        } catch (IOException failure) {
            throw unusable(file, failure);
        }
    }

    /** The file is made anew, so that it is private whatever it was before. */
    static void keep(URI link, Path file) {
        try {
            Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
            AtomicFiles.replacePrivately(file, (link + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException failure) {
            throw unusable(file, failure);
        }
    }

    private static UncheckedIOException unusable(Path file, IOException failure) {
        return new UncheckedIOException(
                "Inspector.start: cannot keep the link in " + file + " (" + failure
                        + "). Name a file in a folder of your own.",
                failure);
    }

    @Override
    public String toString() {
        return "a link to port " + port;
    }
}
