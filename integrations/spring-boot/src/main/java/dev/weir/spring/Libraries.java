package dev.weir.spring;

import org.springframework.util.ClassUtils;

/** Which of Weir's optional libraries are there. The JVM loads a class of one only when a line that names it runs. */
final class Libraries {
    static final boolean QUERY = has("dev.weir.query.QueryCache");
    static final boolean KAFKA = has("dev.weir.kafka.KafkaStore");
    static final boolean PERSISTENCE = has("dev.weir.persistence.Persistence");

    private Libraries() {}

    private static boolean has(String className) {
        return ClassUtils.isPresent(className, Libraries.class.getClassLoader());
    }
}
