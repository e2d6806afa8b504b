package dev.weir.store.structure;

/** What a module must declare for the store to read the fields of its classes. */
public final class Opening {
    private Opening() {}

    public static String remedyFor(Class<?> type) {
        Module weir = Opening.class.getModule();
        return "Add 'opens %s%s;' to its module-info.java"
                .formatted(type.getPackageName(), weir.isNamed() ? " to " + weir.getName() : "");
    }
}
