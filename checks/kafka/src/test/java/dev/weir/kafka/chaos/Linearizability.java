package dev.weir.kafka.chaos;

import dev.weir.kafka.chaos.Call.Kind;
import dev.weir.kafka.chaos.Call.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Holds a history against the final list. That list fixes the order of the appends, and each other call saw one prefix of it, so
 * no search is needed: the history is linearizable if no call has an earlier place than one that ended before it began.
 */
final class Linearizability {
    private final List<String> faults = new ArrayList<>();
    private final Map<Long, Integer> positions = new HashMap<>();
    private final List<Long> hashes = new ArrayList<>(List.of(0L));
    private final List<Placed> placed = new ArrayList<>();

    /** Looking at a list of n ids has the place 2n, and making it one longer 2n + 1. */
    private record Placed(Call call, long place) {
        long ended() {
            return call.outcome() == Outcome.UNKNOWN ? Long.MAX_VALUE : call.ended();
        }
    }

    private Linearizability() {}

    static List<String> faultsOf(List<Call> history, List<Long> list) {
        Linearizability check = new Linearizability();
        list.forEach(check::add);
        history.forEach(check::place);
        check.positions.keySet().forEach(id -> check.faults.add("nobody appended " + id));
        check.requireRealTime();
        return check.faults;
    }

    private void add(long id) {
        if (positions.put(id, hashes.size() - 1) != null) {
            faults.add("doubled: " + id);
        }
        hashes.add(Call.hashAfter(hashes.get(hashes.size() - 1), id));
    }

    private void place(Call call) {
        Integer position = positions.remove(call.argument());
        boolean isAnswered = call.outcome() == Outcome.DONE || call.outcome() == Outcome.REFUSED;
        boolean isAcknowledged = call.kind() == Kind.APPEND && call.outcome() == Outcome.DONE;
        if (position != null) {
            require(isAcknowledged || call.outcome() == Outcome.UNKNOWN, "applied though refused", call);
            require(call.required() < 0 || call.required() == position, "applied to the wrong state", call);
            require(!isAcknowledged || call.seen() == position, "answered from another state", call);
            placed.add(new Placed(call, 2L * position + 1));
        } else if (isAcknowledged) {
            faults.add("lost: " + call);
        } else if (isAnswered) {
            require(call.outcome() == Outcome.DONE || call.seen() != call.required(), "refused wrongly", call);
            placed.add(new Placed(call, 2 * call.seen()));
        }
        require(
                !isAnswered || (call.seen() < hashes.size() && hashes.get((int) call.seen()) == call.hash()),
                "saw a state that never was",
                call);
    }

    private void requireRealTime() {
        List<Placed> byEnd = new ArrayList<>(placed);
        byEnd.sort(Comparator.comparingLong(Placed::ended));
        placed.sort(Comparator.comparingLong(each -> each.call().began()));
        long reached = -1;
        int next = 0;
        for (Placed each : placed) {
            while (next < byEnd.size() && byEnd.get(next).ended() < each.call().began()) {
                reached = Math.max(reached, byEnd.get(next++).place());
            }
            require(each.place() >= reached, "stale", each.call());
        }
    }

    private void require(boolean holds, String fault, Call call) {
        if (!holds) {
            faults.add(fault + ": " + call);
        }
    }
}
