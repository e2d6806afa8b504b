package dev.weir.query.content;

/** Tells when a new value may give way to the old instance, so that watchers stay silent. It never throws. */
final class Sameness {
    private Sameness() {}

    /** Only a record's {@code equals} is trusted, because many classes compare their ids alone. */
    static boolean ofEntities(Object old, Object fresh) {
        return old == fresh || (old instanceof Record && byEquals(old, fresh));
    }

    static boolean byEquals(Object old, Object fresh) {
        try {
            return old == fresh || old.equals(fresh);
        } catch (RuntimeException failure) {
            return false;
        }
    }
}
