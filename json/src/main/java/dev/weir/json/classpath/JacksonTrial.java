package dev.weir.json.classpath;

import dev.weir.json.binding.Codec;
import dev.weir.json.text.JsonText;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.AbstractMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.core.type.TypeReference;

/** A round trip that touches what Jackson needs of its other jars. */
final class JacksonTrial {
    private JacksonTrial() {}

    static boolean succeeds() {
        Codec codec = new Codec(builder -> {});
        TypeReference<Map<String, List<Tuple2<Instant, Optional<BigDecimal>>>>> type = new TypeReference<>() {};
        Object sample = Map.of("", List.of(Tuple.of(Instant.EPOCH, Optional.of(BigDecimal.ONE))));
        JsonText.parse(codec.write(codec.partOf(codec.mapper().constructType(type)), sample, "", Long.MAX_VALUE));
        // Any class with properties will do, so long as its package is open.
        String bean = codec.mapper()
                .writeValueAsString(new AbstractMap.SimpleEntry<>("", new StackTraceElement("", "", "", 0)));
        return codec.mapper().readTree(bean).isObject();
    }
}
