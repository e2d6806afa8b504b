package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weir.store.Store;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds random commands against a model that keeps no state but the base, and replays from scratch for every answer.
 */
class RandomCommandsTest {
    private static final String FIRST = "";

    /** Order matters to it, and it throws for some orders. */
    private static String reduce(String state, Integer digit) {
        if (state.endsWith(digit.toString())) {
            throw new ArithmeticException();
        }
        return state + digit;
    }

    /** A step with no digit stands for a pause, and gives its fixed state. */
    private record Step(long id, Integer digit, String fixed, boolean skipped) {
        String after(String state) {
            return skipped
                    ? state
                    : digit == null ? fixed : Try.of(() -> reduce(state, digit)).getOrElse(state);
        }
    }

    private static final class Model {
        final List<Step> steps = new ArrayList<>();
        final int limit;
        String base = FIRST;
        long nextId = 1;
        boolean paused;
        boolean locked;

        /** Null while live, and negative once the shown state has been folded. */
        Integer position;

        String foldedView;

        Model(int limit) {
            this.limit = limit;
        }

        String stateAt(int index) {
            return Vector.ofAll(steps).take(index).foldLeft(base, (state, step) -> step.after(state));
        }

        String live() {
            return stateAt(steps.size());
        }

        int at() {
            return position == null ? steps.size() : position;
        }

        String shown() {
            return at() < 0 ? foldedView : stateAt(at());
        }

        void show(int index) {
            position = index >= steps.size() ? null : index;
        }

        void dispatch(int digit) {
            String next = reduce(live(), digit);
            Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
            if (paused && last != null && last.digit == null) {
                steps.set(steps.size() - 1, new Step(last.id, null, next, false));
                return;
            }
            steps.add(new Step(nextId++, paused ? null : digit, next, false));
            if (steps.size() > limit) {
                foldedView = shown();
                base = steps.remove(0).after(base);
                position = position == null ? null : Math.max(-1, position - 1);
            }
        }

        void empty(String newBase) {
            base = newBase;
            steps.clear();
            nextId = 1;
            position = null;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 17, 40, 1000})
    void agreeWithAReplayFromScratch(int limit) {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            Model model = new Model(limit);
            TimeTravel<String, Integer> history = TimeTravel.builder(String.class, Integer.class)
                    .maxSize(limit)
                    .build();
            Store<String, Integer> store = Store.<String, Integer>builder(FIRST, RandomCommandsTest::reduce)
                    .plugin(history)
                    .build();
            AtomicReference<String> streamed = new AtomicReference<>();
            store.states().subscribe(streamed::set);

            for (int turn = 0; turn < 300; turn++) {
                if (random.nextInt(10) < 6) {
                    dispatch(random.nextInt(6), model, store);
                } else {
                    command(random, model, history);
                }

                String where = "seed " + seed + ", turn " + turn;
                HistorySnapshot<String, Integer> snapshot = history.snapshot();
                assertThat(snapshot.entries().stream()
                                .map(entry -> entry.id() + "=" + entry.state())
                                .toList())
                        .as(where)
                        .isEqualTo(IntStream.rangeClosed(0, model.steps.size())
                                .mapToObj(i -> (i == 0 ? 0 : model.steps.get(i - 1).id) + "=" + model.stateAt(i))
                                .toList());
                assertThat(List.of(
                                store.state(), streamed.get(), snapshot.shown().state()))
                        .as(where)
                        .containsOnly(model.shown());
                assertThat(snapshot.isLive()).as(where).isEqualTo(model.position == null);
            }
        }
    }

    private static void dispatch(int digit, Model model, Store<String, Integer> store) {
        boolean applies = !model.locked && Try.run(() -> model.dispatch(digit)).isSuccess();
        assertThat(Try.run(() -> store.dispatch(digit)).isSuccess()).isEqualTo(applies);
    }

    private static void command(Random random, Model model, TimeTravel<String, Integer> history) {
        List<Step> steps = model.steps;
        int pick = random.nextInt(100);
        if (pick < 70 && !steps.isEmpty()) {
            int index = random.nextInt(steps.size());
            Step step = steps.get(index);
            if (pick < 20) {
                history.jumpTo(step.id);
                model.show(index + 1);
            } else if (steps.get(steps.size() - 1).digit == null) {
                assertThatIllegalArgumentException().isThrownBy(() -> history.skip(steps.get(steps.size() - 1).id));
            } else if (pick < 50) {
                (step.skipped ? (Consumer<Long>) history::unskip : (Consumer<Long>) history::skip).accept(step.id);
                steps.set(index, new Step(step.id, step.digit, step.fixed, !step.skipped));
            } else {
                steps.remove(index);
                int target = random.nextInt(steps.size() + 1);
                history.reorderAfter(step.id, target == 0 ? 0 : steps.get(target - 1).id);
                steps.add(target, step);
            }
        } else if (pick < 78) {
            int by = random.nextInt(7) - 3;
            history.step(by);
            if (model.at() >= 0 || by > 0) {
                model.show(Math.max(0, model.at() + by));
            }
        } else if (pick < 83) {
            history.showLive();
            model.position = null;
        } else if (pick < 88) {
            history.sweep();
            int position = model.at()
                    - (int) steps.stream()
                            .limit(Math.max(0, model.at()))
                            .filter(Step::skipped)
                            .count();
            steps.removeIf(Step::skipped);
            model.show(position);
        } else {
            rareCommand(pick, model, history);
        }
    }

    private static void rareCommand(int pick, Model model, TimeTravel<String, Integer> history) {
        switch (pick) {
            case 88 -> {
                history.commit();
                model.empty(model.shown());
            }
            case 89 -> {
                history.revert();
                model.empty(model.base);
            }
            case 90 -> {
                history.reset();
                model.empty(FIRST);
            }
            case 91 -> {
                history.pause();
                model.paused = true;
            }
            case 92 -> {
                history.lock();
                model.locked = true;
            }
            default -> {
                history.unlock();
                history.unpause();
                if (model.steps.stream().anyMatch(step -> step.digit == null)) {
                    model.empty(model.live());
                }
                model.paused = false;
                model.locked = false;
            }
        }
    }
}
