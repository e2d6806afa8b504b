package dev.weir.json.binding;

import java.lang.reflect.Modifier;
import java.util.Arrays;

/** Recognizes what Kotlin has compiled, without depending on it. */
final class KotlinClasses {
    private KotlinClasses() {}

    static boolean isKotlin(Class<?> type) {
        return Arrays.stream(type.getDeclaredAnnotations())
                .anyMatch(annotation -> annotation.annotationType().getName().equals("kotlin.Metadata"));
    }

    static boolean isValueClass(Class<?> type) {
        return isKotlin(type)
                && Arrays.stream(type.getDeclaredMethods())
                        .anyMatch(method -> method.getName().equals("box-impl"));
    }

    static boolean isObject(Class<?> type) {
        return isKotlin(type)
                && Arrays.stream(type.getDeclaredFields())
                        .anyMatch(field -> field.getName().equals("INSTANCE") && field.getType() == type);
    }

    static String causeAndRemedy(Class<?> type) {
        if (Modifier.isAbstract(type.getModifiers())) {
            return type.getSimpleName() + " is an abstract Kotlin type whose classes are unknown. Make it sealed, and"
                    + " compile it with jvmTarget 17 or later";
        }
        return type.getSimpleName()
                + " is a Kotlin class, which needs Jackson's Kotlin module and its properties in the"
                + " primary constructor. Depend on tools.jackson.module:jackson-module-kotlin, and add"
                + " configure { it.addModule(kotlinModule()) }";
    }
}
