package dev.weir.store.reducers;

import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;

/**
 * The actions that a feature answers for, with those of the features inside it.
 *
 * @param own the feature's own reducer, or the repertoire of the feature whose actions it wraps
 * @param effectTypes the classes that its own effects are for
 */
public record Repertoire(Class<?> actions, Object own, Vector<Class<?>> effectTypes, Vector<Repertoire> mounted)
        implements Coverage {

    public static Repertoire of(Class<?> actions, Object own) {
        return new Repertoire(actions, own, Vector.empty(), Vector.empty());
    }

    public Repertoire withEffectFor(Class<?> type) {
        return new Repertoire(actions, own, effectTypes.append(type), mounted);
    }

    /** Two features of one class would each take the answers of the other's effects for its own. */
    public Repertoire withMounted(Repertoire added) {
        Vector<Repertoire> taken = mounted.flatMap(Repertoire::andAllMounted);
        for (Repertoire feature : added.andAllMounted()) {
            if (taken.exists(other -> other.actions == feature.actions)) {
                throw new IllegalArgumentException("Feature.mount: another mounted feature has the actions of "
                        + feature.actions.getSimpleName() + ", so each would get the other's."
                        + " Give each a class of its own, with wrappedIn if it is one feature mounted twice.");
            }
        }
        return new Repertoire(actions, own, effectTypes, mounted.append(added));
    }

    private Vector<Repertoire> andAllMounted() {
        return mounted.flatMap(Repertoire::andAllMounted).prepend(this);
    }

    /** A plain function is trusted in a mounted feature, whose author may have written a switch. */
    @Override
    public boolean handles(Class<?> type, boolean ifUnknown) {
        if (!actions.isAssignableFrom(type)) {
            return false;
        }
        boolean byOwn =
                own instanceof Repertoire wrapped ? wrapped.gaps(true).isEmpty() : Coverage.of(own, type, ifUnknown);
        return byOwn
                || effectTypes.exists(effectType -> effectType.isAssignableFrom(type))
                || mounted.exists(feature -> feature.handles(type, true));
    }

    /** The names of the classes that nothing handles. For a wrapper they are the classes inside it. */
    public List<String> gaps(boolean ifUnknown) {
        return unhandled(actions, ifUnknown)
                .flatMap(type -> wrappedIn(type)
                        .map(inner -> inner.gaps(true).stream()
                                .map(name -> name + " in " + type.getSimpleName())
                                .toList())
                        .getOrElse(List.of(type.getSimpleName()))
                        .stream())
                .distinct()
                .toList();
    }

    private Option<Repertoire> wrappedIn(Class<?> type) {
        return andAllMounted()
                .find(feature -> feature.own instanceof Repertoire && feature.actions.isAssignableFrom(type))
                .map(feature -> (Repertoire) feature.own);
    }
}
