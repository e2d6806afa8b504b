package dev.weir.query.model;

import dev.weir.query.model.Server.Post;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import reactor.util.context.ContextView;

/** What the cache has been told, and so what it may show at any moment. */
final class Rules {
    private static final int GONE = Integer.MAX_VALUE;

    private final Map<Long, Integer> oldestAllowed = new HashMap<>();
    private final Set<String> pendingTitles = new HashSet<>();
    private final Set<Object> waiting = new HashSet<>();
    private final List<String> violations = new ArrayList<>();
    private final Server server;

    Rules(Server server) {
        this.server = server;
    }

    void onPush(Post post) {
        oldestAllowed.put(post.id(), server.rankOf(post.title()).orElseThrow());
    }

    void onRemoval(long id) {
        oldestAllowed.put(id, GONE);
    }

    Set<String> pendingTitles() {
        return pendingTitles;
    }

    /** The users who have a call or a watch open. */
    Set<Object> waiting() {
        return waiting;
    }

    /** No edit outlives its rollback, and nothing is older than what was written. */
    void checkShown(String where, Post post) {
        if (!pendingTitles.contains(post.title())) {
            require(server.rankOf(post.title()).isPresent(), () -> where + " shows a rolled-back edit: " + post);
            checkNoOlder(where, post, oldestAllowed);
        }
    }

    /** The rule for the answer of a call that starts now. */
    Consumer<Post> ruleForAnswer(String where) {
        Map<Long, Integer> oldestAtStart = Map.copyOf(oldestAllowed);
        Set<String> pendingAtStart = Set.copyOf(pendingTitles);
        return post -> {
            if (!pendingAtStart.contains(post.title())) {
                checkNoOlder(where, post, oldestAtStart);
            }
        };
    }

    private void checkNoOlder(String where, Post post, Map<Long, Integer> oldest) {
        int allowed = oldest.getOrDefault(post.id(), 0);
        require(
                server.rankOf(post.title()).orElse(GONE - 1) >= allowed,
                () -> where + " has " + post + ", which is older than what was written");
    }

    void checkSponsor(ContextView context) {
        Object user = context.getOrDefault("user", "nobody");
        require(waiting.contains(user), () -> "a fetch was made for " + user + ", who is not waiting");
    }

    /** It does not throw, because it is called from the cache's callbacks too. */
    void require(boolean holds, Supplier<String> violation) {
        if (!holds) {
            violations.add(violation.get());
        }
    }

    List<String> violations() {
        return violations;
    }
}
