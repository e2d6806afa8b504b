package dev.weir.devtools.inspector;

import dev.weir.devtools.activity.Incident;
import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.devtools.history.Trace;
import dev.weir.devtools.inspector.Moment.Line;
import dev.weir.devtools.testcode.TestWriter;
import java.util.ArrayList;
import java.util.List;

/** Turns the chosen lines into a test, with all that came between them, whatever the filter shows. */
record TestRequest<S, A>(Wording<S, A> wording, Moment<S, A> moment) {

    String write(String oneEnd, String otherEnd) {
        int first = Math.min(indexOf(oneEnd), indexOf(otherEnd));
        int last = Math.max(indexOf(oneEnd), indexOf(otherEnd));
        if (lastWithoutAction(last) > first) {
            throw new CommandRefusedException(
                    "copy as a test: the choice has changes that were not recorded as actions."
                            + " Choose only actions after them.");
        }
        List<TestWriter.Step<S, A>> chosen = steps(first, last, true);
        if (chosen.isEmpty()) {
            throw new CommandRefusedException(
                    "copy as a test: the reducer saw none of the chosen rows. Choose an action.");
        }
        return writer().write(chosen.get(0).before(), chosen)
                .orElse(() -> {
                    // The base is often far smaller, as before data was loaded.
                    List<TestWriter.Step<S, A>> all = steps(lastWithoutAction(first), first - 1, false);
                    all.addAll(chosen);
                    return writer().write(all.get(0).before(), all);
                })
                .getOrElseThrow(() -> new CommandRefusedException("copy as a test: the state has over 2 MiB of JSON."
                        + " Export the history, and replay it with TimeTravel.assertReplays."));
    }

    private TestWriter<S, A> writer() {
        return new TestWriter<>(wording.recorded(), wording.viewer());
    }

    private int indexOf(String id) {
        int index = moment.lines().stream().map(Line::id).toList().indexOf(id);
        if (index < 0) {
            throw new CommandRefusedException("copy as a test: a chosen action has left the history. Choose again.");
        }
        return index;
    }

    private int lastWithoutAction(int from) {
        int index = from;
        while (!moment.lines().get(index).isEntry() || moment.lines().get(index).action() != null) {
            index--;
        }
        return index;
    }

    private List<TestWriter.Step<S, A>> steps(int first, int last, boolean areChecked) {
        List<TestWriter.Step<S, A>> steps = new ArrayList<>();
        for (Line<S, A> line : moment.lines().subList(first, last + 1)) {
            A action = line.action();
            boolean wasReduced = line.isEntry()
                    ? !line.isSkipped()
                    : areChecked && line.incidents().get(0).kind() == Incident.Kind.REDUCER;
            if (action != null && wasReduced) {
                Throwable thrown = line.isEntry()
                        ? line.entry().failure().getOrNull()
                        : line.incidents().get(0).failure();
                Trace trace = line.trace();
                String effect = trace == null || trace.emission() == null
                        ? null
                        : trace.emission().effect();
                steps.add(new TestWriter.Step<>(
                        action, line.before(), line.entry().state(), thrown, effect, areChecked));
            }
        }
        return steps;
    }
}
