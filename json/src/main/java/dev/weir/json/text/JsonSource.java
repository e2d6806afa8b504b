package dev.weir.json.text;

import dev.weir.json.StateJsonException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.ObjectMapper;

/** JSON text that can be read any number of times, without being held in one piece. */
public interface JsonSource {
    InputStream open() throws IOException;

    static JsonSource of(byte[] bytes) {
        return () -> new ByteArrayInputStream(bytes);
    }

    /**
     * Runs the reading on a parser of this text. It may run twice: Jackson refuses a name that has half of a surrogate
     * pair, unless it gets that as a character.
     */
    default <T extends @Nullable Object> T parse(ObjectMapper mapper, Function<JsonParser, T> reading) {
        try {
            try (InputStream bytes = open();
                    JsonParser parser = mapper.createParser(bytes)) {
                return reading.apply(parser);
            } catch (RuntimeException failure) {
                if (!isAboutSurrogate(failure)) {
                    throw failure;
                }
            }
            try (Reader characters = openCharacters();
                    JsonParser parser = mapper.createParser(characters)) {
                return reading.apply(parser);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static boolean isAboutSurrogate(Throwable failure) {
        Throwable original = failure instanceof StateJsonException ? failure.getCause() : failure;
        return original instanceof StreamReadException syntax
                && syntax.getOriginalMessage().contains("urrogate");
    }

    private Reader openCharacters() throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(open(), 3);
        byte[] start = bytes.readNBytes(3);
        if (!Arrays.equals(start, new byte[] {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF})) {
            bytes.unread(start);
        }
        return new SurrogateReader(new InputStreamReader(bytes, StandardCharsets.UTF_8.newDecoder()));
    }
}
