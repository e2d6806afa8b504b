package dev.weir.devtools.testcode;

import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names classes in one source file. */
final class Imports {
    final String packageName;
    private final Map<String, String> bySimpleName = new HashMap<>();

    Imports(String packageName) {
        this.packageName = packageName;
    }

    boolean canSee(Class<?> type) {
        return type.getCanonicalName() != null
                && canSee(type.getModifiers(), type)
                && (type.getEnclosingClass() == null || canSee(type.getEnclosingClass()));
    }

    boolean canSee(Member member) {
        return canSee(member.getDeclaringClass()) && canSee(member.getModifiers(), member.getDeclaringClass());
    }

    private boolean canSee(int modifiers, Class<?> owner) {
        return Modifier.isPublic(modifiers)
                || (!Modifier.isPrivate(modifiers) && owner.getPackageName().equals(packageName));
    }

    String of(Type type) {
        if (type instanceof ParameterizedType generic) {
            return of(generic.getRawType())
                    + Arrays.stream(generic.getActualTypeArguments())
                            .map(this::of)
                            .collect(Collectors.joining(", ", "<", ">"));
        }
        if (!(type instanceof Class<?> plain) || !canSee(plain)) {
            throw new NoLiteral();
        }
        if (plain.isArray()) {
            return of(plain.getComponentType()) + "[]";
        }
        return plain.isPrimitive() ? plain.getName() : of(plain.getCanonicalName());
    }

    /** The first class with a simple name gets it. */
    String of(String canonical) {
        String simple = canonical.substring(canonical.lastIndexOf('.') + 1);
        return bySimpleName.computeIfAbsent(simple, free -> canonical).equals(canonical) ? simple : canonical;
    }

    /** The imports that the code needs. A class may have been named for a literal that was given up. */
    String declarationsFor(String code) {
        return bySimpleName.entrySet().stream()
                .filter(name -> Pattern.compile("(?<![\\w.])" + Pattern.quote(name.getKey()) + "\\b")
                        .matcher(code)
                        .find())
                .filter(name -> !name.getValue().equals("java.lang." + name.getKey()))
                .filter(name -> !name.getValue().equals(packageName + "." + name.getKey()))
                .map(Map.Entry::getValue)
                .filter(canonical -> canonical.contains("."))
                .sorted()
                .map(canonical -> "import " + canonical + ";\n")
                .collect(Collectors.joining());
    }
}
