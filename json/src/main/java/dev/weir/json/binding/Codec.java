package dev.weir.json.binding;

import dev.weir.json.StateJsonException;
import dev.weir.json.text.ByteChunks;
import dev.weir.json.text.ExactDecimals;
import dev.weir.json.text.JsonSource;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.Layout;
import dev.weir.json.text.Utf8Writer;
import dev.weir.json.text.Viewing;
import io.vavr.Lazy;
import io.vavr.control.Option;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.deser.DeserializationContextExt;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.TypeSerializer;

/** A strict mapper, which writes nothing that would not come back the same, and reads nothing by a guess. */
public final class Codec {
    /** Enough of a text to show how its first rows are written. */
    private static final int SAMPLE_BYTES = 64 * 1024;

    private final Map<JavaType, TypedPart> parts = new ConcurrentHashMap<>();
    private final Map<Place, JsonShape> shapes = new ConcurrentHashMap<>();
    private final JsonMapper mapper;
    private final Lazy<Assembler> assembler;
    private final boolean isExact;

    private record Place(JavaType declared, Class<?> actual) {}

    public Codec(Consumer<JsonMapper.Builder> settings) {
        JsonMapper strict = StrictMapper.of(settings);
        this.mapper = strict;
        this.assembler = Lazy.of(() -> new Assembler(strict));
        this.isExact = !Viewing.isSetOn(strict);
    }

    public JsonMapper mapper() {
        return mapper;
    }

    /** False if the JSON is only to be looked at, and so need not give the same value back. */
    public boolean isExact() {
        return isExact;
    }

    public TypedPart partOf(JavaType type) {
        return parts.computeIfAbsent(type, TypedPart::new);
    }

    /** What an item of the collection is, where it is written as an array. */
    public Part itemOf(CollectionLayout layout) {
        return layout.key() == null
                ? partOf(layout.value())
                : new EntryPart(partOf(layout.key()), partOf(layout.value()));
    }

    /** The shape of this value, where the type is declared. */
    public JsonShape shapeOf(JavaType declared, Object value) {
        return shapeOfClass(declared, value.getClass());
    }

    private JsonShape shapeOfClass(JavaType declared, Class<?> actual) {
        return shapes.computeIfAbsent(new Place(declared, actual), place -> ShapeResolver.of(this, declared, actual));
    }

    /** The shape of the class that has this name in a sealed type. */
    public Option<JsonShape.Fields> shapeTagged(JavaType declared, String tag) {
        for (Class<?> member : SealedTypes.classesIn(declared.getRawClass()).toList()) {
            if (shapeOfClass(declared, member) instanceof JsonShape.Fields fields && tag.equals(fields.tag())) {
                return Option.some(fields);
            }
        }
        return Option.none();
    }

    /** What reading would make of these values of the fields, or null if it would fail. */
    public @Nullable Object assemble(JsonShape.Fields shape, @Nullable Object[] values) {
        try {
            return assembler.get().assemble(shape, values);
        } catch (RuntimeException unusable) {
            // The caller goes on with the whole object's JSON, where a real fault shows again, with its path.
            return null;
        }
    }

    /**
     * Writes a value that stands at this path of a document, and checks that it comes back.
     *
     * @throws UncheckedIOException with a {@link ByteChunks.Full}, if the text is far over the limit
     */
    public ByteChunks write(Part part, @Nullable Object value, String path, long limit) {
        ByteChunks text = new ByteChunks(limit);
        write(part, value, path, text, Layout.compact(path), null).accept(text);
        return text;
    }

    /** Writes a value, and returns the check that it comes back, to be given the same text. */
    public Consumer<JsonSource> write(
            Part part,
            @Nullable Object value,
            String path,
            OutputStream sink,
            Layout layout,
            @Nullable Histories histories) {
        LargeCollections large = new LargeCollections();
        explained(FailureMessages.WRITING, path, () -> {
            mapper.writer().with(layout).writeValue(new Utf8Writer(sink), new JacksonSerializable.Base() {
                @Override
                public void serialize(JsonGenerator out, SerializationContext context) {
                    context.setAttribute(LargeCollections.class, large);
                    context.setAttribute(Histories.class, histories);
                    part.write(value, out, context);
                }

                @Override
                public void serializeWithType(JsonGenerator out, SerializationContext context, TypeSerializer tag) {
                    serialize(out, context);
                }
            });
            return large;
        });
        return text -> reading(
                FailureMessages.WRITING,
                path,
                () -> text.parse(mapper, parser -> {
                    Object read = readFrom(new ExactDecimals(parser), part, isExact ? large : null, histories)
                            .getOrNull();
                    if (isExact) {
                        BindingException.requireSame(value, read);
                    }
                    return large;
                }));
    }

