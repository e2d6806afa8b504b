package dev.weir.devtools.inspector;

import dev.weir.devtools.activity.RunLog;
import dev.weir.devtools.history.Timeline;
import dev.weir.store.StoreMonitor;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Each effect's figures, and the runs that tell most: the oldest that have not ended, and the newest that have. */
final class EffectReport {
    private static final int MAX_EFFECTS = 200;
    private static final int OPEN_RUNS = 12;
    private static final int ENDED_RUNS = 8;
    private static final int FAILED_RUNS = 4;

    private EffectReport() {}

    static <S, A> ArrayNode of(Wording<S, A> wording, Timeline<S, A> timeline) {
        Map<String, List<StoreMonitor.EffectStats>> stats = wording.recorded().activity().effects().stream()
                .collect(
                        Collectors.groupingBy(StoreMonitor.EffectStats::name, LinkedHashMap::new, Collectors.toList()));
        Map<String, List<RunLog.Entry>> runs = wording.recorded().activity().runs().entries().stream()
                .collect(Collectors.groupingBy(RunLog.Entry::effect));
        long now = System.nanoTime();
        ArrayNode effects = JsonNodeFactory.instance.arrayNode();
        Stream.concat(stats.keySet().stream(), runs.keySet().stream())
                .distinct()
                .limit(MAX_EFFECTS)
                .forEach(name -> {
                    List<StoreMonitor.EffectStats> named = stats.getOrDefault(name, List.of());
                    ArrayNode lines = effects.addObject()
                            .put("name", name)
                            .put("general", named.stream().anyMatch(StoreMonitor.EffectStats::isGeneral))
                            .put("removed", named.isEmpty())
                            .put(
                                    "running",
                                    named.stream()
                                            .mapToLong(StoreMonitor.EffectStats::running)
                                            .sum())
                            .put(
                                    "waiting",
                                    named.stream()
                                            .mapToLong(StoreMonitor.EffectStats::waiting)
                                            .sum())
                            .put(
                                    "failed",
                                    named.stream()
                                            .mapToLong(StoreMonitor.EffectStats::failures)
                                            .sum())
                            .put(
                                    "unhandled",
                                    named.stream()
                                            .mapToLong(StoreMonitor.EffectStats::unhandled)
                                            .sum())
                            .putArray("runs");
                    for (RunLog.Entry run : mostTelling(runs.getOrDefault(name, List.of()))) {
                        ObjectNode line = lines.addObject()
                                .put("number", run.number())
                                .put("status", EntryDetails.statusOf(run))
                                .put("seen", nanosAgo(run.seenAt(), now))
                                .put("started", nanosAgo(run.startedAt(), now))
                                .put("ended", nanosAgo(run.endedAt(), now))
                                .put("failure", run.failure() == null ? null : wording.briefly(run.failure()));
                        wording.link(line, "cause", timeline, run.cause());
                        if (run.action() != null) {
                            wording.describe(line, run.action());
                        }
                    }
                });
        return effects;
    }

    private static @Nullable Long nanosAgo(@Nullable Long time, long now) {
        return time == null ? null : now - time;
    }

    private static List<RunLog.Entry> mostTelling(List<RunLog.Entry> runs) {
        List<RunLog.Entry> ended = runs.stream()
                .filter(run -> run.endedAt() != null)
                .sorted(Comparator.comparingLong(RunLog.Entry::number).reversed())
                .toList();
        return Stream.of(
                        runs.stream().filter(run -> run.endedAt() == null).limit(OPEN_RUNS),
                        ended.stream().limit(ENDED_RUNS),
                        ended.stream().filter(run -> run.failure() != null).limit(FAILED_RUNS))
                .flatMap(some -> some)
                .distinct()
                .sorted(Comparator.comparingLong(RunLog.Entry::number))
                .toList();
    }
}
