package dev.weir.query.typed;

import dev.weir.query.content.Sameness;
import dev.weir.selectors.support.Require;
import dev.weir.store.StoreView;
import dev.weir.store.feed.Feed;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Dispatches a fed value's action again when the state loses it, as by a reset, an undo or a refused action.
 *
 * <p>The reducer may make anything of the value. So the keeper takes what the state holds after the action's commit as
 * the value's <i>image</i>, and the value is lost when the state holds something else. A store delivers a commit's state
 * before its action, and both on one thread at a time.
 */
final class Keeper<S, A> {
    /** Two feeds whose accessors overlap, with a reducer that never gives the same twice, would take turns for ever. */
    private static final int MAX_VAIN_REPEATS = 32;

    private final Sinks.Many<A> committed = Sinks.unsafe().many().multicast().directBestEffort();
    private final StoreView<S> store;
    private final Function<? super S, ?> target;

    /** Until one value has, the actions may be going where the keeper cannot see them. */
    private volatile boolean anyHasArrived;

    /** Whether the last image was the value itself, so that the next is known before its action is. */
    private volatile boolean keptAsItIs;

    private Keeper(StoreView<S> store, Function<? super S, ?> target) {
        this.store = store;
        this.target = target;
    }

    static <S, A> Flux<A> run(
            Flux<A> actions, StoreView<S> store, Function<? super S, ?> target, Function<Keeper<S, A>, Flux<A>> feed) {
        Keeper<S, A> keeper = new Keeper<>(store, target);
        // One subscription for the feed's life, since the store keeps the actions that an effect stops listening to.
        return feed.apply(keeper)
                .takeUntilOther(actions.doOnNext(keeper.committed::tryEmitNext).ignoreElements());
    }

    /** Gives the action, and again each time that the value is lost. */
    Flux<A> keep(Object value, A action) {
        Presence presence = new Presence(value, Require.notNull(action, "feed", "the action"));
        // It listens first, and to every state, so as not to miss the only one that had the value.
        return Flux.<Object>merge(
                        store.states().filter(presence::isLostIn),
                        committed.asFlux().filter(presence::isLostBy),
                        Feed.reopenings().filter(reopened -> presence.isStillMissing()))
                .map(loss -> action)
                .onBackpressureLatest()
                .mergeWith(Mono.just(action));
    }

    /** One value in the state. Its monitor guards it, and the user's functions under that call nothing. */
    private final class Presence {
        private final Object value;
        private final A action;

        private boolean started;
        private @Nullable Object latest;
        private boolean arrived;
        private @Nullable Object image;

        /** What the state held when the action was last given, and whether there has been another state since. */
        private @Nullable Object before;

        private boolean stateHasChanged;
        private boolean repeated;
        private int vainRepeats;
        private int tries;

        Presence(Object value, A action) {
            this.value = value;
            this.action = action;
        }

        synchronized boolean isLostIn(S state) {
            latest = target.apply(state);
            stateHasChanged = started;
            started = true;
            // The stream may be behind, and the store may have the value again.
            if (latest == value || target.apply(store.state()) == value) {
                arrive(value);
                return false;
            }
            if (!stateHasChanged) {
                return false;
            }
            if (!arrived) {
                return keptAsItIs && tryAgain();
            }
            if (image != value && Sameness.byEquals(image, latest)) {
                image = latest;
                return false;
            }
            return vainRepeats < MAX_VAIN_REPEATS && repeat();
        }

        synchronized boolean isLostBy(A other) {
            if (arrived) {
                return false;
            }
            if (other != action) {
                // The state has moved on without the action, which may have been refused.
                return stateHasChanged && tryAgain();
            }
            if (repeated && !Sameness.byEquals(image, latest) && !Sameness.byEquals(before, latest)) {
                vainRepeats++;
            }
            boolean dropped = keptAsItIs && !stateHasChanged && !repeated;
            if (dropped) {
                // It was not refused, so the reducer is likely to drop it again.
                tries = MAX_VAIN_REPEATS - 1;
            } else {
                arrive(latest);
            }
            return false;
        }

        /** A plugin takes the feed's actions again, so the tries that it refused do not count. */
        synchronized boolean isStillMissing() {
            tries = 0;
            return !arrived && repeat();
        }

        private void arrive(@Nullable Object made) {
            arrived = true;
            tries = 0;
            image = made;
            anyHasArrived = true;
            keptAsItIs = made == value;
        }

        /** The tries are bounded, since a middleware may answer each with another action. */
        private boolean tryAgain() {
            if (!anyHasArrived || tries == MAX_VAIN_REPEATS) {
                return false;
            }
            tries++;
            return repeat();
        }

        private boolean repeat() {
            arrived = false;
            repeated = true;
            before = latest;
            stateHasChanged = false;
            return true;
        }
    }
}