    /** The text of a value, with no check. */
    public ByteChunks writeUnchecked(Part part, @Nullable Object value, long limit) {
        ByteChunks text = new ByteChunks(limit);
        write(part, value, "", text, Layout.compact(""), null);
        return text;
    }

    /**
     * Reads a tree.
     *
     * @param isOwnText whether Weir is thought to have written it for this very type
     */
    public @Nullable Object read(Part part, JsonNode tree, boolean isOwnText, @Nullable Histories histories) {
        Doubts doubts = new Doubts(isOwnText);
        Object value = reading(
                        FailureMessages.READING,
                        "",
                        () -> readFrom(JsonText.parserOf(mapper, tree), part, doubts, histories))
                .getOrNull();
        settle(doubts, part, value, histories);
        return value;
    }

    /** Reads a text that Weir is thought to have written for this very type, and that is known to be JSON. */
    public @Nullable Object read(Part part, JsonSource text, Histories histories) {
        Doubts doubts = new Doubts(true);
        Object value = reading(
                        FailureMessages.READING,
                        "",
                        () -> text.parse(
                                mapper, parser -> readFrom(new ExactDecimals(parser), part, doubts, histories)))
                .getOrNull();
        settle(doubts, part, value, histories);
        return value;
    }

    /** The check is an attribute that the readers look up by its class. */
    private static Option<Object> readFrom(
            JsonParser in, Part part, @Nullable Object check, @Nullable Histories histories) {
        // Jackson 3.0 does not tell the context of a tree its parser.
        DeserializationContext context = ((DeserializationContextExt) in.objectReadContext()).assignParser(in);
        if (check != null) {
            context.setAttribute(check.getClass(), check);
        }
        context.setAttribute(Histories.class, histories);
        if (in.nextToken() == null || in.hasToken(JsonToken.NOT_AVAILABLE)) {
            throw BindingException.ofShape("a value");
        }
        return Option.of(part.read(in, context));
    }

    private void settle(Doubts doubts, Part part, @Nullable Object value, @Nullable Histories histories) {
        if (!doubts.isEmpty()) {
            settleWithin(SAMPLE_BYTES, doubts, part, value, histories);
        }
        if (!doubts.isEmpty()) {
            settleWithin(Long.MAX_VALUE, doubts, part, value, histories);
        }
        if (!doubts.isEmpty()) {
            throw doubts.refusal();
        }
    }

    @SuppressWarnings("EmptyCatch") // A text that stops early settles the doubts that it can, and the others stay.
    private void settleWithin(
            long limit, Doubts doubts, Part part, @Nullable Object value, @Nullable Histories histories) {
        ByteChunks text = new ByteChunks(limit);
        try {
            write(part, value, "", text, Layout.compact(""), histories);
        } catch (UncheckedIOException | StateJsonException stoppedEarly) {
        }
        try {
            text.parse(mapper, doubts::settleBy);
        } catch (JacksonException stoppedEarly) {
        }
    }

    private static <T extends @Nullable Object> T reading(String operation, String path, Supplier<T> work) {
        return explained(operation, path, () -> DeepStack.run(work));
    }

    private static <T extends @Nullable Object> T explained(String operation, String path, Supplier<T> work) {
        try {
            return work.get();
        } catch (JacksonException failure) {
            Utf8Writer.rethrowIfOfTheStream(failure);
            if (failure instanceof JacksonIOException ofReading) {
                throw new UncheckedIOException(ofReading.getCause());
            }
            throw FailureMessages.of(operation, path, failure);
        } catch (StackOverflowError tooDeep) {
            throw FailureMessages.of(operation, path, FailureMessages.overLimit(), null);
        }
    }

    /** Returns what was read as a whole document, which is never null. */
    public static Object requirePresent(@Nullable Object read, JavaType type) {
        if (read == null) {
            throw FailureMessages.of(
                    FailureMessages.READING,
                    "",
                    BindingException.ofShape("a " + type.getRawClass().getSimpleName() + ", not null"));
        }
        return read;
    }
}
